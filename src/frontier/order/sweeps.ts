import { type Adjacency, FAR } from "../adjacency.ts";

const CORNERS = 4;
const RANKS = 16;

/** How a sweep picks its next vertex: the oldest in sight, or the one best for the frontier with ties to either end. */
type Manner = "breadth" | "oldest" | "newest";

/**
 * Vertex orders of a connected graph that are likely to keep the frontier narrow, the likeliest first. They start
 * from a far-out vertex, or from a whole side between two, which sweeps a grid by rows however it was shuffled.
 */
export function* sweeps(adjacency: Adjacency): Generator<Int32Array> {
  const corners = cornersOf(adjacency);
  yield sweep(adjacency, [corners[0]], "newest");
  yield smallBranchesFirst(adjacency, corners[0]);
  for (const manner of ["oldest", "breadth"] as const) yield sweep(adjacency, [corners[0]], manner);
  for (const from of corners) {
    const distances = adjacency.distancesFrom(from);
    for (const to of corners) {
      const side = sideFrom(adjacency, to, distances);
      for (const manner of ["oldest", "breadth"] as const) yield sweep(adjacency, side, manner);
    }
    yield sweep(adjacency, [from], "newest");
  }
}

/** The edges in the order in which a sweep comes to have both their ends. */
export function edgesAlong(positions: Int32Array, ends: Int32Array): Int32Array {
  const byEarlier = new Int32Array(ends.length / 2);
  const byLater = new Int32Array(ends.length / 2);
  for (let edge = 0; edge < byLater.length; edge++) byLater[edge] = edge;
  const sort = (from: Int32Array, to: Int32Array, pick: (a: number, b: number) => number) => {
    const keys = from.map((edge) => pick(positions[ends[2 * edge]], positions[ends[2 * edge + 1]]));
    const next = new Int32Array(positions.length + 1);
    for (let at = 0; at < keys.length; at++) next[keys[at] + 1]++;
    for (let key = 0; key < positions.length; key++) next[key + 1] += next[key];
    for (let at = 0; at < keys.length; at++) to[next[keys[at]]++] = from[at];
  };
  sort(byLater, byEarlier, Math.min);
  sort(byEarlier, byLater, Math.max);
  return byLater;
}

/** The two ends of a long shortest path, and then the vertices of least degree. */
function cornersOf(adjacency: Adjacency): number[] {
  const byDegree = Array.from({ length: adjacency.size }, (_, vertex) => vertex);
  byDegree.sort((a, b) => adjacency.degree(a) - adjacency.degree(b));
  const farthestFrom = (source: number) => {
    const distances = adjacency.distancesFrom(source);
    return byDegree.reduce((best, vertex) => (distances[vertex] > distances[best] ? vertex : best));
  };
  const first = farthestFrom(byDegree[0]);
  return [...new Set([first, farthestFrom(first), ...byDegree.slice(0, CORNERS)])].slice(0, CORNERS);
}

/** A shortest path from `start` down to distance 0, keeping to vertices of low degree, as those on a border are. */
function sideFrom(adjacency: Adjacency, start: number, distances: Int32Array): number[] {
  const side = [start];
  for (let vertex = start; distances[vertex] > 0; side.push(vertex)) {
    const nearer = distances[vertex] - 1;
    let least = FAR;
    for (const other of adjacency.of(vertex)) {
      if (distances[other] !== nearer || adjacency.degree(other) >= least) continue;
      least = adjacency.degree(other);
      vertex = other;
    }
  }
  return side;
}

/**
 * Each vertex's position in a walk of a depth-first tree that takes a vertex's largest branch last. On a graph that
 * is a tree, the frontier then holds at most the logarithm of its vertices.
 */
function smallBranchesFirst({ size, starts, targets }: Adjacency, root: number): Int32Array {
  const parents = new Int32Array(size).fill(-1);
  const sizes = new Int32Array(size).fill(1);
  const arcs = starts.slice();
  const found: number[] = [];
  parents[root] = root;
  for (let vertex = root; vertex !== root || arcs[root] < starts[root + 1]; ) {
    if (arcs[vertex] === starts[vertex + 1]) {
      sizes[parents[vertex]] += sizes[vertex];
      vertex = parents[vertex];
    } else if (parents[targets[arcs[vertex]++]] < 0) {
      const child = targets[arcs[vertex] - 1];
      parents[child] = vertex;
      found.push(child);
      vertex = child;
    }
  }
  // From the largest branch down, each takes the last free positions of its parent's range.
  const positions = new Int32Array(size);
  const limits = sizes.slice();
  for (const vertex of found.sort((a, b) => sizes[b] - sizes[a])) {
    limits[vertex] = limits[parents[vertex]];
    positions[vertex] = limits[parents[vertex]] -= sizes[vertex];
  }
  return positions;
}

/** Each vertex's position in the sweep that begins with `seeds`. */
function sweep(adjacency: Adjacency, seeds: readonly number[], manner: Manner): Int32Array {
  const { size, starts, targets } = adjacency;
  const positions = new Int32Array(size).fill(-1);
  /** How many of a vertex's edges lead to vertices without a position. */
  const outside = positions.map((_, vertex) => adjacency.degree(vertex));
  /** How many vertices would leave the frontier if this one came next. */
  const frees = new Int32Array(size);
  // A vertex's rank only rises, so it is queued again at each change, and its older entries come too late to matter.
  const queues = Array.from({ length: RANKS }, (): number[] => []);
  const heads = new Int32Array(RANKS);
  const enqueue = (vertex: number) => {
    const gain = Math.min(3, frees[vertex] + (outside[vertex] === 0 ? 1 : 0));
    const ties = Math.min(3, adjacency.degree(vertex) - outside[vertex] - 1);
    queues[manner === "breadth" ? 0 : 4 * gain + Math.max(0, ties)].push(vertex);
  };
  const dequeue = (): number => {
    for (let rank = RANKS - 1; ; rank--) {
      const queue = queues[rank];
      while (heads[rank] < queue.length) {
        const vertex = manner === "newest" ? (queue.pop() as number) : queue[heads[rank]++];
        if (positions[vertex] < 0) return vertex;
      }
    }
  };
  const creditLastNeighbour = (vertex: number) => {
    let arc = starts[vertex];
    while (positions[targets[arc]] >= 0) arc++;
    frees[targets[arc]]++;
    enqueue(targets[arc]);
  };

  for (let position = 0; position < size; position++) {
    const vertex = position < seeds.length ? seeds[position] : dequeue();
    positions[vertex] = position;
    for (let arc = starts[vertex]; arc < starts[vertex + 1]; arc++) outside[targets[arc]]--;
    for (let arc = starts[vertex]; arc < starts[vertex + 1]; arc++) {
      const other = targets[arc];
      if (positions[other] < 0) enqueue(other);
      else if (outside[other] === 1) creditLastNeighbour(other);
    }
    if (outside[vertex] === 1) creditLastNeighbour(vertex);
  }
  return positions;
}
