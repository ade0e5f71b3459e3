import type { Budget } from "../base/budget.ts";
import type { Page } from "./level.ts";
import { ACCEPT, CONTINUE, type FrontierSpec, REJECT, type Shortcut, type Step } from "./spec.ts";

/** A shortcut's table has an entry for each pair of values, so its fields must be narrow. */
const MAX_FIELD_BITS = 5;
const MIN_SHORTCUT_RECORDS = 200;
/** An entry's kind is 0 until it is learnt. Then it has this bit, with bit 0 if false goes on and bit 1 if true does. */
const KNOWN = 4;

/** Takes both branches of each state, and writes those that go on as records whose cargo is the branch's number. */
export class Brancher {
  readonly #spec: FrontierSpec;
  readonly #words: number;
  readonly #accept: (branch: number) => void;
  readonly #kinds: Uint8Array;
  /** For each entry, the bits that false flips and then those that true flips. */
  readonly #flips: Int32Array;
  #step: Step = () => REJECT;
  #shortcut: Shortcut | undefined;
  #isLast = false;

  constructor(spec: FrontierSpec, words: number, accept: (branch: number) => void, budget: Budget) {
    const entries = spec.shortcut === undefined ? 0 : 4 ** MAX_FIELD_BITS;
    this.#spec = spec;
    this.#words = words;
    this.#accept = accept;
    this.#kinds = budget.allocate(Uint8Array, entries);
    this.#flips = budget.allocate(Int32Array, entries * 2 * words);
  }

  /** Gets ready for a level, and says whether it has a shortcut. */
  beginLevel(level: number, records: number): boolean {
    const spec = this.#spec;
    this.#step = spec.step(level);
    this.#isLast = level === spec.variables.length - 1;
    const shortcut = records < MIN_SHORTCUT_RECORDS || this.#isLast ? undefined : spec.shortcut?.(level);
    this.#shortcut = shortcut !== undefined && shortcut.fields.size <= MAX_FIELD_BITS ? shortcut : undefined;
    this.#kinds.fill(0);
    return this.#shortcut !== undefined;
  }

  /** Branches states from `first` until `end` or until the page is full, and returns the first one left. */
  fill(page: Page, states: Int32Array, first: number, end: number): number {
    let state = first;
    for (;;) {
      const last = Math.min(end, state + Math.floor((page.data.length - page.length) / (2 * page.stride)));
      if (last === state) return state;
      if (this.#shortcut === undefined) for (; state < last; state++) this.#branch(page, states, state);
      else {
        state = this.#lookUp(page, states, state, last, this.#shortcut);
        if (state < last) this.#learn(page, states, state++, this.#shortcut);
      }
    }
  }

  /** Calls the step on a copy at the page's end, which stays if it goes on. Returns the kind, or 0 if one accepts. */
  #branch(page: Page, states: Int32Array, state: number): number {
    const { data } = page;
    const words = this.#words;
    const from = state * words;
    let kind = KNOWN;
    for (let side = 0; side < 2; side++) {
      const at = page.length;
      data[at] = states[from];
      data[at + 1] = states[from + 1];
      for (let word = 2; word < words; word++) data[at + word] = states[from + word];
      const outcome = this.#step(data, at, side === 1);
      if (outcome === ACCEPT || (outcome === CONTINUE && this.#isLast)) {
        this.#accept(2 * state + side);
        kind &= ~KNOWN;
      } else if (outcome === CONTINUE) {
        data[at + words] = 2 * state + side;
        page.length = at + page.stride;
        kind |= 1 << side;
      }
    }
    return kind < KNOWN ? 0 : kind;
  }

  /** Branches one state, and notes what that did for the others with its two values. */
  #learn(page: Page, states: Int32Array, state: number, shortcut: Shortcut): void {
    const { fields } = shortcut;
    const words = this.#words;
    const from = state * words;
    const a = fields.get(states, from, shortcut.first);
    const b = fields.get(states, from, shortcut.second);
    let at = page.length;
    const kind = this.#branch(page, states, state);
    if (!shortcut.holds(a, b)) return;
    const entry = (a << fields.size) | b;
    this.#kinds[entry] = kind;
    for (let side = 0; side < 2; side++) {
      if (((kind >> side) & 1) === 0) continue;
      const to = (2 * entry + side) * words;
      for (let word = 0; word < words; word++) this.#flips[to + word] = page.data[at + word] ^ states[from + word];
      at += page.stride;
    }
  }

  /** Branches states by the table, and returns the first whose entry is not known. */
  #lookUp(page: Page, states: Int32Array, first: number, end: number, shortcut: Shortcut): number {
    const { data, stride } = page;
    const { size, offsets } = shortcut.fields;
    const kinds = this.#kinds;
    const flips = this.#flips;
    const words = this.#words;
    const mask = (1 << size) - 1;
    const bitA = offsets[shortcut.first];
    const bitB = offsets[shortcut.second];
    let at = page.length;
    let state = first;
    // Both records are always written, and the page's end moves past those that go on: nothing to mispredict.
    for (let from = first * words; state < end; state++, from += words) {
      const entry =
        (((states[from + (bitA >> 5)] >> bitA) & mask) << size) | ((states[from + (bitB >> 5)] >> bitB) & mask);
      const kind = kinds[entry];
      if (kind === 0) break;
      const low = 2 * entry * words;
      const high = low + words;
      const word0 = states[from];
      const word1 = states[from + 1];
      const next = at + (stride & -(kind & 1));
      for (let word = 2; word < words; word++) {
        const value = states[from + word];
        data[at + word] = value ^ flips[low + word];
        data[next + word] = value ^ flips[high + word];
      }
      data[at] = word0 ^ flips[low];
      data[at + 1] = word1 ^ flips[low + 1];
      data[at + words] = state << 1;
      data[next] = word0 ^ flips[high];
      data[next + 1] = word1 ^ flips[high + 1];
      data[next + words] = (state << 1) | 1;
      at = next + (stride & -((kind >> 1) & 1));
    }
    page.length = at;
    return state;
  }
}
