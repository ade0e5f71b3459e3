import type { Adjacency } from "../../frontier/adjacency.ts";
import type { VertexWeight } from "../../frontier/order/cost.ts";
import type { OrderOptions } from "../../frontier/order/edge-order.ts";
import { isOfVertices, type Query } from "./query.ts";

/** A vertex is untouched, an end or full; with one edge decided it cannot be full, nor untouched with one to come. */
const hamiltonianWeight: VertexWeight = (decided, remaining) => (decided === 1 || remaining === 1 ? 2 : 3);

/** Past this many edges a vertex, independent sets are far fewer than the frontier's width suggests. */
const DENSE = 12;

/** How to estimate the states of a search over this many edges, in order to choose their order. */
export function estimateOf({ family, terminals, maxLength }: Query, adjacency: Adjacency, edges: number): OrderOptions {
  if (isOfVertices(family) || family.endsWith("matchings")) {
    const isDense = isOfVertices(family) && edges > DENSE * adjacency.size;
    return { weight: () => 1.75, effort: 2, mostStates: isDense ? edges * 2000 : Infinity };
  }
  if (family.startsWith("hamiltonian")) return { weight: hamiltonianWeight, effort: 3 };
  if (maxLength === undefined) return {};
  // A short route touches few of the frontier's vertices, and one with little to spare cannot stray.
  const weight = Math.min(3, 1 + maxLength / 16);
  const spare = maxLength - (terminals.length === 2 ? adjacency.distancesFrom(terminals[0])[terminals[1]] : 0);
  return { weight: () => weight, effort: 0.5, mostStates: edges * edges * (1 << Math.max(0, Math.min(spare, 30))) };
}
