import type { Budget } from "../../base/budget.ts";
import type { Graph } from "../../base/graph.ts";
import { Frontier, type FrontierEdge } from "../frontier.ts";
import { CONTINUE, type FrontierSpec, REJECT, type Shortcut, type Step } from "../spec.ts";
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

/** Paths or cycles, by the mate table of Knuth's SIMPATH. The graph has at least one edge. */
export function routeSpec(graph: Graph, variables: readonly string[], routes: Routes, budget: Budget): FrontierSpec {
  const { closed, ends, maxLength } = routes;
  const frontier = new Frontier(graph, ends);
  const mates = new Mates(frontier.width, closed ? 0 : 2 - ends.length);
  const endSlots = ends.map((end) => frontier.slots[end]);
  const spec: FrontierSpec = {
    variables,
    words: mates.words,
    cost: 4,
    start(state) {
      mates.start(state, endSlots);
      return CONTINUE;
    },
    step: (level) => stepOf(frontier.edge(level), mates, routes, level === variables.length - 1),
  };
  if (maxLength !== undefined) {
    const gaps = new Gaps(graph, frontier, mates, { closed, ends, maxLength }, budget);
    return limitLength(spec, gaps, frontier, maxLength);
  }
  if (mates.loose > 0) return spec;
  return {
    ...spec,
    shortcut: (level) => shortcutOf(frontier.edge(level), mates, routes),
    // Whether a new vertex has an edge tells which branch was taken.
    keepsApart(level) {
      const { u, v } = frontier.edge(level);
      return [u, v].some(({ enters, remaining }) => enters && remaining > 0);
    },
  };
}

function stepOf({ u, v, live, unseen }: FrontierEdge, mates: Mates, routes: Routes, isLast: boolean): Step {
  const { closed, spanning, ends } = routes;
  const mustBeFull = spanning ? live + unseen : 0;
  const isLoop = u.slot === v.slot;
  const [mayStopAtU, mayStopAtV] = [u, v].map(({ vertex, remaining }) => remaining === 0 && !ends.includes(vertex));
  return (state, at, take) => {
    if (take) {
      const a = mates.get(state, at, u.slot);
      const b = mates.get(state, at, v.slot);
      if (a === FULL || b === FULL || (isLoop && a !== FREE)) return REJECT;
      const makesCycle = isLoop || a === END + v.slot;
      if (makesCycle && !closed) return REJECT;
      if (mates.join(state, at, u.slot, a, v.slot, b) || makesCycle) return mates.judge(state, at, mustBeFull);
    }
    if (mayStopAtU && mates.stopAt(state, at, u.slot)) return mates.judge(state, at, mustBeFull);
    if (mayStopAtV && mates.stopAt(state, at, v.slot)) return mates.judge(state, at, mustBeFull);
    if (u.remaining < 2 && !mates.retire(state, at, u.slot, u.remaining, spanning)) return REJECT;
    if (v.remaining < 2 && !isLoop && !mates.retire(state, at, v.slot, v.remaining, spanning)) return REJECT;
    return isLast ? REJECT : CONTINUE;
  };
}

/** The fields of an edge's ends name the only others that change. Just completing a route must look at them all. */
function shortcutOf({ u, v, unseen }: FrontierEdge, mates: Mates, { closed, spanning }: Routes): Shortcut {
  const completes = (a: number, b: number) =>
    closed ? a === END + v.slot || u.slot === v.slot : a === END + u.slot && b === END + v.slot;
  const isTooEarly = spanning && unseen > 0;
  return { fields: mates, first: u.slot, second: v.slot, holds: (a, b) => isTooEarly || !completes(a, b) };
}
