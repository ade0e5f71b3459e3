import type { Frontier } from "../frontier.ts";
import { CONTINUE, type FrontierSpec, REJECT } from "../spec.ts";
import type { Gaps } from "./gaps.ts";

/**
 * Keeps the routes of at most `maxLength` edges. One more word holds how many edges may still be taken, and a state
 * is dropped as soon as its pieces lie too far apart to be joined with those.
 */
export function limitLength(spec: FrontierSpec, gaps: Gaps, frontier: Frontier, maxLength: number): FrontierSpec {
  const { words, variables } = spec;
  const { width } = frontier;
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
      gaps.moveTo(level);
      return (state, at, take) => {
        const allowed = Math.min(usable, state[at + words] - (take ? 1 : 0));
        if (allowed < 0) return REJECT;
        const outcome = step(state, at, take);
        state[at + words] = allowed;
        return outcome === CONTINUE && gaps.exceed(state, at, allowed) ? REJECT : outcome;
      };
    },
  };
}
