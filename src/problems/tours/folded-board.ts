import type { Graph } from "../../base/graph.ts";

/** The knight's moves as (down, right), in the order of Knuth's OBDD program. */
const MOVES = [
  [2, -1],
  [-2, 1],
  [2, 1],
  [-2, -1],
  [1, -2],
  [-1, 2],
  [1, 2],
  [-1, -2],
] as const;

/**
 * A board on which each square is one vertex with its image under the half turn. A cycle through all vertices is a
 * symmetric tour when it crosses the fold an odd number of times, and otherwise two cycles of half the length.
 */
export interface FoldedBoard extends Graph {
  /** For each edge, whether its move leaves the upper half. */
  readonly crosses: readonly boolean[];
}

/**
 * Folds a board whose sides are even. The vertices are the squares of the upper half, in row-major order. Each edge
 * leads from a square whose row and column have an even sum, and they come in the order of those squares.
 */
export function foldedBoard(rows: number, columns: number): FoldedBoard {
  const half = (rows * columns) / 2;
  const vertices: string[] = [];
  const edges: [number, number][] = [];
  const crosses: boolean[] = [];
  for (let square = 0; square < half; square++) {
    const [row, column] = [Math.floor(square / columns), square % columns];
    vertices.push(`${row}.${column}`);
    if ((row + column) % 2 === 1) continue;
    for (const [down, right] of MOVES) {
      if (row + down < 0 || row + down >= rows || column + right < 0 || column + right >= columns) continue;
      const target = square + down * columns + right;
      edges.push([square, target < half ? target : 2 * half - 1 - target]);
      crosses.push(target >= half);
    }
  }
  return { vertices, edges, crosses };
}
