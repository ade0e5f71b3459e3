import type { Budget } from "../../base/budget.ts";
import { BadRequestError } from "../../base/errors.ts";
import { checkSize } from "../../base/limits.ts";
import { countSolutions } from "../../diagram/count.ts";
import { sizeOf } from "../../diagram/diagram.ts";
import { foldedBoard } from "./folded-board.ts";
import { suppressZeros } from "./obdd-choices.ts";
import { perfectMatchings } from "./obdd-matchings.ts";
import { pairMatchings } from "./obdd-pairing.ts";

/** Pairing meets every tour, and a board of more squares with room for tours has over 2^49. */
const MAX_SQUARES_WITH_TOURS = 120;
/** A board with a side of 2 or 4 has no tour, but still has matchings. */
const MAX_SQUARES = 2000;
const STEPS_PER_CYCLE = 140;

export interface ObddTours {
  /** Closed tours that a half turn of the board leaves unchanged. */
  readonly count: bigint;
  /** Pairs of cycles, each through half the squares, that a half turn swaps. */
  readonly pseudo: bigint;
  /** The perfect matchings' OBDD: its solutions, its size with sinks, and the nodes that zero suppression drops. */
  readonly matchings: { readonly count: bigint; readonly size: number; readonly removed: number };
}

/** Counts symmetric knight's tours by the method of Knuth's program OBDD: a tour is two perfect matchings. */
export function countToursByObdd(rows: number, columns: number, budget: Budget): ObddTours {
  if (![rows, columns].every((side) => side > 0 && side % 2 === 0)) {
    throw new BadRequestError(`the OBDD method needs even numbers of rows and columns, not ${rows}x${columns}`);
  }
  const squares = rows * columns;
  const hasTours = Math.min(rows, columns) > 4;
  checkSize(squares, hasTours ? MAX_SQUARES_WITH_TOURS : MAX_SQUARES, "squares for the OBDD method");
  // From 6x6 on, the cycles more than double with every two squares.
  if (hasTours) budget.expect({ steps: STEPS_PER_CYCLE * 2 ** (squares / 2 - 11) });

  return budget.scoped(() => {
    const board = foldedBoard(rows, columns);
    const obdd = perfectMatchings(board, budget);
    const [matchings] = countSolutions(obdd, budget);
    const choices = suppressZeros(obdd, board, budget);
    const [pseudo, count] = pairMatchings(choices, board.vertices.length, budget).map(BigInt);
    return { count, pseudo, matchings: { count: matchings, size: sizeOf(obdd), removed: choices.removed } };
  });
}
