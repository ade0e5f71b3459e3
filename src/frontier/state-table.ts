import type { Budget } from "../base/budget.ts";
import { mix, type Page } from "./level.ts";

/** `array`, or a longer one in its place when it has fewer than `length` entries. The contents are not kept. */
export function withRoom(array: Int32Array, length: number, budget: Budget): Int32Array {
  if (length <= array.length) return array;
  budget.free(array);
  return budget.allocate(Int32Array, length + (length >> 2));
}

/** Numbers the distinct states of one shard in the order in which they come. */
export class StateTable {
  /** The distinct states, one after another. */
  states: Int32Array = new Int32Array(0);
  size = 0;
  /** Open addressing: 0 when empty, else one more than a state's number. */
  #slots: Int32Array = new Int32Array(0);
  #shift = 31;
  readonly #words: number;
  readonly #budget: Budget;

  constructor(words: number, budget: Budget) {
    this.#words = words;
    this.#budget = budget;
  }

  /** Empties the table, and makes room for this many records. */
  reset(records: number): void {
    this.#shift = Math.clz32(2 * records + 1);
    const slots = 2 ** (32 - this.#shift);
    this.#slots = withRoom(this.#slots, slots, this.#budget).fill(0, 0, slots);
    this.states = withRoom(this.states, records * this.#words, this.#budget);
    this.size = 0;
  }

  /** Writes the number of each record's state to `numbers`. */
  merge({ data, length, stride }: Page, numbers: Int32Array): void {
    const { states } = this;
    const slots = this.#slots;
    const words = this.#words;
    const shift = this.#shift;
    const mask = -1 >>> shift;
    let size = this.size;
    // Each state is copied to the end of `states` while it is hashed, and stays there only if it is new.
    for (let at = 0, record = 0; at < length; at += stride, record++) {
      let hash = 0;
      for (let word = 0, to = size * words; word < words; word++) {
        const value = data[at + word];
        states[to + word] = value;
        hash = mix(hash, value);
      }
      let slot = hash >>> shift;
      let entry = slots[slot];
      while (entry !== 0) {
        let difference = 0;
        for (let word = 0, from = (entry - 1) * words; word < words; word++) {
          difference |= states[from + word] ^ data[at + word];
        }
        if (difference === 0) break;
        slot = (slot + 1) & mask;
        entry = slots[slot];
      }
      if (entry === 0) entry = slots[slot] = ++size;
      numbers[record] = entry - 1;
    }
    this.size = size;
  }

  free(): void {
    this.#budget.free(this.states, this.#slots);
    this.states = this.#slots = new Int32Array(0);
  }
}
