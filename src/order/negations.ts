import type { Budget } from "../base/budget.ts";
import type { Diagram } from "../diagram/diagram.ts";
import { Reducer } from "../diagram/reduce.ts";

/**
 * Puts each output's negation after it. Every subfunction then comes with its negation, under any order, so each level is
 * exactly twice as wide as it is with complement edges.
 */
export function withNegations({ kind, variables, roots, lo, hi, ends }: Diagram, budget: Budget): Diagram {
  const outputs = Array.from({ length: 2 * roots.length }, (_, index) => String(index));
  const reducer = new Reducer({ kind, variables, outputs }, budget);
  const results = budget.allocate(Int32Array, 2 * lo.length);
  results[1] = results[2] = 1;
  for (let level = variables.length - 1; level >= 0; level--) {
    reducer.beginLevel(level, 2 * (ends[level] - ends[level + 1]));
    for (let at = 2 * ends[level + 1]; at < 2 * ends[level]; at++) {
      results[at] = reducer.node(results[2 * lo[at >> 1] + (at & 1)], results[2 * hi[at >> 1] + (at & 1)]);
    }
  }
  const bothRoots = outputs.map((_, index) => results[2 * roots[index >> 1] + (index & 1)]);
  budget.free(results);
  return reducer.finish(bothRoots);
}

/**
 * For each node of a diagram with negations: twice itself if it is false when all variables are, and otherwise one
 * more than twice its negation.
 */
export function signedNodes({ roots, lo, hi }: Diagram, budget: Budget): Int32Array {
  const signed = budget.allocate(Int32Array, lo.length);
  // On the way down an entry is the node's negation, which its parents pass on.
  for (const [index, root] of roots.entries()) signed[root] = roots[index ^ 1];
  for (let node = lo.length - 1; node >= 2; node--) {
    signed[lo[node]] = lo[signed[node]];
    signed[hi[node]] = hi[signed[node]];
  }
  signed.set([0, 1]);
  for (let node = 2; node < lo.length; node++) signed[node] = signed[lo[node]] & 1 ? 2 * signed[node] + 1 : 2 * node;
  return signed;
}
