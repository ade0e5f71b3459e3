import type { Fields } from "./fields.ts";

/** No solution begins with the decisions so far. */
export const REJECT = 0;
/** The decisions so far are a solution, and every later variable is false. */
export const ACCEPT = 1;
/** The search goes on from the updated state. After the last variable this accepts. */
export const CONTINUE = 2;

export type Outcome = typeof REJECT | typeof ACCEPT | typeof CONTINUE;

/** Decides one variable: updates in place the state whose first word is `state[at]`, and touches no other word. */
export type Step = (state: Int32Array, at: number, take: boolean) => Outcome;

/**
 * Two fields that tell all that a level's step will do: whether it rejects, and which bits of the state it flips.
 * The engine then calls the step once for each pair of values, and looks the rest up.
 */
export interface Shortcut {
  readonly fields: Fields;
  readonly first: number;
  readonly second: number;
  /** Whether that holds for these two values. */
  holds(first: number, second: number): boolean;
}

/**
 * A family of sets, told as a machine that decides one variable after another. Its state holds what the decisions
 * so far mean for the rest. Equal states are merged, so the less a state remembers, the faster the search.
 */
export interface FrontierSpec {
  /** Distinct names, in the order in which they are decided. */
  readonly variables: readonly string[];
  /** The number of 32-bit words in a state. */
  readonly words: number;
  /** Sets up the first state, which is all zeros without it. */
  start?(state: Int32Array): Outcome;
  /** The step that decides variable `level`. It is asked for once a level, and used until the next is asked for. */
  step(level: number): Step;
  /** Speeds up a level whose step depends on only two fields. */
  shortcut?(level: number): Shortcut;
  /** Whether a level's step seldom makes two states equal, so that merging can wait for the next. */
  keepsApart?(level: number): boolean;
  /** About how many nanoseconds a step takes, if that is more than a few. */
  readonly cost?: number;
}

/** The spec of the family that holds only the empty set (ACCEPT), or nothing at all (REJECT). */
export function constantSpec(variables: readonly string[], outcome: typeof ACCEPT | typeof REJECT): FrontierSpec {
  return { variables, words: 1, start: () => outcome, step: () => () => REJECT };
}

/** The members of a family that hold an odd number of the marked variables. */
export function oddSpec(spec: FrontierSpec, marked: readonly boolean[]): FrontierSpec {
  const { variables, words } = spec;
  return {
    variables,
    cost: spec.cost,
    keepsApart: spec.keepsApart,
    words: words + 1,
    start(state) {
      const outcome = spec.start?.(state) ?? CONTINUE;
      return outcome === CONTINUE && variables.length > 0 ? CONTINUE : REJECT;
    },
    step(level) {
      const step = spec.step(level);
      const isLast = level === variables.length - 1;
      return (state, at, take) => {
        if (take && marked[level]) state[at + words] ^= 1;
        const outcome = step(state, at, take);
        return (outcome === ACCEPT || isLast) && state[at + words] === 0 ? REJECT : outcome;
      };
    },
  };
}
