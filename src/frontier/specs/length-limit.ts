import type { Budget } from "../../base/budget.ts";
import type { Frontier } from "../frontier.ts";
import { CONTINUE, type FrontierSpec, REJECT } from "../spec.ts";
import { Distances } from "./distances.ts";
import { END, type Mates } from "./mates.ts";

/**
 * Keeps the routes of at most `maxLength` edges. One more word holds how many edges may still be taken, and a state
 * is dropped as soon as its pieces lie too far apart to be joined with those.
 */
export function limitLength(
  spec: FrontierSpec,
  frontier: Frontier,
  mates: Mates,
  closed: boolean,
  maxLength: number,
  budget: Budget,
): FrontierSpec {
  const { words, variables } = spec;
  const { width } = frontier;
  const distances = new Distances(frontier, variables.length, maxLength + 1, budget);
  const { matrix } = distances;
  const ends = new Int32Array(width);
  const endMates = new Int32Array(width);

  /** Each end but the loose ones needs a link to another, and a link serves two ends. */
  const edgesNeeded = (state: Int32Array, at: number): number => {
    let count = 0;
    for (let slot = 0; slot < width; slot++) {
      const value = mates.get(state, at, slot);
      if (value < END) continue;
      ends[count] = slot;
      endMates[count++] = value - END;
    }
    let sum = 0;
    let longest = 0;
    let second = 0;
    for (let end = 0; end < count; end++) {
      const row = ends[end] * width;
      const barred = closed && count === 2 ? -1 : endMates[end];
      let nearest = 2 * maxLength + 1;
      for (let other = 0; other < count; other++) {
        if (other !== end && ends[other] !== barred) nearest = Math.min(nearest, matrix[row + ends[other]]);
      }
      sum += nearest;
      second = Math.max(second, Math.min(longest, nearest));
      longest = Math.max(longest, nearest);
    }
    const loose = mates.looseEnds(state, at);
    return (sum - (loose > 0 ? longest : 0) - (loose > 1 ? second : 0) + 1) >> 1;
  };

  return {
    variables,
    words: words + 1,
    cost: 20 + 3 * width + 4 * Math.min(width, maxLength),
    start(state) {
      state[words] = maxLength;
      return spec.start?.(state) ?? CONTINUE;
    },
    step(level) {
      const step = spec.step(level);
      const { live, unseen } = frontier.edge(level);
      // An allowance that the rest of the graph cannot use up need not be told from a larger one.
      const usable = Math.min(live + unseen, variables.length - 1 - level);
      distances.moveTo(level + 1);
      return (state, at, take) => {
        const allowed = Math.min(usable, state[at + words] - (take ? 1 : 0));
        if (allowed < 0) return REJECT;
        const outcome = step(state, at, take);
        state[at + words] = allowed;
        return outcome === CONTINUE && edgesNeeded(state, at) > allowed ? REJECT : outcome;
      };
    },
  };
}
