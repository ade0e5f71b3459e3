import type { Budget } from "../base/budget.ts";
import { Level, type Page, PagePool } from "./level.ts";
import { ACCEPT, CONTINUE, type FrontierSpec, type Outcome, REJECT, type Step } from "./spec.ts";
import { StateTable } from "./state-table.ts";

const STEPS_PER_LEVEL = 2000;
const STEPS_PER_RECORD = 18;
const STEPS_PER_WORD = 3;

/**
 * What travels with the states: counts, or the arcs of a diagram. A shard's distinct states are numbered from 0,
 * and state i has the two branches 2i (false) and 2i + 1 (true).
 */
export interface Cargo {
  /** How many words follow the state in a record that is made now. At least 1. */
  readonly words: number;
  /** The most that `words` can become. */
  readonly mostWords: number;
  /** A shard of this many records is about to be merged. */
  beginShard(level: number, records: number): void;
  /** Takes in the cargo of a page, whose records have the states `numbers`. */
  unload(page: Page, numbers: Int32Array): void;
  /** The shard is merged, and has this many states. */
  endShard(states: number): void;
  /** Fills in the cargo of a page of new records. Its first word comes holding the branch that made the record. */
  load(page: Page): void;
  /** This branch is a solution. */
  accept(branch: number): void;
}

/**
 * Frontier search, the method of Knuth's SIMPATH: decide one variable a level, and merge the partial solutions
 * whose states are equal. It holds one level, and of the one before only what has not been used yet.
 */
export class Search {
  readonly pool: PagePool;
  /** The records that wait for the next decision. */
  waiting: Level;
  readonly #spec: FrontierSpec;
  readonly #cargo: Cargo;
  readonly #budget: Budget;
  readonly #table: StateTable;
  readonly #numbers: Int32Array;

  constructor(spec: FrontierSpec, cargo: Cargo, budget: Budget) {
    this.#spec = spec;
    this.#cargo = cargo;
    this.#budget = budget;
    this.#table = new StateTable(spec.words, budget);
    this.pool = new PagePool(spec.words + cargo.mostWords, budget);
    this.#numbers = budget.allocate(Int32Array, Math.floor(this.pool.pageWords / (spec.words + 1)));
    this.waiting = new Level(spec.words, 1, this.pool);
  }

  /** Lets the first state wait, with `first` as its cargo's first word, unless the spec needs no search. */
  start(first: number): Outcome {
    const spec = this.#spec;
    const page = this.pool.take(spec.words + this.#cargo.words);
    const outcome = spec.start?.(page.data.subarray(0, spec.words + 1)) ?? CONTINUE;
    if (outcome !== CONTINUE) return outcome;
    if (spec.variables.length === 0) return ACCEPT;
    page.data[spec.words] = first;
    page.length = page.stride;
    this.waiting.add(page);
    return CONTINUE;
  }

  /** The price of taking one record through one level. */
  get stepsPerRecord(): number {
    const { words, cost = 0 } = this.#spec;
    return STEPS_PER_RECORD + STEPS_PER_WORD * (words + this.#cargo.words) + cost;
  }

  /** Decides variable `level` for every waiting record. */
  advance(level: number): void {
    const { waiting, pool } = this;
    const { words, variables } = this.#spec;
    const cargo = this.#cargo;
    const table = this.#table;
    this.#budget.spend(STEPS_PER_LEVEL + waiting.records * this.stepsPerRecord);
    const step = this.#spec.step(level);
    this.waiting = new Level(words, Level.shardsFor(waiting.records), pool);
    for (const shard of waiting.shards) {
      const records = shard.reduce((sum, page) => sum + page.length / page.stride, 0);
      table.reset(records);
      cargo.beginShard(level, records);
      for (const page of shard.splice(0)) {
        table.merge(page, this.#numbers);
        cargo.unload(page, this.#numbers);
        pool.give(page);
      }
      cargo.endShard(table.size);
      for (let branch = 0; branch < 2 * table.size; ) {
        const page = pool.take(words + cargo.words);
        branch = this.#branch(step, branch, page, level === variables.length - 1);
        cargo.load(page);
        this.waiting.add(page);
      }
    }
  }

  /** Frees all but the waiting records. */
  trim(): void {
    this.#table.free();
    this.pool.drain();
  }

  /** Fills a page with the branches from `first` on that go on, and returns the first that it has not tried. */
  #branch(step: Step, first: number, page: Page, isLast: boolean): number {
    const { states, size } = this.#table;
    const { words } = this.#spec;
    const { data, stride } = page;
    const room = data.length - stride;
    let at = 0;
    let branch = first;
    // A branch is tried on a copy of its state at the end of the page, which the next overwrites unless it goes on.
    for (; branch < 2 * size && at <= room; branch++) {
      for (let word = 0, from = (branch >> 1) * words; word < words; word++) data[at + word] = states[from + word];
      const outcome = step(data, at, (branch & 1) === 1);
      if (outcome === CONTINUE && !isLast) {
        data[at + words] = branch;
        at += stride;
      } else if (outcome !== REJECT) this.#cargo.accept(branch);
    }
    page.length = at;
    return branch;
  }
}
