import type { Budget } from "../base/budget.ts";
import { attempt } from "./attempt.ts";
import { improve, sifterFor } from "./improve.ts";
import { Movable } from "./movable.ts";
import { type Goal, givenArrangement } from "./problem.ts";
import { type Level, quasiLevels } from "./quasi.ts";
import type { OrderRecord } from "./record.ts";
import type { Guide } from "./search.ts";
import type { Span } from "./used-variables.ts";

/** The steps to spend on a tighter bound: so many for each set that the search might visit, up to a limit. */
const IMPROVING_STEPS_PER_SET = 16;
const MAX_IMPROVING_STEPS = 3e8;

/** Where an exact search starts from. */
export interface Prepared {
  readonly levels: Level[];
  readonly guide: Guide;
}

/**
 * Finds a small order, whose diagram is quick to search and whose size bounds the search, and the symmetries. All
 * that is optional: it takes at most half of the budget's steps, and the given order serves if it runs out.
 */
export function prepare(smallest: OrderRecord, goals: readonly Goal[], budget: Budget): Prepared {
  const { diagram, span } = smallest.problem;
  const count = span.bottom - span.top;
  const sifted = attempt(budget, budget.stepsLeft / 2, (share) => {
    const movable = new Movable(diagram, share);
    const deadline = share.stepLimit / 2;
    sifterFor(movable, smallest, deadline).converge();
    const classes = symmetryClasses(movable, span);
    const extra = Math.min(IMPROVING_STEPS_PER_SET * 2 ** count, MAX_IMPROVING_STEPS);
    if (goals.length === 1 && goals[0] === "best")
      improve(movable, smallest, Math.min(deadline, share.stepsSpent + extra));
    return { diagram: movable.finish(), classes };
  });
  const { ranks } = sifted ? smallest.arrangement : givenArrangement(smallest.problem);
  const classes = sifted?.classes ?? ranks;
  const elders = ranks.map((rank) =>
    ranks.reduce(
      (set, other, variable) => (other < rank && classes[other] === classes[rank] ? set | (1 << variable) : set),
      0,
    ),
  );
  const levels = quasiLevels(sifted?.diagram ?? diagram, span, budget);
  if (sifted) budget.free(sifted.diagram.lo, sifted.diagram.hi);
  return { levels, guide: { ranks, elders, bound: smallest.size } };
}

/**
 * For each rank, a rank that stands for all the variables that are symmetric with it. Each variable rises until it
 * meets one of its class, which at most doubles the diagram, and goes back.
 */
function symmetryClasses(movable: Movable, { top, bottom }: Span): number[] {
  const { order } = movable;
  const classes = new Array<number>(bottom - top);
  for (let home = top; home < bottom; home++) {
    const variable = order[home];
    let level = home;
    while (level > top && !movable.isSymmetric(level - 1)) movable.swap(--level);
    classes[variable - top] = level > top ? classes[order[level - 1] - top] : variable - top;
    movable.move(variable, home);
  }
  return classes;
}
