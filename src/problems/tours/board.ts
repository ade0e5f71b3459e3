import { BadRequestError } from "../../base/errors.ts";
import type { Graph } from "../../base/graph.ts";
import { checkSize } from "../../base/limits.ts";
import { knight } from "../graphs/named.ts";
import { foldedBoard } from "./folded-board.ts";

/** Past this, no memory holds a frontier across the board. */
const MAX_SHORTER_SIDE = 12;
const MAX_SQUARES = 50_000;

export const SYMMETRIES = ["half-turn", "none"] as const;

/** Which closed knight's tours are meant: those that a half turn of the board leaves as they are, or all. */
export interface Board {
  readonly rows: number;
  readonly columns: number;
  readonly symmetry: (typeof SYMMETRIES)[number];
}

export function checkBoard({ rows, columns, symmetry }: Board): void {
  if (![rows, columns].every((side) => Number.isInteger(side) && side >= 1)) {
    throw new BadRequestError(`a board's sides must be whole numbers from 1 up, not ${rows} and ${columns}`);
  }
  if (symmetry === "half-turn" && (rows % 2 === 1 || columns % 2 === 1)) {
    throw new BadRequestError(
      `half-turn symmetry needs both sides even, not ${rows}x${columns}; set symmetry=none for all closed tours`,
    );
  }
  checkSize(Math.min(rows, columns), MAX_SHORTER_SIDE, "squares along the board's shorter side");
  checkSize(rows * columns, MAX_SQUARES, "squares");
}

/**
 * The graph whose Hamiltonian cycles are the tours: with `crosses`, those that cross an odd number of times. The
 * board is stood upright first, so that it and its transpose are one problem.
 */
export function movesOf(board: Board): Graph & { readonly crosses?: readonly boolean[] } {
  checkBoard(board);
  const rows = Math.max(board.rows, board.columns);
  const columns = Math.min(board.rows, board.columns);
  if (board.symmetry === "half-turn") return foldedBoard(rows, columns);
  const graph = knight(rows, columns);
  // A knight changes colour at each move, so no closed tour has an odd length.
  return graph.vertices.length % 2 === 1 ? { ...graph, edges: [] } : graph;
}
