import type { Graph } from "../../base/graph.ts";
import { Fields } from "../fields.ts";
import { Frontier } from "../frontier.ts";
import { CONTINUE, type FrontierSpec, REJECT } from "../spec.ts";

/** Sets of edges that share no vertex; when `perfect`, those that cover all. The graph has no loop. */
export function matchingSpec(graph: Graph, variables: readonly string[], perfect: boolean): FrontierSpec {
  const frontier = new Frontier(graph);
  const matched = new Fields(frontier.width, 2);
  return {
    variables,
    words: matched.words,
    start: () => (perfect && (frontier.slots.includes(-1) || graph.vertices.length % 2 === 1) ? REJECT : CONTINUE),
    step(level) {
      const { u, v } = frontier.edge(level);
      return (state, at, take) => {
        const a = matched.get(state, at, u.slot);
        const b = matched.get(state, at, v.slot);
        if (take && (a | b) !== 0) return REJECT;
        if (perfect && !take && ((u.remaining | a) === 0 || (v.remaining | b) === 0)) return REJECT;
        matched.set(state, at, u.slot, u.remaining === 0 ? 0 : take ? 1 : a);
        matched.set(state, at, v.slot, v.remaining === 0 ? 0 : take ? 1 : b);
        return CONTINUE;
      };
    },
  };
}
