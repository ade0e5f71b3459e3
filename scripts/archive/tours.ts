import type { Board } from "../../src/problems/tours/board.ts";
import { tourDiagram, tourDiagramName } from "../../src/problems/tours/numbered.ts";
import type { Entry, NamedDiagram } from "./entry.ts";

/** Boards up to this many squares count in a fraction of a second. */
const CHEAP_SQUARES = { "half-turn": 64, none: 42 };

function range(first: number, last: number, step = 1): number[] {
  return Array.from({ length: (last - first) / step + 1 }, (_, index) => first + step * index);
}

/** Each count is checked under a second order of the moves. */
function entriesOf(rows: number, columns: number, symmetry: Board["symmetry"]): Entry[] {
  const isFolded = symmetry === "half-turn";
  return [...new Set([`${rows}x${columns}`, `${columns}x${rows}`])].map((size) => {
    const request = `/v1/tours/${size}${isFolded ? "" : "?symmetry=none"}`;
    return {
      path: `tours/${isFolded ? "" : "all-"}${size}.json`,
      request,
      method: isFolded ? "frontier search on the folded board, with parity" : "frontier search",
      cheap: rows * columns <= CHEAP_SQUARES[symmetry],
      confirmedBy: `${request}${isFolded ? "?" : "&"}seed=1`,
    };
  });
}

export const TOURS: Entry[] = [
  ...range(6, 20, 2).flatMap((columns) => entriesOf(6, columns, "half-turn")),
  ...range(8, 10, 2).flatMap((columns) => entriesOf(8, columns, "half-turn")),
  ...range(5, 12).flatMap((columns) => entriesOf(6, columns, "none")),
  ...entriesOf(7, 8, "none"),
  ...entriesOf(10, 10, "half-turn"),
  // McKay's count is published, so one search is enough.
  { ...entriesOf(8, 8, "none")[0], confirmedBy: undefined },
];

const CHESSBOARD: Board = { rows: 8, columns: 8, symmetry: "half-turn" };

export const TOUR_DIAGRAMS: NamedDiagram[] = [
  { name: tourDiagramName(CHESSBOARD), build: (budget) => tourDiagram(CHESSBOARD, budget) },
];
