import type { Graph } from "../../base/graph.ts";
import { Fields } from "../fields.ts";
import { Frontier, type FrontierEnd } from "../frontier.ts";
import { CONTINUE, type FrontierSpec, REJECT } from "../spec.ts";

// A component is led by the vertex that stays on the frontier longest, so no leaving ever renames one.
/** Leads a component without a terminal. */
const PLAIN = 0;
/** Leads a component with a terminal. */
const NEEDED = 1;
/** MEMBER + s belongs to the component that slot s leads. */
const MEMBER = 2;

/**
 * Sets of edges that join all `terminals`, which lie in one component of the graph. With every vertex a terminal,
 * the `acyclic` ones are the spanning trees.
 */
export function componentSpec(
  graph: Graph,
  variables: readonly string[],
  terminals: readonly number[],
  acyclic: boolean,
): FrontierSpec {
  if (terminals.length < 2) return { variables, words: 1, step: () => () => CONTINUE };
  const frontier = new Frontier(graph);
  const { width, firstLevels, lastLevels } = frontier;
  const fields = new Fields(width, MEMBER + width);
  const isTerminal = new Uint8Array(graph.vertices.length);
  for (const terminal of terminals) isTerminal[terminal] = 1;
  const lastEntry = terminals.reduce((last, terminal) => Math.max(last, firstLevels[terminal]), 0);
  /** When each vertex leaves. Of one edge's ends, the second leaves second. */
  const departures = lastLevels.map((last, vertex) => 2 * last + Number(graph.edges[last]?.[1] === vertex));

  const leaderOf = (state: Int32Array, at: number, slot: number): number => {
    const value = fields.get(state, at, slot);
    return value < MEMBER ? slot : value - MEMBER;
  };
  const neededCount = (state: Int32Array, at: number): number => {
    let count = 0;
    for (let slot = 0; slot < width; slot++) if (fields.get(state, at, slot) === NEEDED) count++;
    return count;
  };
  const join = (state: Int32Array, at: number, leader: number, other: number): void => {
    if (fields.get(state, at, other) === NEEDED) fields.set(state, at, leader, NEEDED);
    for (let slot = 0; slot < width; slot++) {
      if (slot === other || fields.get(state, at, slot) === MEMBER + other)
        fields.set(state, at, slot, MEMBER + leader);
    }
  };
  /** False when the vertex leaves as the last of a component that the other terminals can no longer reach. */
  const leave = (state: Int32Array, at: number, { slot, remaining }: FrontierEnd): boolean => {
    if (remaining > 0) return true;
    if (fields.get(state, at, slot) === NEEDED) return false;
    fields.set(state, at, slot, PLAIN);
    return true;
  };

  return {
    variables,
    words: fields.words,
    cost: 3 * width,
    step(level) {
      const occupants = frontier.occupants(level);
      const { u, v } = frontier.edge(level);
      return (state, at, take) => {
        const needed = level < lastEntry ? -1 : neededCount(state, at);
        // Once the terminals are joined the state is all zeros, and stays so.
        if (needed === 0 && level > lastEntry) return take && acyclic ? REJECT : CONTINUE;
        if (u.enters) fields.set(state, at, u.slot, isTerminal[u.vertex]);
        if (v.enters) fields.set(state, at, v.slot, isTerminal[v.vertex]);
        if (take) {
          const a = leaderOf(state, at, u.slot);
          const b = leaderOf(state, at, v.slot);
          if (a === b && acyclic) return REJECT;
          if (departures[occupants[a]] > departures[occupants[b]]) join(state, at, a, b);
          else if (a !== b) join(state, at, b, a);
          if (needed >= 0 && needed <= 2 && neededCount(state, at) === 1) {
            state.fill(0, at, at + fields.words);
            return CONTINUE;
          }
        }
        return leave(state, at, u) && leave(state, at, v) ? CONTINUE : REJECT;
      };
    },
  };
}
