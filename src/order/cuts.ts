import type { Budget } from "../base/budget.ts";
import { Cofactors } from "./cofactor.ts";
import { Level } from "./quasi.ts";

/**
 * Finds the cut below any set of variables, by lifting them out of a quasi-reduced diagram from the lowest up. It
 * keeps the levels that remain after each lift, so sets in counting order cost one new level each, on average.
 */
export class Cuts {
  readonly #cofactors: Cofactors;
  /** Frame v holds levels 0 to v after lifting variable v and those of `#set` below it. The last frame is the base. */
  readonly #frames: Level[][];
  #set = 0;

  constructor(base: Level[], budget: Budget) {
    this.#cofactors = new Cofactors(budget);
    this.#frames = base.slice(1).map((_, variable) => Array.from({ length: variable + 1 }, () => new Level()));
    this.#frames.push(base);
  }

  /** The cut, which holds until the next call. */
  at(set: number): Level {
    const frames = this.#frames;
    const stale = (1 << (32 - Math.clz32(set ^ this.#set))) - 1;
    const kept = (set & ~stale) | (1 << (frames.length - 1));
    let frame = frames[31 - Math.clz32(kept & -kept)];
    for (let rest = set & stale; rest !== 0; ) {
      const variable = 31 - Math.clz32(rest);
      const lifted = frames[variable];
      lifted[variable] = frame[variable + 1];
      if (variable > 0) this.#cofactors.lift(frame, variable, lifted);
      frame = lifted;
      rest ^= 1 << variable;
    }
    this.#set = set;
    return frame[0];
  }
}
