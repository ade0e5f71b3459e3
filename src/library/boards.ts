import { QUEENS_METHODS, type QueensMethod, queensDiagram } from "../problems/queens/queens.ts";
import { type Board, SYMMETRIES } from "../problems/tours/board.ts";
import { countTours as countBoardTours, type TourCount } from "../problems/tours/count.ts";
import { tourAt, tourDiagram } from "../problems/tours/numbered.ts";
import { DecisionDiagram } from "./decision-diagram.ts";
import { budgetOf, checkChoice, type Options, wholeNumber } from "./options.ts";

export interface TourOptions extends Options {
  /** The tours that a half turn of the board leaves unchanged (the default; both sides even), or all closed tours. */
  readonly symmetry?: Board["symmetry"];
}

/** A board's closed knight's tours, numbered as in the API. */
export interface Tours {
  /** One solution a tour, in the order of their numbers. Its variables are the moves. */
  readonly diagram: DecisionDiagram;
  /** The squares of one tour, in the order visited. */
  squares(number: number | bigint): string[];
}

/** The BDD of the ways to place n queens, none attacking another. Its variables are the squares `row.column`. */
export function queens(n: number, options: Options & { method?: QueensMethod } = {}): DecisionDiagram {
  checkChoice("method", options.method, QUEENS_METHODS);
  return new DecisionDiagram(queensDiagram(n, options.method ?? "search", budgetOf(options)));
}

/** Counts closed knight's tours, each set of moves once, without making their diagram. */
export function countTours(rows: number, columns: number, options: TourOptions = {}): TourCount {
  return countBoardTours(boardOf(rows, columns, options), 0, budgetOf(options));
}

export function tours(rows: number, columns: number, options: TourOptions = {}): Tours {
  const board = boardOf(rows, columns, options);
  const diagram = tourDiagram(board, budgetOf(options));
  return {
    diagram: new DecisionDiagram(diagram),
    squares: (number) => tourAt(board, diagram, wholeNumber(number, "a tour's number"), budgetOf()),
  };
}

function boardOf(rows: number, columns: number, { symmetry = "half-turn" }: TourOptions): Board {
  checkChoice("symmetry", symmetry, SYMMETRIES);
  return { rows, columns, symmetry };
}
