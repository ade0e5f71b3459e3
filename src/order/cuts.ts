import type { Budget } from "../base/budget.ts";
import { Cofactors } from "./cofactor.ts";
import { Level } from "./quasi.ts";

/** What is left above a variable once it is fixed, along with some of those below it. */
interface Frame {
  readonly levels: Level[];
  /** The levels above this one have not been made yet. */
  top: number;
  /** What the nodes of the level that `levels[top]` was copied from became. */
  copies: Int32Array;
}

/**
 * Finds the cut below any set of variables, by taking them out of a quasi-reduced diagram from the lowest up. It keeps
 * the levels that each step leaves, so sets in counting order cost one new level each, on average.
 */
export class Cuts {
  readonly #cofactors: Cofactors;
  /** A frame for each variable, and last the whole diagram. */
  readonly #frames: Frame[];
  /** The variables whose frames are in use. Each was made from the frame of the next. */
  #taken = 0;

  constructor(base: Level[], budget: Budget) {
    this.#cofactors = new Cofactors(budget);
    this.#frames = base.map((_, variable) => ({
      levels: variable === base.length - 1 ? base : Array.from({ length: variable + 1 }, () => new Level()),
      top: 0,
      copies: base[0].pairs,
    }));
  }

  /** The cut, which holds until the next call. */
  at(set: number): Level {
    const frames = this.#frames;
    // The set's first few variables are on top already. Their levels, often the widest, are not needed.
    const top = 31 - Math.clz32(~set & (set + 1));
    const taken = set & (set + 1);
    const stale = (1 << (32 - Math.clz32(taken ^ this.#taken))) - 1;
    const kept = (taken & ~stale) | (1 << (frames.length - 1));
    let parent = frames[31 - Math.clz32(kept & -kept)];
    let rest = taken & stale;
    if (parent.top > top) {
      parent = frames[frames.length - 1];
      rest = taken;
    }
    while (rest !== 0) {
      const variable = 31 - Math.clz32(rest);
      const frame = frames[variable];
      if ((stale >> variable) & 1) {
        frame.levels[variable] = parent.levels[variable + 1];
        frame.copies = parent.levels[variable].pairs;
        frame.top = variable;
      }
      for (; frame.top > top; frame.top--) {
        const level = frame.top - 1;
        this.#cofactors.copy(parent.levels[level], frame.copies, frame.levels[level + 1], frame.levels[level], level);
        frame.copies = frame.levels[level].copies;
      }
      parent = frame;
      rest ^= 1 << variable;
    }
    this.#taken = taken;
    return parent.levels[top];
  }
}
