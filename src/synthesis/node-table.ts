import type { Budget } from "../base/budget.ts";
import { checkSize } from "../base/limits.ts";
import { OperationCache } from "./operation-cache.ts";

/** A node's words: its level, its two edges, and the next node of its bucket. */
export const NODE_WORDS = 4;
export const LO = 1;
export const HI = 2;
const NEXT = 3;

const NODE_BYTES = 4 * NODE_WORDS;
const BUCKET_BYTES = 4;
const FIRST_CAPACITY = 256;
/** Below this capacity memory is cheaper than collecting, so the table grows fourfold whenever it fills. */
const SMALL_CAPACITY = 2 ** 16;
const MAX_CAPACITY = 2 ** 28;
const STEPS_PER_COLLECTED_NODE = 20;
const STEPS_PER_HELD_EDGE = 3;

/**
 * Nodes, each stored once. An edge is twice a node's number, plus 1 when it is complemented. Node 0 is the only sink,
 * so edges 0 and 1 are false and true. A node is always younger than its children.
 *
 * Collection renumbers nodes. An edge outlives a call that may collect only if it sits in an array from `hold`.
 */
export class NodeTable {
  readonly budget: Budget;
  readonly cache: OperationCache;
  nodes: Int32Array;
  /** The number of nodes, live or not. */
  size = 1;
  capacity = FIRST_CAPACITY;
  /** The first node of each bucket. While collecting: each node's mark, and then its new number. */
  #buckets: Int32Array;
  #shift = Math.clz32(FIRST_CAPACITY) + 1;
  readonly held = new Set<Int32Array>();

  constructor(levels: number, budget: Budget) {
    this.budget = budget;
    this.cache = new OperationCache(FIRST_CAPACITY, budget);
    this.nodes = budget.allocate(Int32Array, NODE_WORDS * FIRST_CAPACITY);
    this.#buckets = budget.allocate(Int32Array, FIRST_CAPACITY);
    this.nodes[0] = levels;
  }

  /** An array of edges that collection keeps alive and up to date. Negative entries are not edges. */
  hold(length: number): Int32Array {
    const edges = this.budget.allocate(Int32Array, length);
    this.held.add(edges);
    return edges;
  }

  drop(edges: Int32Array): void {
    this.held.delete(edges);
    this.budget.free(edges);
  }

  levelOf(edge: number): number {
    return this.nodes[NODE_WORDS * (edge >> 1)];
  }

  /** The edge to the one node with these fields. The caller has made room for it. */
  intern(level: number, lo: number, hi: number): number {
    const nodes = this.nodes;
    const size = this.size;
    const bucket = this.#bucketOf(level, lo, hi);
    const first = this.#buckets[bucket];
    // The youngest node has no parent yet, so a search for one would only cost cache misses.
    if (Math.max(lo, hi) >> 1 !== size - 1) {
      for (let node = first; node !== 0; node = nodes[NODE_WORDS * node + NEXT]) {
        const at = NODE_WORDS * node;
        if (nodes[at + LO] === lo && nodes[at + HI] === hi && nodes[at] === level) return node << 1;
      }
    }
    const at = NODE_WORDS * size;
    nodes[at] = level;
    nodes[at + LO] = lo;
    nodes[at + HI] = hi;
    nodes[at + NEXT] = first;
    this.#buckets[bucket] = size;
    this.size = size + 1;
    return size << 1;
  }

  /** Collects garbage, and grows unless most of the table is then free. Leaves room for `needed` more nodes. */
  makeRoom(needed: number): void {
    const heldEdges = this.compact();
    const { capacity } = this;
    const used = this.size + needed;
    if (capacity < SMALL_CAPACITY || 2 * used + heldEdges / 4 > capacity) {
      let wanted = capacity * (capacity < SMALL_CAPACITY ? 4 : 2);
      while (wanted < used + heldEdges / 4) wanted *= 2;
      this.#grow(used + (used >> 3), wanted);
    }
    this.relink();
  }

  /**
   * Slides the nodes that held edges reach to the front, in their order, and returns how many edges are held. Nothing
   * can be interned until `relink`.
   */
  compact(): number {
    const { nodes, size } = this;
    const numbers = this.#buckets.fill(0, 0, size);
    let heldEdges = 0;
    for (const edges of this.held) {
      heldEdges += edges.length;
      markEdges(edges, numbers);
    }
    this.budget.spend(STEPS_PER_COLLECTED_NODE * size + STEPS_PER_HELD_EDGE * heldEdges);
    markDescendants(nodes, size, numbers);
    this.size = slide(nodes, size, numbers);
    if (this.size < size) {
      for (const edges of this.held) renumberEdges(edges, numbers);
      this.cache.renumber(numbers);
    }
    return heldEdges;
  }

  /** Puts every node in its bucket. */
  relink(): void {
    const { nodes, size } = this;
    const buckets = this.#buckets.fill(0);
    for (let node = 1, at = NODE_WORDS; node < size; node++, at += NODE_WORDS) {
      const bucket = this.#bucketOf(nodes[at], nodes[at + LO], nodes[at + HI]);
      nodes[at + NEXT] = buckets[bucket];
      buckets[bucket] = node;
    }
  }

  /** Frees all but the nodes, which can still be read. */
  close(): void {
    this.budget.free(this.#buckets, this.cache.entries);
    for (const edges of this.held) this.drop(edges);
  }

  /** Linear in the younger child: nodes that are made one after another then tend to fall in nearby buckets. */
  #bucketOf(level: number, lo: number, hi: number): number {
    const scattered = Math.imul(Math.imul(Math.min(lo, hi), 0x2545f491) + 2 * level + Number(lo < hi), 0x9e3779b1);
    return ((Math.max(lo, hi) >> 1) + (scattered >>> this.#shift)) & (-1 >>> this.#shift);
  }

  /** Grows to `wanted` nodes, or as near as the budget allows. With room for less than `least`, work would thrash. */
  #grow(least: number, wanted: number): void {
    const { budget } = this;
    checkSize(least, MAX_CAPACITY, "nodes");
    const left = budget.bytesLeft + this.#buckets.byteLength;
    const affordable = Math.min(left / NODE_BYTES, (left + this.nodes.byteLength) / (NODE_BYTES + 3 * BUCKET_BYTES));
    const capacity = Math.max(least, Math.floor(Math.min(wanted, affordable, MAX_CAPACITY)));
    if (capacity <= this.capacity) return;
    budget.free(this.#buckets);
    const nodes = budget.allocate(Int32Array, NODE_WORDS * capacity);
    nodes.set(this.nodes.subarray(0, NODE_WORDS * this.size));
    budget.free(this.nodes);
    this.nodes = nodes;
    this.#buckets = budget.allocate(Int32Array, capacity);
    this.#shift = Math.clz32(capacity) + 1;
    this.capacity = capacity;
    this.cache.growTo(capacity >> 2);
  }
}

function markEdges(edges: Int32Array, marks: Int32Array): void {
  for (let index = 0; index < edges.length; index++) if (edges[index] > 1) marks[edges[index] >> 1] = 1;
}

/** Parents are younger than their children, so one pass from the youngest node reaches all. */
function markDescendants(nodes: Int32Array, size: number, marks: Int32Array): void {
  for (let node = size - 1; node > 0; node--) {
    if (marks[node] === 0) continue;
    marks[nodes[NODE_WORDS * node + LO] >> 1] = 1;
    marks[nodes[NODE_WORDS * node + HI] >> 1] = 1;
  }
  marks[0] = 0;
}

/** Moves the marked nodes down and turns each mark into its node's new number. Children move before parents. */
function slide(nodes: Int32Array, size: number, numbers: Int32Array): number {
  let live = 1;
  for (let node = 1; node < size; node++) {
    if (numbers[node] === 0) continue;
    const lo = nodes[NODE_WORDS * node + LO];
    const hi = nodes[NODE_WORDS * node + HI];
    nodes[NODE_WORDS * live] = nodes[NODE_WORDS * node];
    nodes[NODE_WORDS * live + LO] = (numbers[lo >> 1] << 1) | (lo & 1);
    nodes[NODE_WORDS * live + HI] = (numbers[hi >> 1] << 1) | (hi & 1);
    numbers[node] = live++;
  }
  return live;
}

function renumberEdges(edges: Int32Array, numbers: Int32Array): void {
  for (let index = 0; index < edges.length; index++) {
    const edge = edges[index];
    if (edge > 1) edges[index] = (numbers[edge >> 1] << 1) | (edge & 1);
  }
}
