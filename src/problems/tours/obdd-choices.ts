import type { Budget } from "../../base/budget.ts";
import type { Diagram } from "../../diagram/diagram.ts";
import type { FoldedBoard } from "./folded-board.ts";

/**
 * A choice's entries: an edge's red vertex and parity, the next black vertex's first choice, this vertex's next
 * choice, and a bit for each of the board's last 32 edges that every matching through the choice goes on to use.
 */
export const Choice = { RED: 0, PARITY: 1, TAKE: 2, SKIP: 3, FORCED: 4, SIZE: 5 } as const;

/** The matchings without their nodes whose high branch is 0. A choice is known by its offset; 0 and 1 are the sinks. */
export interface Choices {
  readonly entries: Int32Array;
  readonly root: number;
  readonly removed: number;
}

/** Zero suppression: a node whose high branch is 0 offers no edge, so its parents may point past it. */
export function suppressZeros({ lo, hi, ends, roots }: Diagram, board: FoldedBoard, budget: Budget): Choices {
  const removed = hi.subarray(2).reduce((sum, child) => sum + Number(child === 0), 0);
  const entries = budget.allocate(Int32Array, Choice.SIZE * (lo.length - 1 - removed));
  const offsets = budget.allocate(Int32Array, lo.length);
  offsets[1] = 1;
  let choice = Choice.SIZE;
  for (let edge = board.edges.length - 1, bit = 1; edge >= 0; edge--, bit <<= 1) {
    for (let node = ends[edge + 1]; node < ends[edge]; node++) {
      offsets[node] = hi[node] === 0 ? offsets[lo[node]] : choice;
      if (hi[node] === 0) continue;
      entries[choice + Choice.RED] = board.edges[edge][1];
      entries[choice + Choice.PARITY] = Number(board.crosses[edge]);
      entries[choice + Choice.TAKE] = offsets[hi[node]];
      entries[choice + Choice.SKIP] = offsets[lo[node]];
      entries[choice + Choice.FORCED] = bit | forcedFrom(entries, offsets[hi[node]]);
      choice += Choice.SIZE;
    }
  }
  const root = offsets[roots[0]];
  budget.free(offsets);
  return { entries, root, removed };
}

/** The edges that are forced whichever of a vertex's choices is taken. */
function forcedFrom(entries: Int32Array, start: number): number {
  if (start === 1) return 0;
  let forced = -1;
  for (let choice = start; choice !== 0; choice = entries[choice + Choice.SKIP])
    forced &= entries[choice + Choice.FORCED];
  return forced;
}
