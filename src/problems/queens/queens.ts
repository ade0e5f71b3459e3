import type { Budget } from "../../base/budget.ts";
import { BadRequestError, NotFoundError } from "../../base/errors.ts";
import { checkSize } from "../../base/limits.ts";
import type { Diagram } from "../../diagram/diagram.ts";
import { queensByApply } from "./by-apply.ts";
import { queensBySearch } from "./by-search.ts";
import { searchQueens } from "./search.ts";

export const QUEENS_METHODS = ["search", "apply"] as const;
export type QueensMethod = (typeof QUEENS_METHODS)[number];

/** The diagram of the next size has more nodes than an array can number. */
const MAX_QUEENS = 16;

/** What a node of the result costs at the least. Apply passes through diagrams over ten times as large. */
const COSTS = { search: { steps: 100, bytes: 16 }, apply: { steps: 3000, bytes: 400 } };

/** The BDD of the ways to place n queens on an n by n board, a variable a square, row by row. */
export function queensDiagram(n: number, method: QueensMethod, budget: Budget): Diagram {
  if (!Number.isInteger(n) || n < 1) throw new BadRequestError("the number of queens must be a whole number from 1 up");
  checkSize(n, MAX_QUEENS, "queens");
  // A slight underestimate: each further queen makes the diagram more than 4.5 times as large.
  const nodes = 4.5 ** n / 170;
  budget.expect({ steps: COSTS[method].steps * nodes, bytes: COSTS[method].bytes * nodes });
  const squares = Array.from({ length: n * n }, (_, square) => `${Math.floor(square / n)}.${square % n}`);
  return (method === "apply" ? queensByApply : queensBySearch)(n, squares, budget);
}

/** The squares of the diagram's solution k. The search stops there, so this works past the sizes that have diagrams. */
export function queensSolution(n: number, k: bigint, budget: Budget): string[] {
  const wanted = Number(k);
  let squares: string[] | undefined;
  let count = 0;
  const visit = (columns: Uint8Array): boolean => {
    if (count++ === wanted) squares = Array.from(columns, (column, row) => `${row}.${column}`);
    return squares !== undefined;
  };
  searchQueens(n, visit, budget);
  if (squares !== undefined) return squares;
  const range = count === 0 ? "no solution" : `the solutions 0 to ${count - 1}`;
  throw new NotFoundError(`there is no solution ${k}: a board of side ${n} has ${range}`);
}
