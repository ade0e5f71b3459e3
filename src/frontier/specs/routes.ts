import type { Budget } from "../../base/budget.ts";
import type { Graph } from "../../base/graph.ts";
import { Frontier } from "../frontier.ts";
import { CONTINUE, type FrontierSpec, REJECT, type Shortcut } from "../spec.ts";
import { Gaps } from "./gaps.ts";
import { limitLength } from "./length-limit.ts";
import { END, FREE, FULL, Mates } from "./mates.ts";

/** Which simple paths or cycles a family holds. Each has at least one edge. */
export interface Routes {
  /** Cycles, not paths. Only then may the graph have loops. */
  readonly closed: boolean;
  /** Through every vertex. */
  readonly spanning: boolean;
  /** Up to two distinct vertices at which a path must end. */
  readonly ends: readonly number[];
  /** The most edges. */
  readonly maxLength?: number;
}

/** Paths or cycles, by the mate table of Knuth's SIMPATH. */
export function routeSpec(graph: Graph, variables: readonly string[], routes: Routes, budget: Budget): FrontierSpec {
  const { closed, spanning, ends, maxLength } = routes;
  const frontier = new Frontier(graph, ends);
  const mates = new Mates(frontier.width, closed ? 0 : 2 - ends.length);
  const spec: FrontierSpec = {
    variables,
    words: mates.words,
    cost: 4,
    // Whether a new vertex has an edge tells which branch was taken.
    keepsApart(level) {
      const { u, v } = frontier.edge(level);
      return [u, v].some(({ enters, remaining }) => enters && remaining > 0) && mates.loose === 0;
    },
    start(state) {
      mates.start(
        state,
        ends.map((end) => frontier.slots[end]),
      );
      return variables.length > 0 ? CONTINUE : REJECT;
    },
    step(level) {
      const { u, v, live, unseen } = frontier.edge(level);
      const mustBeFull = spanning ? live + unseen : 0;
      const isLast = level === variables.length - 1;
      const uMayEnd = !ends.includes(u.vertex);
      const vMayEnd = !ends.includes(v.vertex);

      return (state, at, take) => {
        let isComplete = false;
        if (take) {
          const a = mates.get(state, at, u.slot);
          const b = mates.get(state, at, v.slot);
          if (a === FULL || b === FULL) return REJECT;
          const makesCycle = u.slot === v.slot || a === END + v.slot;
          if (makesCycle && (!closed || (u.slot === v.slot && a !== FREE))) return REJECT;
          isComplete = mates.join(state, at, u.slot, a, v.slot, b) || makesCycle;
        }
        if (isComplete) return mates.judge(state, at, mustBeFull);
        if (mates.looseEnds(state, at) > 0) {
          if (u.remaining === 0 && uMayEnd && mates.stopAt(state, at, u.slot))
            return mates.judge(state, at, mustBeFull);
          if (v.remaining === 0 && vMayEnd && mates.stopAt(state, at, v.slot))
            return mates.judge(state, at, mustBeFull);
        }
        if (u.remaining < 2 && !mates.retire(state, at, u.slot, u.remaining, spanning)) return REJECT;
        if (v.remaining < 2 && v.slot !== u.slot && !mates.retire(state, at, v.slot, v.remaining, spanning))
          return REJECT;
        return isLast ? REJECT : CONTINUE;
      };
    },
  };
  if (maxLength !== undefined) {
    return limitLength(
      spec,
      new Gaps(graph, frontier, mates, { closed, ends, maxLength }, budget),
      frontier,
      maxLength,
    );
  }
  if (!closed && ends.length < 2) return spec;
  // The two fields name the only others that change. Just the edge that completes a route must look at them all.
  const shortcut = (level: number): Shortcut => {
    const { u, v, unseen } = frontier.edge(level);
    const completes = (a: number, b: number) =>
      closed ? a === END + v.slot || u.slot === v.slot : a === END + u.slot && b === END + v.slot;
    return {
      fields: mates,
      first: u.slot,
      second: v.slot,
      holds: (a, b) => (spanning && unseen > 0) || !completes(a, b),
    };
  };
  return { ...spec, shortcut };
}
