import type { Budget } from "../base/budget.ts";
import type { Graph } from "../base/graph.ts";
import { checkSize } from "../base/limits.ts";

/** A vertex's place, in units of an edge's ideal length, from 0. */
export type Place = readonly [x: number, y: number];

const MAX_FREE_VERTICES = 1000;
const ROUNDS = 120;
const STEPS_PER_PAIR = 8;
const SQUARE = /^(0|[1-9]\d{0,2})\.(0|[1-9]\d{0,2})$/;

/** The places of vertices that are all named `row.column`. */
export function gridPlaces({ vertices }: Graph): Place[] | undefined {
  if (!vertices.every((name) => SQUARE.test(name))) return undefined;
  return fromZero(vertices.map((name) => name.split(".").map(Number)).map(([row, column]) => [column, row]));
}

/**
 * Places vertices so that their distances in the plane follow those in the graph: stress majorization (Gansner,
 * Koren and North), from a start that depends on the graph alone.
 */
export function stressPlaces(graph: Graph, budget: Budget): Place[] {
  const n = graph.vertices.length;
  checkSize(n, MAX_FREE_VERTICES, "vertices to draw");
  budget.spend(STEPS_PER_PAIR * n * (n * ROUNDS + graph.edges.length));
  const distances = allDistances(graph, budget);
  const from = (vertex: number) => distances.subarray(vertex * n, (vertex + 1) * n);

  // Four vertices far from each other give two axes. A nudge parts vertices that they cannot tell apart.
  const farthest = (...poles: number[]) => {
    const gaps = graph.vertices.map((_, vertex) => Math.min(...poles.map((pole) => from(pole)[vertex])));
    return gaps.indexOf(Math.max(...gaps));
  };
  const east = farthest(0);
  const west = farthest(east);
  const north = farthest(east, west);
  const south = farthest(east, west, north);
  const x = from(west).map((distance, vertex) => (distance - from(east)[vertex]) / 2 + ((vertex * 0.618) % 1) / 4);
  const y = from(south).map((distance, vertex) => (distance - from(north)[vertex]) / 2 + ((vertex * 0.414) % 1) / 4);

  // Each vertex moves to the weighted mean of where the others would have it, which never raises the stress.
  for (let round = 0; round < ROUNDS && n > 1; round++) {
    for (let vertex = 0; vertex < n; vertex++) {
      let sumX = 0;
      let sumY = 0;
      let total = 0;
      for (let other = 0; other < n; other++) {
        if (other === vertex) continue;
        const ideal = distances[vertex * n + other];
        const dx = x[vertex] - x[other];
        const dy = y[vertex] - y[other];
        const stretch = ideal / (Math.sqrt(dx * dx + dy * dy) || 1);
        const weight = 1 / (ideal * ideal);
        sumX += weight * (x[other] + stretch * dx);
        sumY += weight * (y[other] + stretch * dy);
        total += weight;
      }
      x[vertex] = sumX / total;
      y[vertex] = sumY / total;
    }
  }
  budget.free(distances);
  return fromZero(graph.vertices.map((_, vertex) => [x[vertex], y[vertex]]));
}

/** Breadth-first distances, row by row. Vertices that no path joins are a step farther than any that one does. */
function allDistances({ vertices, edges }: Graph, budget: Budget): Float64Array {
  const n = vertices.length;
  const neighbours = vertices.map((): number[] => []);
  for (const [u, v] of edges) {
    neighbours[u].push(v);
    neighbours[v].push(u);
  }
  const distances = budget.allocate(Float64Array, n * n).fill(-1);
  let longest = 0;
  for (let source = 0; source < n; source++) {
    const row = distances.subarray(source * n, (source + 1) * n);
    row[source] = 0;
    const queue = [source];
    for (const vertex of queue) {
      longest = Math.max(longest, row[vertex]);
      for (const next of neighbours[vertex]) {
        if (row[next] >= 0) continue;
        row[next] = row[vertex] + 1;
        queue.push(next);
      }
    }
  }
  for (let pair = 0; pair < n * n; pair++) if (distances[pair] < 0) distances[pair] = longest + 1;
  return distances;
}

function fromZero(places: readonly Place[]): Place[] {
  const [left, top] = [0, 1].map((axis) => places.reduce((least, place) => Math.min(least, place[axis]), Infinity));
  return places.map(([x, y]) => [x - left, y - top]);
}
