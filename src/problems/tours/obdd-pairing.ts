import type { Budget } from "../../base/budget.ts";
import { Choice, type Choices } from "./obdd-choices.ts";

const { RED, PARITY, TAKE, SKIP, FORCED } = Choice;
const STEPS_PER_VISIT = 38;
const VISITS_PER_BATCH = 1 << 14;

/**
 * A frame is the state at one black vertex: each matching's choice, where the second's choices start, the parity
 * before the vertex, and the two ends of the path through it. Frame 0 is the corner's.
 */
const [FIRST, SECOND, SECONDS, SUM, END, OTHER_END] = [0, 1, 2, 3, 4, 5];
const FRAME = 6;

/**
 * Counts the pairs of matchings that form one cycle: those that cross the fold an even number of times, then an odd.
 * The first matching takes the corner's first move and the second its other, so each cycle is met once.
 *
 * Knuth completes the first matching before he traverses the second. Here both advance together, one black vertex a
 * step: a short cycle shows at the same vertex either way, and what many pairs begin with is traversed only once.
 * A pair is also dropped as soon as both matchings are bound to use one edge.
 */
export function pairMatchings({ entries, root }: Choices, vertices: number, budget: Budget): number[] {
  const cycles = new Float64Array(2);
  const opposite = Int32Array.from({ length: vertices }, (_, vertex) => vertex);
  const frames = new Int32Array((FRAME * vertices) / 2);
  frames[FIRST] = root;
  frames[SECOND] = entries[root + SKIP];
  for (let top = 0; top >= 0; ) {
    top = traverse(entries, opposite, frames, top, cycles);
    budget.spend(STEPS_PER_VISIT * VISITS_PER_BATCH);
    budget.progress(top < 0 ? 1 : fractionDone(entries, frames, top));
  }
  return [...cycles];
}

/**
 * Goes on from the frame at `from` for one batch, and returns the frame that it stopped at, or -1 at the end.
 * The edges of the frames below the top form paths between red vertices. `opposite` joins each path's two ends, and a
 * lone vertex is both. Only the last black vertex may join the two ends of a path, which is then the only one.
 */
function traverse(entries: Int32Array, opposite: Int32Array, frames: Int32Array, from: number, cycles: Float64Array) {
  const last = frames.length - FRAME;
  let top = from;
  let first = frames[top + FIRST];
  let second = frames[top + SECOND];
  let seconds = frames[top + SECONDS];
  let sum = frames[top + SUM];
  for (let visits = 0; visits < VISITS_PER_BATCH; ) {
    const end = opposite[entries[first + RED]];
    const forced = entries[first + FORCED];
    const closing = top === last ? -1 : end;
    while (second !== 0 && ((forced & entries[second + FORCED]) !== 0 || entries[second + RED] === closing)) {
      second = entries[second + SKIP];
    }
    if (second !== 0) {
      const parity = sum ^ entries[first + PARITY] ^ entries[second + PARITY];
      if (top === last) {
        cycles[parity]++;
        second = entries[second + SKIP];
        continue;
      }
      const otherEnd = opposite[entries[second + RED]];
      opposite[end] = otherEnd;
      opposite[otherEnd] = end;
      frames[top + FIRST] = first;
      frames[top + SECOND] = second;
      frames[top + SECONDS] = seconds;
      frames[top + SUM] = sum;
      frames[top + END] = end;
      frames[top + OTHER_END] = otherEnd;
      top += FRAME;
      first = entries[first + TAKE];
      second = seconds = entries[second + TAKE];
      sum = parity;
      visits++;
      continue;
    }
    first = entries[first + SKIP];
    second = seconds;
    if (first !== 0) continue;
    if (top === 0) return -1;
    top -= FRAME;
    first = frames[top + FIRST];
    second = frames[top + SECOND];
    seconds = frames[top + SECONDS];
    sum = frames[top + SUM];
    opposite[frames[top + END]] = entries[first + RED];
    opposite[frames[top + OTHER_END]] = entries[second + RED];
    second = entries[second + SKIP];
  }
  frames.set([first, second, seconds, sum], top);
  return top;
}

/** An estimate that never falls: it takes all pairs of choices at a vertex to lead to equal work. */
function fractionDone(entries: Int32Array, frames: Int32Array, top: number): number {
  const choicesFrom = (choice: number): number => (choice === 0 ? 0 : 1 + choicesFrom(entries[choice + SKIP]));
  let done = 0;
  for (let frame = FRAME, share = 1; frame < top && share > 1e-9; frame += FRAME) {
    const firsts = choicesFrom(entries[frames[frame - FRAME + FIRST] + TAKE]);
    const seconds = choicesFrom(frames[frame + SECONDS]);
    const firstsDone = firsts - choicesFrom(frames[frame + FIRST]);
    share /= firsts * seconds;
    done += share * (firstsDone * seconds + seconds - choicesFrom(frames[frame + SECOND]));
  }
  return done;
}
