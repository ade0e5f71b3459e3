import type { Movable } from "./movable.ts";
import { type Arrangement, type Goal, givenArrangement, type Problem, SIGNS, sum } from "./problem.ts";

const STEPS_PER_VARIABLE = 10;

/** The first order seen of the best size seen. It outlives a search that runs out of budget. */
export class OrderRecord {
  readonly problem: Problem;
  readonly sign: number;
  arrangement: Arrangement;
  /** The nodes on the moving levels. */
  size: number;
  readonly #fixedNodes: number;

  constructor(problem: Problem, goal: Goal) {
    this.problem = problem;
    this.sign = SIGNS[goal];
    this.arrangement = givenArrangement(problem);
    this.size = sum(this.arrangement.widths);
    this.#fixedNodes = problem.diagram.lo.length - 2 - this.size;
  }

  /** Takes the present order of a Movable of the problem's diagram, if it is better. */
  note({ order, widths, size, budget }: Movable): void {
    if (this.sign * (size - this.#fixedNodes) >= this.sign * this.size) return;
    const { top, bottom } = this.problem.span;
    const moving = [...order.subarray(top, bottom)];
    this.size = size - this.#fixedNodes;
    this.arrangement = {
      ranks: moving.map((variable) => variable - top),
      widths: moving.map((variable) => widths[variable]),
    };
    budget.spend(STEPS_PER_VARIABLE * moving.length);
  }

  /** Puts a Movable of the problem's diagram in this order. */
  restore(movable: Movable): void {
    const { top } = this.problem.span;
    const variables = this.arrangement.ranks.map((rank) => top + rank);
    movable.arrange(variables, top);
  }
}
