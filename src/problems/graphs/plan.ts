import type { Budget } from "../../base/budget.ts";
import type { Graph } from "../../base/graph.ts";
import { Adjacency, FAR } from "../../frontier/adjacency.ts";
import { orderEdges } from "../../frontier/order/edge-order.ts";
import { ACCEPT, constantSpec, type FrontierSpec, REJECT } from "../../frontier/spec.ts";
import { componentSpec } from "../../frontier/specs/components.ts";
import { matchingSpec } from "../../frontier/specs/matchings.ts";
import { routeSpec } from "../../frontier/specs/routes.ts";
import { independentSpec } from "../../frontier/specs/vertex-sets.ts";
import { isOfVertices, type Query } from "./query.ts";
import { estimateOf } from "./weights.ts";

/** What laying out a graph for the search takes, for each of its edges and vertices. */
const STEPS_PER_ITEM = 1000;
const BYTES_PER_ITEM = 120;

/** How a family is searched. Plain JSON. */
export interface Plan {
  readonly graph: Graph;
  readonly query: Query;
  /** The edges, or the vertices, that the search decides, in order. The other edges are in no member. */
  readonly order: readonly number[];
}

/** Sets aside the edges that cannot be used, and orders the rest. */
export function planOf(graph: Graph, query: Query, budget: Budget): Plan {
  const { vertices, edges } = graph;
  budget.expect({ bytes: 2 * bytesFor(graph) });
  budget.spend(STEPS_PER_ITEM * (vertices.length + edges.length));
  const adjacency = new Adjacency(vertices.length, edges);
  const isUsable = isSettled(adjacency, query) ? () => false : edgeTest(adjacency, query);
  let order = edges.flatMap(([u, v], index) => (isUsable(u, v) ? [index] : []));
  if (query.seed !== undefined) {
    const usable = { vertices, edges: order.map((index) => edges[index]) };
    const options = { ...estimateOf(query, adjacency, order.length), seed: query.seed };
    order = orderEdges(usable, options, budget).map((index) => order[index]);
  }
  if (isOfVertices(query.family)) {
    const touched = query.seed === undefined ? [] : order.flatMap((index) => edges[index]);
    order = [...new Set([...touched, ...vertices.keys()])];
  }
  return { graph: { vertices, edges }, query, order };
}

/** What a spec holds, with its variables' names. Making them takes as much again for a moment. */
function bytesFor({ vertices, edges }: Graph): number {
  const letters = edges.reduce((sum, [u, v]) => sum + vertices[u].length + vertices[v].length, 0);
  return BYTES_PER_ITEM * (vertices.length + edges.length) + letters;
}

/** Whether the graph's shape leaves the family no member but perhaps the empty set. */
function isSettled(adjacency: Adjacency, { family, terminals }: Query): boolean {
  if (family.endsWith("paths") && terminals.length === 2 && terminals[0] === terminals[1]) return true;
  if (family.startsWith("hamiltonian") || family === "spanning-trees") {
    return adjacency.size > 0 && adjacency.distancesFrom(0).includes(FAR);
  }
  if (terminals.length < 2) return false;
  const distances = adjacency.distancesFrom(terminals[0]);
  return terminals.some((terminal) => distances[terminal] === FAR);
}

/** Tells the edges that a member might hold. */
function edgeTest(adjacency: Adjacency, query: Query): (u: number, v: number) => boolean {
  const { family, terminals, maxLength = adjacency.size } = query;
  if (family === "cycles" || family === "connected") return () => true;
  if (family === "hamiltonian-cycles") return (u, v) => u !== v || adjacency.size === 1;
  if (family !== "paths" || terminals.length === 0) return (u, v) => u !== v;
  const from = adjacency.distancesFrom(terminals[0]);
  const to = terminals.length > 1 ? adjacency.distancesFrom(terminals[1]) : new Int32Array(adjacency.size);
  return (u, v) => u !== v && Math.min(from[u] + to[v], from[v] + to[u]) < maxLength;
}

/** The spec of a plan. `names` are those of all the graph's edges, or vertices. What it holds stays charged. */
export function specOf({ graph, query, order }: Plan, names: readonly string[], budget: Budget): FrontierSpec {
  const { family, terminals, maxLength } = query;
  const { vertices } = graph;
  budget.spend(STEPS_PER_ITEM * (vertices.length + graph.edges.length));
  budget.charge(bytesFor(graph));
  const variables = order.map((index) => names[index]);
  if (isOfVertices(family)) {
    const levels = new Int32Array(order.length);
    for (const [level, vertex] of order.entries()) levels[vertex] = level;
    const edges = graph.edges.map(([u, v]) => [levels[u], levels[v]] as const);
    return independentSpec({ vertices: variables, edges }, family === "kernels");
  }

  const ordered = { vertices, edges: order.map((index) => graph.edges[index]) };
  if (family.endsWith("matchings")) return matchingSpec(ordered, variables, family === "perfect-matchings");
  if (order.length === 0) return constantSpec(variables, holdsEmptySet(vertices.length, query) ? ACCEPT : REJECT);
  if (family === "spanning-trees") return componentSpec(ordered, variables, [...vertices.keys()], true);
  if (family === "connected") return componentSpec(ordered, variables, terminals, false);
  const routes = { closed: family.endsWith("cycles"), spanning: family.startsWith("hamiltonian"), maxLength };
  return routeSpec(ordered, variables, { ...routes, ends: terminals }, budget);
}

function holdsEmptySet(vertices: number, { family, terminals }: Query): boolean {
  if (family === "paths") return terminals.length === 2 && terminals[0] === terminals[1];
  if (family === "connected") return terminals.length < 2;
  return !family.endsWith("cycles") && vertices === 1;
}
