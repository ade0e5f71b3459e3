import type { Entry, NamedDiagram } from "./entry.ts";

export const ENTRIES: readonly Entry[] = [];

export const NAMED_DIAGRAMS: readonly NamedDiagram[] = [];
