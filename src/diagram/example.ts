import type { Diagram } from "./diagram.ts";

/**
 * The true levels of the first solution from `node` down, which is not the sink 0. In a reduced diagram every
 * other node has a solution, so it takes each low edge that does not lead to 0.
 */
export function firstSolutionBelow({ lo, hi, ends }: Diagram, node: number, fromLevel: number): number[] {
  const levels: number[] = [];
  for (let at = node, level = fromLevel; at > 1; level++) {
    if (at < ends[level + 1]) continue;
    if (lo[at] === 0) levels.push(level);
    at = lo[at] === 0 ? hi[at] : lo[at];
  }
  return levels;
}

/** AnySat: the true levels of solution 0 of a diagram with one output, or null when there is none. */
export function firstSolution(diagram: Diagram): number[] | null {
  return diagram.roots[0] === 0 ? null : firstSolutionBelow(diagram, diagram.roots[0], 0);
}
