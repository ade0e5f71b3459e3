import type { Budget } from "../base/budget.ts";
import { Random } from "../base/random.ts";
import type { Diagram } from "../diagram/diagram.ts";
import { Reducer } from "../diagram/reduce.ts";
import { attempt } from "./attempt.ts";
import { prepare } from "./prepare.ts";
import { type Problem, sum } from "./problem.ts";
import { OrderRecord } from "./record.ts";
import { Search } from "./search.ts";
import { withoutUnused } from "./used-variables.ts";

const GROUP = 14;
const TRIES = 24;
const STEPS_PER_NODE = 5;

/**
 * No order has fewer nodes on the moving levels. Fixing variables never widens the level of another, so a group of
 * variables has, under any order, at least the nodes of the best order of what is left when all others are fixed.
 * Each variable has at least `scale` nodes.
 */
export function lowerBound(
  { problem, arrangement, size }: OrderRecord,
  scale: number,
  steps: number,
  budget: Budget,
): number {
  const { diagram, span } = problem;
  const groups: number[][] = [];
  const length = Math.ceil(arrangement.ranks.length / Math.ceil(arrangement.ranks.length / GROUP));
  for (let start = 0; start < arrangement.ranks.length; start += length) {
    groups.push(arrangement.ranks.slice(start, start + length).map((rank) => span.top + rank));
  }
  const bounds = groups.map((group) => scale * group.length);
  attempt(budget, steps, (share) => {
    const random = new Random(1);
    for (let round = 0; round < TRIES && sum(bounds) < size; round++) {
      for (const [index, group] of groups.entries()) {
        share.scoped(() => {
          const left = withoutUnused(fixOthers(diagram, new Set(group), random, share));
          const lost = scale * (group.length - left.variables.length);
          if (lost + left.lo.length - 2 > bounds[index])
            bounds[index] = Math.max(bounds[index], lost + bestSize(left, share));
        });
      }
    }
  });
  return sum(bounds);
}

/**
 * No order has more nodes on the moving levels. A level has no more than the cut above the span can branch into, nor
 * than there are functions of its variable and those below. Infinite when a double cannot hold it.
 */
export function upperBound({ diagram, span }: Problem, topCut: number): number {
  let bound = 0;
  for (let level = span.top; level < span.bottom; level++) {
    const functionsBelow = 2 ** (2 ** (diagram.variables.length - level - 1));
    bound += Math.min(topCut * 2 ** (level - span.top), functionsBelow * (functionsBelow - 1));
  }
  return bound;
}

function bestSize(diagram: Diagram, budget: Budget): number {
  const record = new OrderRecord({ diagram, span: { top: 0, bottom: diagram.variables.length } }, "best");
  const { levels, guide } = prepare(record, ["best"], budget);
  return sum(new Search(levels, guide, ["best"], budget).run()[0].widths);
}

/** Gives each variable that is not kept a random value, by a coin whose bias is random too. */
function fixOthers(diagram: Diagram, kept: ReadonlySet<number>, random: Random, budget: Budget): Diagram {
  const { kind, variables, outputs, roots, lo, hi, ends } = diagram;
  budget.spend(STEPS_PER_NODE * lo.length + 200 * variables.length);
  const reducer = new Reducer({ kind, variables, outputs }, budget);
  const results = budget.allocate(Int32Array, lo.length);
  const bias = random.fraction();
  results[1] = 1;
  for (let level = variables.length - 1; level >= 0; level--) {
    const isKept = kept.has(level);
    const branch = random.fraction() < bias ? lo : hi;
    if (isKept) reducer.beginLevel(level, ends[level] - ends[level + 1]);
    for (let node = ends[level + 1]; node < ends[level]; node++) {
      results[node] = isKept ? reducer.node(results[lo[node]], results[hi[node]]) : results[branch[node]];
    }
  }
  return reducer.finish(roots.map((root) => results[root]));
}
