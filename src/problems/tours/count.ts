import type { Budget } from "../../base/budget.ts";
import { type Counting, tally } from "../../frontier/count.ts";
import { edgeNames } from "../graphs/edge-names.ts";
import { type Plan, planOf, specOf } from "../graphs/plan.ts";
import { type Board, movesOf } from "./board.ts";

export interface TourCount {
  /** Closed tours, each set of moves counted once. */
  readonly count: bigint;
  /** With half-turn symmetry, the pairs of cycles that cover the board and are each other's image. */
  readonly pseudo?: bigint;
}

/** How a board's tours are counted. Plain JSON. */
export interface TourPlan extends Plan {
  readonly crosses?: readonly boolean[];
}

/** Each `seed` orders the moves in its own way, and so checks the count of another. */
export function planTours(board: Board, seed: number, budget: Budget): TourPlan {
  const moves = movesOf(board);
  return { ...planOf(moves, { family: "hamiltonian-cycles", terminals: [], seed }, budget), crosses: moves.crosses };
}

export function tourCounting(plan: TourPlan, budget: Budget): Counting {
  const { graph, order, crosses } = plan;
  return { spec: specOf(plan, edgeNames(graph), budget), marked: crosses && order.map((edge) => crosses[edge]) };
}

/** What the totals of `tourCounting` mean. */
export function tourCountOf(totals: readonly bigint[]): TourCount {
  return totals.length === 1 ? { count: totals[0] } : { count: totals[1], pseudo: totals[0] };
}

/** Counts a board's closed tours by frontier search. */
export function countTours(board: Board, seed: number, budget: Budget): TourCount {
  return budget.scoped(() => tourCountOf(tally(tourCounting(planTours(board, seed, budget), budget), budget)));
}
