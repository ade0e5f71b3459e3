import type { Entry, NamedDiagram } from "./entry.ts";
import { QUEENS } from "./queens.ts";

export const ENTRIES: readonly Entry[] = [...QUEENS];

export const NAMED_DIAGRAMS: readonly NamedDiagram[] = [];
