import type { Budget } from "../base/budget.ts";
import { canonical } from "./canonical.ts";
import type { Diagram } from "./diagram.ts";

const STEPS_PER_NODE = 20;

/** What a diagram has besides its nodes. */
export type Heading = Pick<Diagram, "kind" | "variables" | "outputs">;

/** Makes a Diagram from the bottom level up, applying the kind's reduction rule and merging equal nodes. */
export class Reducer {
  readonly #heading: Heading;
  readonly #budget: Budget;
  readonly #isZdd: boolean;
  readonly #ends: Int32Array;
  /** Each finished level's nodes as pairs of children, bottom first; one growing array would need twice the room. */
  readonly #finished: Int32Array[] = [];
  #level: number;
  #pairs: Int32Array;
  /** Open addressing over the current level: 0 when empty, else one more than an index into the pairs. */
  #table: Int32Array;
  #shift = 31;
  #first = 2;
  #width = 0;

  constructor(heading: Heading, budget: Budget) {
    this.#heading = heading;
    this.#budget = budget;
    this.#isZdd = heading.kind === "zdd";
    this.#level = heading.variables.length;
    this.#ends = new Int32Array(this.#level + 1);
    this.#pairs = budget.allocate(Int32Array, 0);
    this.#table = budget.allocate(Int32Array, 0);
  }

  /** Starts a level above all earlier ones, on which `node` will be called at most `calls` times. */
  beginLevel(level: number, calls: number): void {
    const budget = this.#budget;
    this.#closeLevels(level);
    budget.spend(STEPS_PER_NODE * (calls + 1));
    this.#shift = Math.clz32(calls + (calls >> 1) + 1);
    const slots = 2 ** (32 - this.#shift);
    if (slots > this.#table.length) {
      budget.free(this.#table);
      this.#table = budget.allocate(Int32Array, slots);
    } else this.#table.fill(0, 0, slots);
    if (2 * calls > this.#pairs.length) {
      budget.free(this.#pairs);
      this.#pairs = budget.allocate(Int32Array, 2 * calls);
    }
  }

  /** The reduced node of the current level with these children, which are sinks or results from lower levels. */
  node(lo: number, hi: number): number {
    if (this.#isZdd ? hi === 0 : lo === hi) return lo;
    const table = this.#table;
    const pairs = this.#pairs;
    const mask = -1 >>> this.#shift;
    let slot = Math.imul(Math.imul(lo, 0x2545f491) + hi, 0x9e3779b1) >>> this.#shift;
    for (let entry = table[slot]; entry !== 0; entry = table[slot]) {
      if (pairs[2 * entry - 2] === lo && pairs[2 * entry - 1] === hi) return this.#first + entry - 1;
      slot = (slot + 1) & mask;
    }
    const index = this.#width++;
    table[slot] = index + 1;
    pairs[2 * index] = lo;
    pairs[2 * index + 1] = hi;
    return this.#first + index;
  }

  /** The diagram of these results of `node`, one an output. Only its own arrays stay charged. */
  finish(roots: ArrayLike<number>): Diagram {
    const budget = this.#budget;
    this.#closeLevels(-1);
    budget.free(this.#pairs, this.#table);
    const lo = budget.allocate(Int32Array, this.#first);
    const hi = budget.allocate(Int32Array, this.#first);
    let node = 2;
    for (const pairs of this.#finished.splice(0)) {
      for (let at = 0; at < pairs.length; node++) {
        lo[node] = pairs[at++];
        hi[node] = pairs[at++];
      }
      budget.free(pairs);
    }
    return canonical({ ...this.#heading, roots: Int32Array.from(roots), lo, hi, ends: this.#ends }, budget);
  }

  /** Ends every level below `level`. */
  #closeLevels(level: number): void {
    if (this.#width > 0) {
      const pairs = this.#budget.allocate(Int32Array, 2 * this.#width);
      pairs.set(this.#pairs.subarray(0, pairs.length));
      this.#finished.push(pairs);
    }
    this.#first += this.#width;
    this.#width = 0;
    this.#ends.fill(this.#first, level + 1, this.#level + 1);
    this.#level = level;
  }
}

/** Ordered but unreduced nodes in any sequence. Entries 0 and 1 stand for the sinks and are not read. */
export interface NodeList {
  readonly levels: ArrayLike<number>;
  readonly lo: ArrayLike<number>;
  readonly hi: ArrayLike<number>;
  readonly roots: ArrayLike<number>;
}

/** Reduces a list of nodes. The caller has checked that each child is a sink or on a level below its parent. */
export function reduceNodes(heading: Heading, { levels, lo, hi, roots }: NodeList, budget: Budget): Diagram {
  const widths = new Int32Array(heading.variables.length);
  const firsts = new Int32Array(heading.variables.length);
  // An entry links a node to the next of its level until the node is reduced, and is its result from then on.
  const results = budget.allocate(Int32Array, Math.max(2, levels.length));
  for (let node = levels.length - 1; node >= 2; node--) {
    results[node] = firsts[levels[node]];
    firsts[levels[node]] = node;
    widths[levels[node]]++;
  }
  results[1] = 1;
  const reducer = new Reducer(heading, budget);
  for (let level = widths.length - 1; level >= 0; level--) {
    if (widths[level] > 0) reducer.beginLevel(level, widths[level]);
    for (let node = firsts[level]; node !== 0; ) {
      const following = results[node];
      results[node] = reducer.node(results[lo[node]], results[hi[node]]);
      node = following;
    }
  }
  const reducedRoots = Array.from(roots, (root) => results[root]);
  budget.free(results);
  return reducer.finish(reducedRoots);
}

/**
 * Reduces what a top-down search built. `layers[v]` is a charged array of level v's nodes as pairs (lo, hi), in
 * which 0 and 1 are the sinks and 2 + i is node i of the next layer; `roots` point into layer 0 in the same way.
 * An edge to a sink skips the levels between, with the kind's meaning. The layers are freed and removed.
 */
export function reduceLayers(heading: Heading, layers: Int32Array[], roots: number[], budget: Budget): Diagram {
  const reducer = new Reducer(heading, budget);
  // Once a layer is reduced, its entry i holds the result of its node i.
  let below: Int32Array = new Int32Array(0);
  for (let layer = layers.pop(); layer !== undefined; layer = layers.pop()) {
    const width = layer.length >> 1;
    reducer.beginLevel(layers.length, width);
    for (let index = 0; index < width; index++) {
      const lo = layer[2 * index];
      const hi = layer[2 * index + 1];
      layer[index] = reducer.node(lo < 2 ? lo : below[lo - 2], hi < 2 ? hi : below[hi - 2]);
    }
    budget.free(below);
    below = layer;
  }
  const reducedRoots = roots.map((root) => (root < 2 ? root : below[root - 2]));
  budget.free(below);
  return reducer.finish(reducedRoots);
}
