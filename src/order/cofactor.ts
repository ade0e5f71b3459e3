import type { Budget } from "../base/budget.ts";
import type { Level } from "./quasi.ts";

const STEPS_PER_LEVEL = 40;
const STEPS_PER_DIRECT_NODE = 10;
const STEPS_PER_HASHED_NODE = 30;
/** Over a level up to this wide, the table has a slot for every pair of children. */
const DIRECT_WIDTH = 1448;
const MAX_STAMP = 2 ** 29;

/** Copies levels for both values of a variable below them, and merges equal copies: the heart of a jump-up. */
export class Cofactors {
  readonly #budget: Budget;
  /** The nodes of the level being made, by their children. An entry is `#stamp` plus a node; any less is empty. */
  #table = new Int32Array(0);
  #stamp = 1;

  constructor(budget: Budget) {
    this.#budget = budget;
  }

  /**
   * Makes `target` the cut that `source` becomes when a variable further down is fixed too. The same has been done to
   * the level under `source`, giving `below`, and `copiesBelow` holds what each of its nodes became, as pairs.
   */
  copy(source: Level, copiesBelow: Int32Array, below: Level, target: Level, variable: number): void {
    const budget = this.#budget;
    const isDirect = below.width <= DIRECT_WIDTH;
    const most = Math.min(2 * source.width, below.width * below.width);
    const shift = Math.clz32(most < 2 ** 16 ? 4 * most : most + (most >> 2));
    budget.spend(STEPS_PER_LEVEL + (isDirect ? STEPS_PER_DIRECT_NODE : STEPS_PER_HASHED_NODE) * source.width);
    this.#reserveTable(isDirect ? below.width * below.width : 1 << (32 - shift));
    target.reserve(most, 2 * source.width, budget);
    const end = isDirect
      ? this.#copyDirectly(source, copiesBelow, below.width, target.pairs, target.copies)
      : this.#copyByHashing(source, copiesBelow, shift, target.pairs, target.copies);
    this.#stamp += end;
    target.width = end >> 1;
    target.findSupports(variable, below);
  }

  /** A node's copy for one value of the variable has as its children their copies for that value. */
  #copyDirectly(source: Level, below: Int32Array, stride: number, made: Int32Array, copies: Int32Array): number {
    const table = this.#table;
    const stamp = this.#stamp;
    const { pairs } = source;
    let end = 0;
    for (let at = 0, count = 2 * source.width; at < count; at++) {
      const lo = below[pairs[at & ~1] | (at & 1)];
      const hi = below[pairs[at | 1] | (at & 1)];
      const slot = (Math.imul(lo, stride) + hi) >> 1;
      let node = (table[slot] - stamp) | 0;
      if (node < 0) {
        node = end;
        table[slot] = stamp + node;
        made[node] = lo;
        made[node | 1] = hi;
        end = (end + 2) | 0;
      }
      copies[at] = node;
    }
    return end;
  }

  /** The same, by open addressing in 2^(32 - shift) slots. */
  #copyByHashing(source: Level, below: Int32Array, shift: number, made: Int32Array, copies: Int32Array): number {
    const table = this.#table;
    const stamp = this.#stamp;
    const { pairs } = source;
    let end = 0;
    for (let at = 0, count = 2 * source.width; at < count; at++) {
      const lo = below[pairs[at & ~1] | (at & 1)];
      const hi = below[pairs[at | 1] | (at & 1)];
      let slot = (Math.imul(lo, 0x4f1bbcdd) + Math.imul(hi, 0x3504f333)) >>> shift;
      let node = (table[slot] - stamp) | 0;
      while (node >= 0 && (made[node] !== lo || made[node | 1] !== hi)) {
        slot = (slot + 1) & (-1 >>> shift);
        node = (table[slot] - stamp) | 0;
      }
      if (node < 0) {
        node = end;
        table[slot] = stamp + node;
        made[node] = lo;
        made[node | 1] = hi;
        end = (end + 2) | 0;
      }
      copies[at] = node;
    }
    return end;
  }

  #reserveTable(slots: number): void {
    if (slots > this.#table.length) {
      this.#budget.free(this.#table);
      this.#table = this.#budget.allocate(Int32Array, 1 << (32 - Math.clz32(slots - 1)));
    }
    if (this.#stamp > MAX_STAMP) {
      this.#table.fill(0);
      this.#stamp = 1;
    }
  }
}
