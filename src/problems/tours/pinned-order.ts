import type { Graph } from "../../base/graph.ts";
import type { Board } from "./board.ts";

// These orders define each tour's number, and numbers never change: add no board here, and alter no entry.

/** Boards, upright and folded, on which the plain sweep is too wide. Each lists indices into the board's edges. */
const LISTED: Record<string, string> = {};

/** The order of the edges of `movesOf(board)`: as listed, or else by their later square and then their earlier one. */
export function pinnedOrder({ rows, columns, symmetry }: Board, { edges }: Graph): number[] {
  const listed = symmetry === "half-turn" && LISTED[`${Math.max(rows, columns)}x${Math.min(rows, columns)}`];
  if (listed) return listed.trim().split(/\s+/).map(Number);
  const later = edges.map(([u, v]) => Math.max(u, v));
  const earlier = edges.map(([u, v]) => Math.min(u, v));
  return [...edges.keys()].sort((a, b) => later[a] - later[b] || earlier[a] - earlier[b] || a - b);
}
