import type { Budget } from "../base/budget.ts";

/** An entry's words: two operands, the operator, and the result. Operator 0 marks an empty entry. */
const ENTRY_WORDS = 4;
const STEPS_PER_MOVED_ENTRY = 10;
/** An operation that has refilled the cache this many times is forgetting what it still needs. */
const THRASHING = 4;

export const MISS = -1;

/** Remembers results of operations on pairs of edges. A new entry overwrites whatever had its place. */
export class OperationCache {
  readonly #budget: Budget;
  entries: Int32Array;
  #shift: number;

  /** `size` is a power of two. */
  constructor(size: number, budget: Budget) {
    this.#budget = budget;
    this.entries = budget.allocate(Int32Array, ENTRY_WORDS * size);
    this.#shift = Math.clz32(size) + 1;
  }

  get size(): number {
    return this.entries.length / ENTRY_WORDS;
  }

  find(operator: number, f: number, g: number): number {
    const entries = this.entries;
    const at = this.#placeOf(f, g);
    return entries[at] === f && entries[at + 1] === g && entries[at + 2] === operator ? entries[at + 3] : MISS;
  }

  store(operator: number, f: number, g: number, result: number): void {
    const entries = this.entries;
    const at = this.#placeOf(f, g);
    entries[at] = f;
    entries[at + 1] = g;
    entries[at + 2] = operator;
    entries[at + 3] = result;
  }

  /** Follows a collection: `numbers` has each node's new number, or 0 if it died. */
  renumber(numbers: Int32Array): void {
    const entries = this.entries;
    this.#budget.spend(STEPS_PER_MOVED_ENTRY * this.size);
    entries.fill(0);
    void numbers;
  }

  /** Doubles if one operation has had too many misses for the present size. */
  growFor(misses: number): void {
    if (misses > THRASHING * this.size) this.growTo(2 * this.size);
  }

  /** Grows to at most `size` entries, if that takes only a modest part of the memory that is left. */
  growTo(size: number): void {
    const budget = this.#budget;
    const old = this.entries;
    const shift = Math.clz32(size) + 1;
    const words = ENTRY_WORDS * 2 ** (32 - shift);
    if (shift >= this.#shift || 4 * words > budget.bytesLeft / 2) return;
    budget.spend(STEPS_PER_MOVED_ENTRY * size);
    this.entries = budget.allocate(Int32Array, words);
    this.#shift = shift;
    for (let at = 0; at < old.length; at += ENTRY_WORDS) {
      if (old[at + 2] !== 0) this.store(old[at + 2], old[at], old[at + 1], old[at + 3]);
    }
    budget.free(old);
  }

  #placeOf(f: number, g: number): number {
    return ENTRY_WORDS * (Math.imul(Math.imul(f, 0x2545f491) + g, 0x9e3779b1) >>> this.#shift);
  }
}
