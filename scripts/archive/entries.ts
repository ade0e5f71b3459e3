import type { Entry, NamedDiagram } from "./entry.ts";
import { GRAPHS } from "./graphs.ts";
import { ORDERS } from "./orders.ts";
import { QUEENS } from "./queens.ts";
import { TOUR_DIAGRAMS, TOURS } from "./tours.ts";

export const ENTRIES: readonly Entry[] = [...ORDERS, ...QUEENS, ...TOURS, ...GRAPHS];

export const NAMED_DIAGRAMS: readonly NamedDiagram[] = [...TOUR_DIAGRAMS];
