import type { Budget } from "../../base/budget.ts";
import { checkSize } from "../../base/limits.ts";

/** A row's squares are the bits of one word. */
const MAX_SIDE = 30;
const STEPS_PER_QUEEN = 15;
const QUEENS_PER_BATCH = 1 << 14;

/**
 * Calls `visit` with each solution's column for every row, in the order of their numbers, until it returns true.
 * Empty comes before occupied, so that order tries the rightmost column first; bit 0 stands for it.
 */
export function searchQueens(n: number, visit: (columns: Uint8Array) => boolean, budget: Budget): void {
  checkSize(n, MAX_SIDE, "queens");
  const board = (1 << n) - 1;
  const columns = new Uint8Array(n);
  // For each row above `row`: the squares yet to try, and those attacked from above along each of three directions.
  const saved = new Int32Array(4 * n);
  let open = board;
  let straight = 0;
  let leftward = 0;
  let rightward = 0;
  for (let row = 0, placed = 0; open !== 0 || row > 0; ) {
    if (open === 0) {
      row--;
      open = saved[4 * row];
      straight = saved[4 * row + 1];
      leftward = saved[4 * row + 2];
      rightward = saved[4 * row + 3];
      continue;
    }
    const queen = open & -open;
    open ^= queen;
    columns[row] = n - 32 + Math.clz32(queen);
    if (row === n - 1 && visit(columns)) return;
    if (++placed === QUEENS_PER_BATCH) {
      budget.spend(STEPS_PER_QUEEN * placed);
      placed = 0;
    }
    const below = board & ~(straight | queen | ((leftward | queen) << 1) | ((rightward | queen) >> 1));
    if (below === 0) continue;
    saved[4 * row] = open;
    saved[4 * row + 1] = straight;
    saved[4 * row + 2] = leftward;
    saved[4 * row + 3] = rightward;
    row++;
    open = below;
    straight |= queen;
    leftward = ((leftward | queen) << 1) & board;
    rightward = (rightward | queen) >> 1;
  }
}
