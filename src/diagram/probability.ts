import type { Budget } from "../base/budget.ts";
import { BadRequestError, quote } from "../base/errors.ts";
import { type Diagram, levelsOf } from "./diagram.ts";

const STEPS_PER_NODE = 30;

/** The chance that a diagram's one output is true, when each level's variable is true with its own, independently. */
export function probability(diagram: Diagram, chances: Float64Array, budget: Budget): number {
  const { kind, variables, roots, lo, hi } = diagram;
  const wrong = chances.findIndex((chance) => !(chance >= 0 && chance <= 1));
  if (wrong >= 0) {
    throw new BadRequestError(`the probability of ${quote(variables[wrong])} is ${chances[wrong]}, not from 0 to 1`);
  }
  budget.spend(STEPS_PER_NODE * lo.length);
  return budget.scoped(() => {
    const levels = levelsOf(diagram, budget);
    const allFalse = kind === "zdd" ? rangeProducts(chances.map((chance) => 1 - chance)) : () => 1;
    const results = budget.allocate(Float64Array, lo.length);
    const from = (level: number, node: number) => results[node] && results[node] * allFalse(level, levels[node]);
    results[1] = 1;
    for (let node = 2; node < lo.length; node++) {
      const level = levels[node];
      results[node] = (1 - chances[level]) * from(level + 1, lo[node]) + chances[level] * from(level + 1, hi[node]);
    }
    return from(0, roots[0]);
  });
}

/** Products of ranges, from a segment tree: quotients of prefix products would fail on zeros and underflow. */
function rangeProducts(factors: Float64Array): (start: number, end: number) => number {
  const { length } = factors;
  const tree = new Float64Array(2 * length);
  tree.set(factors, length);
  for (let at = length - 1; at > 0; at--) tree[at] = tree[2 * at] * tree[2 * at + 1];
  return (start, end) => {
    let product = 1;
    for (let left = start + length, right = end + length; left < right; left >>= 1, right >>= 1) {
      if (left & 1) product *= tree[left++];
      if (right & 1) product *= tree[--right];
    }
    return product;
  };
}
