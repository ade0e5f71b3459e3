import { BadRequestError, quote } from "../../base/errors.ts";
import type { Graph } from "../../base/graph.ts";
import { checkSize, MAX_VARIABLES } from "../../base/limits.ts";
import { usa } from "./usa.ts";

type Move = readonly [down: number, right: number];

function checkSide(length: number): void {
  if (!Number.isInteger(length) || length < 1) {
    throw new BadRequestError(`a graph's size must be a whole number from 1 up, not ${length}`);
  }
}

/** Squares named `row.column` in row-major order, each joined to those that one of `moves` reaches. */
function board(rows: number, columns: number, moves: readonly Move[]): Graph {
  checkSide(rows);
  checkSide(columns);
  checkSize(rows * columns, MAX_VARIABLES, "vertices");
  const fits = ([down, right]: Move) => Math.max(0, rows - down) * Math.max(0, columns - Math.abs(right));
  checkSize(
    moves.reduce((sum, move) => sum + fits(move), 0),
    MAX_VARIABLES,
    "edges",
  );
  const vertices: string[] = [];
  const edges: [number, number][] = [];
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      const square = vertices.push(`${row}.${column}`) - 1;
      for (const [down, right] of moves) {
        if (row + down >= rows || column + right < 0 || column + right >= columns) continue;
        edges.push([square, square + down * columns + right]);
      }
    }
  }
  return { vertices, edges };
}

/** A grid of `rows` by `columns` vertices, named `row.column` from 0. */
export function grid(rows: number, columns: number): Graph {
  return board(rows, columns, [
    [0, 1],
    [1, 0],
  ]);
}

/** The moves of a chess king between squares named `row.column`. */
export function king(rows: number, columns: number): Graph {
  return board(rows, columns, [
    [0, 1],
    [1, -1],
    [1, 0],
    [1, 1],
  ]);
}

/** The moves of a chess knight between squares named `row.column`. */
export function knight(rows: number, columns: number): Graph {
  return board(rows, columns, [
    [1, -2],
    [1, 2],
    [2, -1],
    [2, 1],
  ]);
}

/** The vertices `0` to `n - 1`, each joined to every other. */
export function complete(n: number): Graph {
  checkSide(n);
  checkSize((n * (n - 1)) / 2, MAX_VARIABLES, "edges");
  const edges: [number, number][] = [];
  for (let u = 0; u < n; u++) for (let v = u + 1; v < n; v++) edges.push([u, v]);
  return { vertices: Array.from({ length: n }, (_, vertex) => String(vertex)), edges };
}

/** The graph that a name such as `grid:8x8` stands for. */
export function namedGraph(name: string): Graph {
  const [, kind, first, second] = /^([a-z]+)(?::(\d+)(?:[x×](\d+))?)?$/.exec(name.trim().toLowerCase()) ?? [];
  if (kind === "usa" && first === undefined) return usa();
  if (kind === "complete" && first !== undefined && second === undefined) return complete(Number(first));
  if ((kind === "grid" || kind === "king" || kind === "knight") && second !== undefined) {
    return { grid, king, knight }[kind](Number(first), Number(second));
  }
  throw new BadRequestError(
    `there is no graph ${quote(name)}; name one like grid:8x8, king:6x6, knight:6x6, complete:5 or usa`,
  );
}
