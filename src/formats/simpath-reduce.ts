import type { Budget } from "../base/budget.ts";
import { type Diagram, UNNAMED_OUTPUT } from "../diagram/diagram.ts";
import { Reducer } from "../diagram/reduce.ts";
import { PAGE_BITS, PAGE_MASK, type SimpathDag } from "./simpath.ts";

// Both reductions go up from the bottom level, and leave in a node's lo slot what the node reduced to.

const STEPS_PER_LISTED_NODE = 40;
const CHUNK_BYTES = 1 << 16;
const LONGEST_LINE = 64;

/** The ZDD that node 2 stands for. Each page is freed once no edge from above can reach it. */
export function simpathDiagram({ header, starts, pages }: SimpathDag, budget: Budget): Diagram {
  const depth = starts.length - 1;
  const reducer = new Reducer({ kind: "zdd", variables: header.variables(depth), outputs: [UNNAMED_OUTPUT] }, budget);
  const lastPageNeeded = pages.map(() => 0);
  for (const [index, page] of pages.entries()) {
    let farthest = 0;
    for (let at = 0; at < page.length; at++) farthest = Math.max(farthest, page[at]);
    lastPageNeeded[index] = Math.max(index, farthest >> PAGE_BITS, lastPageNeeded[index - 1] ?? 0);
  }
  pages[0][2] = 1;
  for (let level = depth - 1; level >= 0; level--) {
    const [first, end] = [starts[level], starts[level + 1]];
    reducer.beginLevel(level, end - first);
    for (let id = first; id < end; id++) {
      const page = pages[id >> PAGE_BITS];
      const at = 2 * (id & PAGE_MASK);
      const lo = page[at];
      const hi = page[at + 1];
      page[at] = reducer.node(
        pages[lo >> PAGE_BITS][2 * (lo & PAGE_MASK)],
        pages[hi >> PAGE_BITS][2 * (hi & PAGE_MASK)],
      );
    }
    for (const page of pages.splice(lastPageNeeded[(first - 1) >> PAGE_BITS] + 1)) budget.free(page);
  }
  const root = pages[0][4];
  for (const page of pages.splice(0)) budget.free(page);
  return reducer.finish([root]);
}

/**
 * The output of Knuth's SIMPATH-REDUCE, byte for byte. Nodes keep their ids. Within a level they are grouped by
 * their hi child, the groups in reverse order of first appearance and the ids descending; of equal nodes the first
 * so listed survives. Like the original it needs no hashing: a surviving node's hi slot is free to hold a mark.
 */
export class SimpathListing implements Iterable<Uint8Array> {
  /** The nodes listed so far. */
  nodes = 0;
  readonly #dag: SimpathDag;
  /** For each node of the current level: its reduced children, and the previous node with the same hi, or -1. */
  readonly #lows: Int32Array;
  readonly #highs: Int32Array;
  readonly #previous: Int32Array;
  /** The level's distinct hi children, then the last node of each; and the nodes to list, in order. */
  readonly #groups: Int32Array;
  readonly #survivors: Int32Array;

  constructor(dag: SimpathDag, budget: Budget) {
    const { starts, pages } = dag;
    const widest = starts.reduce((most, start, level) => Math.max(most, start - (starts[level - 1] ?? start)), 0);
    budget.spend(STEPS_PER_LISTED_NODE * starts[starts.length - 1]);
    this.#dag = dag;
    [this.#lows, this.#highs, this.#previous, this.#groups, this.#survivors] = Array.from({ length: 5 }, () =>
      budget.allocate(Int32Array, widest),
    );
    pages[0][2] = 1;
  }

  *[Symbol.iterator](): Iterator<Uint8Array> {
    const { starts } = this.#dag;
    let out = new ChunkCursor();
    for (let level = starts.length - 2; level >= 0; level--) {
      const first = starts[level];
      const end = starts[level + 1];
      const survivors = this.#mergeEqual(first, end, this.#groupByHigh(first, end));
      const middle = new TextEncoder().encode(`: (~${level + 1}?`);
      this.nodes += survivors;
      for (let done = this.#print(out, first, middle, 0, survivors); done < survivors; ) {
        yield out.bytes.subarray(0, out.length);
        out = new ChunkCursor();
        done = this.#print(out, first, middle, done, survivors);
      }
    }
    yield out.bytes.subarray(0, out.length);
  }

  /** Links the nodes that share a hi child, and returns the number of groups. The child's mark is ~(their latest id). */
  #groupByHigh(first: number, end: number): number {
    const { pages } = this.#dag;
    const [lows, highs, previous, groups] = [this.#lows, this.#highs, this.#previous, this.#groups];
    let count = 0;
    for (let id = first; id < end; id++) {
      const page = pages[id >> PAGE_BITS];
      const at = 2 * (id & PAGE_MASK);
      const lo = pages[page[at] >> PAGE_BITS][2 * (page[at] & PAGE_MASK)];
      const hi = pages[page[at + 1] >> PAGE_BITS][2 * (page[at + 1] & PAGE_MASK)];
      // Right already if hi is 0 and the node is suppressed.
      page[at] = lo;
      page[at + 1] = 0;
      if (hi === 0) continue;
      const markPage = pages[hi >> PAGE_BITS];
      const markAt = 2 * (hi & PAGE_MASK) + 1;
      const latest = ~markPage[markAt];
      if (latest < 0) groups[count++] = hi;
      lows[id - first] = lo;
      highs[id - first] = hi;
      previous[id - first] = latest < 0 ? -1 : latest - first;
      markPage[markAt] = ~id;
    }
    for (let group = 0; group < count; group++) {
      const markPage = pages[groups[group] >> PAGE_BITS];
      const markAt = 2 * (groups[group] & PAGE_MASK) + 1;
      groups[group] = ~markPage[markAt] - first;
      markPage[markAt] = 0;
    }
    return count;
  }

  /** Returns the number of survivors. A lo child's mark is its latest surviving parent; older levels' are past `end`. */
  #mergeEqual(first: number, end: number, groupCount: number): number {
    const { pages } = this.#dag;
    const [lows, highs, previous, groups, survivors] = [
      this.#lows,
      this.#highs,
      this.#previous,
      this.#groups,
      this.#survivors,
    ];
    let count = 0;
    for (let group = groupCount - 1; group >= 0; group--) {
      for (let index = groups[group]; index >= 0; index = previous[index]) {
        const id = first + index;
        const markPage = pages[lows[index] >> PAGE_BITS];
        const markAt = 2 * (lows[index] & PAGE_MASK) + 1;
        let result = markPage[markAt];
        if (result < first || result >= end || highs[result - first] !== highs[index]) {
          markPage[markAt] = result = id;
          survivors[count++] = index;
        }
        pages[id >> PAGE_BITS][2 * (id & PAGE_MASK)] = result;
      }
    }
    return count;
  }

  /** Prints survivors from `from` on until the chunk is full, and returns the first that it did not print. */
  #print(out: ChunkCursor, first: number, middle: Uint8Array, from: number, to: number): number {
    const [lows, highs, survivors] = [this.#lows, this.#highs, this.#survivors];
    const { view } = out;
    const padded = new DataView(new ArrayBuffer(12));
    new Uint8Array(padded.buffer).set(middle);
    const [middle0, middle1, middle2] = [padded.getInt32(0), padded.getInt32(4), padded.getInt32(8)];
    let at = out.length;
    let next = from;
    for (; next < to && at <= CHUNK_BYTES - LONGEST_LINE; next++) {
      const index = survivors[next];
      at = writeHex(view, at, first + index);
      view.setInt32(at, middle0);
      view.setInt32(at + 4, middle1);
      view.setInt32(at + 8, middle2);
      at = writeHex(view, at + middle.length, lows[index]);
      view.setUint8(at, 0x3a);
      at = writeHex(view, at + 1, highs[index]);
      view.setUint16(at, 0x290a);
      at += 2;
    }
    out.length = at;
    return next;
  }
}

class ChunkCursor {
  readonly bytes = new Uint8Array(CHUNK_BYTES);
  readonly view = new DataView(this.bytes.buffer);
  length = 0;
}

/** Writes eight bytes, of which the number's digits come first, and returns their end. */
function writeHex(view: DataView, at: number, value: number): number {
  const unused = Math.clz32(value | 1) & ~3;
  const aligned = value << unused;
  view.setInt32(at, fourDigits(aligned >>> 16));
  view.setInt32(at + 4, fourDigits(aligned & 0xffff));
  return at + 8 - (unused >> 2);
}

/** Spreads four nibbles to four bytes, and turns them into ASCII all at once; those past 9 get 39 more. */
function fourDigits(value: number): number {
  const halves = (value | (value << 8)) & 0x00ff00ff;
  const nibbles = (halves | (halves << 4)) & 0x0f0f0f0f;
  return (nibbles + 0x30303030 + Math.imul(((nibbles + 0x06060606) >> 4) & 0x01010101, 39)) | 0;
}
