import type { VertexWeight } from "../../frontier/order/cost.ts";
import type { OrderOptions } from "../../frontier/order/edge-order.ts";
import { isOfVertices, type Query } from "./query.ts";

const hamiltonianWeight: VertexWeight = (decided, remaining) =>
  (globalThis as any).W?.(decided, remaining) ?? (decided === 1 || remaining === 1 ? 2 : 3);

/** How to estimate the states of a search over this many edges, in order to choose their order. */
export function estimateOf({ family, maxLength }: Query, edges: number): OrderOptions {
  if (isOfVertices(family) || family.endsWith("matchings")) return { weight: () => 1.75 };
  if (family.startsWith("hamiltonian")) return { weight: hamiltonianWeight };
  if (family === "connected" || family === "spanning-trees") return {};
  if (maxLength === undefined) return {};
  // A short route touches few of the frontier's vertices, so each of them adds less.
  const weight = Math.min(3, 1 + maxLength / 16);
  return { weight: () => weight, mostStates: edges * edges * 2 ** Math.min(maxLength, 30) };
}
