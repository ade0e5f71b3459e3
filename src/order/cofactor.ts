import type { Budget } from "../base/budget.ts";
import { Level } from "./quasi.ts";

const STEPS_PER_LEVEL = 40;
const STEPS_PER_NODE = { apart: 7, direct: 9, hashed: 30 };
/** Over a level up to this wide, the table has a slot for every pair of children. */
const DIRECT_WIDTH = 1448;
/** Past this width, a level and its table miss the cache, and cost three times as much. */
const CACHED_WIDTH = 2 ** 16;
const MAX_STAMP = 2 ** 29;

/**
 * Copies a level for both values of a variable further down, and merges equal copies. A node's copy for one value has
 * as its children their copies for that value, so levels are copied from the variable upwards.
 */
export class Cofactors {
  readonly #budget: Budget;
  /** The nodes of the level being made, by their children. An entry is `#stamp` plus a node; any less is empty. */
  #table = new Int32Array(0);
  #stamp = 1;
  readonly #spare: Level[] = [];

  constructor(budget: Budget) {
    this.#budget = budget;
  }

  /**
   * Makes `targets[level]` the cut that `sources[level]` becomes. The same has been done to the next level, and
   * `copiesBelow` holds what each of its nodes became, as pairs.
   */
  copy(sources: readonly Level[], targets: readonly Level[], level: number, copiesBelow: Int32Array): void {
    const budget = this.#budget;
    const source = sources[level];
    const target = targets[level];
    const below = targets[level + 1];
    const most = Math.min(2 * source.width, below.width * below.width);
    target.reserve(most, 2 * source.width, budget);
    if (below.width === 2 * sources[level + 1].width) {
      budget.spend(STEPS_PER_LEVEL + STEPS_PER_NODE.apart * source.width);
      copyApart(source, copiesBelow, target);
    } else if (below.width <= DIRECT_WIDTH) {
      budget.spend(STEPS_PER_LEVEL + STEPS_PER_NODE.direct * source.width);
      this.#copyDirectly(source, copiesBelow, target, below.width);
    } else {
      budget.spend(STEPS_PER_LEVEL + STEPS_PER_NODE.hashed * (most > CACHED_WIDTH ? 3 : 1) * source.width);
      this.#copyByHashing(source, copiesBelow, target, Math.clz32(most > CACHED_WIDTH ? most + (most >> 2) : 4 * most));
    }
    target.findSupports(level, below);
  }

  /** Knuth's jump-up: takes the variable on level `from` up to level `to`. The supports of those levels go stale. */
  jumpUp(levels: Level[], from: number, to: number): void {
    const targets = this.#spare;
    while (targets.length <= from) targets.push(new Level());
    const idle = targets[from];
    targets[from] = levels[from + 1];
    let copies = levels[from].pairs;
    for (let level = from - 1; level >= to; level--) {
      this.copy(levels, targets, level, copies);
      copies = targets[level].copies;
    }
    levels[to].pairs.set(copies.subarray(0, 2 * levels[to].width));
    targets[from] = idle;
    for (let level = to; level < from; level++)
      [levels[level + 1], targets[level]] = [targets[level], levels[level + 1]];
  }

  free(): void {
    this.#budget.free(this.#table);
    for (const level of this.#spare) level.free(this.#budget);
  }

  /** Both copies of a node are made in one turn of the loop, which is the hottest of all. */
  #copyDirectly({ pairs, width }: Level, below: Int32Array, target: Level, stride: number): void {
    const table = this.#emptyTable(stride * stride);
    const stamp = this.#stamp;
    const { pairs: made, copies } = target;
    let end = 0;
    for (let at = 0, count = 2 * width; at < count; at = (at + 2) | 0) {
      const lo = pairs[at];
      const hi = pairs[at | 1];
      const lo0 = below[lo];
      const hi0 = below[hi];
      const lo1 = below[lo | 1];
      const hi1 = below[hi | 1];
      const slot0 = (Math.imul(lo0, stride) + hi0) >> 1;
      const slot1 = (Math.imul(lo1, stride) + hi1) >> 1;
      let node = (table[slot0] - stamp) | 0;
      if (node < 0) {
        node = end;
        table[slot0] = (stamp + node) | 0;
        made[node] = lo0;
        made[node | 1] = hi0;
        end = (end + 2) | 0;
      }
      copies[at] = node;
      node = (table[slot1] - stamp) | 0;
      if (node < 0) {
        node = end;
        table[slot1] = (stamp + node) | 0;
        made[node] = lo1;
        made[node | 1] = hi1;
        end = (end + 2) | 0;
      }
      copies[at | 1] = node;
    }
    target.width = end >> 1;
    this.#stamp += end;
  }

  /** Open addressing in 2^(32 - shift) slots. */
  #copyByHashing({ pairs, width }: Level, below: Int32Array, target: Level, shift: number): void {
    const table = this.#emptyTable(1 << (32 - shift));
    const stamp = this.#stamp;
    const { pairs: made, copies } = target;
    let end = 0;
    for (let at = 0, count = 2 * width; at < count; at++) {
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
        table[slot] = (stamp + node) | 0;
        made[node] = lo;
        made[node | 1] = hi;
        end = (end + 2) | 0;
      }
      copies[at] = node;
    }
    target.width = end >> 1;
    this.#stamp += end;
  }

  #emptyTable(slots: number): Int32Array {
    if (slots > this.#table.length) {
      this.#budget.free(this.#table);
      this.#table = this.#budget.allocate(Int32Array, 1 << (32 - Math.clz32(slots - 1)));
    }
    if (this.#stamp > MAX_STAMP) {
      this.#table.fill(0);
      this.#stamp = 1;
    }
    return this.#table;
  }
}

/** Where no two copies of the level below were equal, no two of this one can be. */
function copyApart({ pairs, width }: Level, below: Int32Array, target: Level): void {
  const { pairs: made, copies } = target;
  for (let at = 0, count = 2 * width; at < count; at = (at + 2) | 0) {
    const lo = pairs[at];
    const hi = pairs[at | 1];
    const node = at << 1;
    made[node] = below[lo];
    made[node | 1] = below[hi];
    made[node | 2] = below[lo | 1];
    made[node | 3] = below[hi | 1];
    copies[at] = node;
    copies[at | 1] = node | 2;
  }
  target.width = 2 * width;
}
