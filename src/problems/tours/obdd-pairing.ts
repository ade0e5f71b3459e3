import type { Budget } from "../../base/budget.ts";
import { Choice, type Choices } from "./obdd-choices.ts";

const { RED, PARITY, TAKE, SKIP, FORCED } = Choice;
const STEPS_PER_VISIT = 36;
const VISITS_PER_BATCH = 1 << 14;
/** Progress is measured in the ways to serve this many black vertices after the corner. */
const MILESTONE_DEPTH = 6;

/**
 * Counts the pairs of matchings that form one cycle: those that cross the fold an even number of times, then an odd.
 * The first matching takes the corner's first move and the second its other, so each cycle is met once.
 *
 * Knuth completes the first matching before he traverses the second. Here both advance together, one black vertex a
 * step: a short cycle shows at the same vertex either way, and what many pairs begin with is traversed only once.
 * A pair is also dropped as soon as both matchings are bound to use one edge. The recursion is one call deep for
 * every four squares of the board, whose size the caller limits.
 */
export function pairMatchings({ entries, root }: Choices, vertices: number, budget: Budget): number[] {
  const corner = entries[root + SKIP];
  if (corner === 0) return [0, 0];
  // The edges so far form paths between red vertices. `opposite` joins each path's two ends; a lone vertex is both.
  const opposite = Int32Array.from({ length: vertices }, (_, vertex) => vertex);
  opposite[entries[root + RED]] = entries[corner + RED];
  opposite[entries[corner + RED]] = entries[root + RED];
  const cycles = new Float64Array(2);
  const blacks = vertices / 2 - 1;
  const milestone = blacks - MILESTONE_DEPTH;
  const tally = { visits: 0, passed: 0, milestones: 0, floor: milestone };

  /** Tries each pair of choices at one black vertex, `left` from the end. The last vertex closes the only path. */
  function extend(firsts: number, seconds: number, parity: number, left: number): void {
    if (++tally.visits === VISITS_PER_BATCH) pay();
    if (left === milestone) tally.passed++;
    if (left === tally.floor) return;
    for (let first = firsts; first !== 0; first = entries[first + SKIP]) {
      const red = entries[first + RED];
      const end = opposite[red];
      const forced = entries[first + FORCED];
      for (let second = seconds; second !== 0; second = entries[second + SKIP]) {
        if ((forced & entries[second + FORCED]) !== 0) continue;
        const sum = parity ^ entries[first + PARITY] ^ entries[second + PARITY];
        const otherRed = entries[second + RED];
        if (left === 1) cycles[sum]++;
        else if (otherRed !== end) {
          const otherEnd = opposite[otherRed];
          opposite[end] = otherEnd;
          opposite[otherEnd] = end;
          extend(entries[first + TAKE], entries[second + TAKE], sum, left - 1);
          opposite[end] = red;
          opposite[otherEnd] = otherRed;
        }
      }
    }
  }

  function pay(): void {
    budget.spend(STEPS_PER_VISIT * tally.visits);
    tally.visits = 0;
    if (tally.milestones > 0) budget.progress(tally.passed / tally.milestones);
  }

  const traverse = () =>
    extend(entries[root + TAKE], entries[corner + TAKE], entries[root + PARITY] ^ entries[corner + PARITY], blacks);
  // A first traversal stops at the milestones, to count them.
  if (milestone > 0) traverse();
  Object.assign(tally, { milestones: tally.passed, passed: 0, floor: 0 });
  traverse();
  pay();
  return [...cycles];
}
