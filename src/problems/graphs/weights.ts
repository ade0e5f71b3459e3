import type { VertexWeight } from "../../frontier/order/cost.ts";
import type { OrderOptions } from "../../frontier/order/edge-order.ts";
import { isOfVertices, type Query } from "./query.ts";

/** A vertex is untouched, an end or full; with one edge decided it cannot be full, nor untouched with one to come. */
const hamiltonianWeight: VertexWeight = (decided, remaining) => (decided === 1 || remaining === 1 ? 2 : 3);

/** How to estimate the states of a search over this many edges, in order to choose their order. */
export function estimateOf({ family, maxLength }: Query, edges: number): OrderOptions {
  if (isOfVertices(family) || family.endsWith("matchings")) return { weight: () => 1.75, effort: 2 };
  if (family.startsWith("hamiltonian")) return { weight: hamiltonianWeight, effort: 3 };
  if (maxLength === undefined) return {};
  // A short route touches few of the frontier's vertices, so each of them adds less.
  const weight = Math.min(3, 1 + maxLength / 16);
  return { weight: () => weight, effort: 0.5, mostStates: edges * edges * 2 ** Math.min(maxLength, 30) };
}
