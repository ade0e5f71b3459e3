import type { Budget } from "../base/budget.ts";
import { BadRequestError, quote } from "../base/errors.ts";
import type { Diagram } from "./diagram.ts";

const STEPS_TO_MARK = 4;
const STEPS_TO_RENUMBER = 11;
const UNREACHED = 0;

/**
 * Puts a draft in canonical form. A draft is reduced and laid out level by level like a Diagram, but a level's
 * nodes may come in any order, and some may be out of the roots' reach.
 *
 * The canonical order within a level is that of first mention, reading the roots and then each level from the top,
 * low edge before high. It depends on the shape alone and needs no sorting. The draft's charged `lo` and `hi` are
 * reused or freed, unless `shared`.
 */
export function canonical(draft: Diagram, budget: Budget, shared = false): Diagram {
  budget.spend(STEPS_TO_MARK * draft.ends[0]);
  const numbers = budget.allocate(Int32Array, draft.ends[0]);
  return renumber(draft, markReached(draft, numbers), numbers, budget, shared);
}

/** `canonical` for a draft of which the roots are known to reach every node. */
export function canonicalOfReached(draft: Diagram, budget: Budget): Diagram {
  const { ends } = draft;
  const numbers = budget.allocate(Int32Array, ends[0]);
  for (let level = 0; level + 1 < ends.length; level++) numbers.fill(~level, ends[level + 1], ends[level]);
  return renumber(draft, ends, numbers, budget, false);
}

/** A reached node's entry in `numbers` is the complement of its level until it is given its new number. */
function renumber(draft: Diagram, ends: Int32Array, numbers: Int32Array, budget: Budget, shared: boolean): Diagram {
  budget.spend(STEPS_TO_RENUMBER * draft.ends[0]);
  const inPlace = !shared && ends[0] === draft.lo.length;
  const lo = inPlace ? draft.lo : budget.allocate(Int32Array, ends[0]);
  const hi = inPlace ? draft.hi : budget.allocate(Int32Array, ends[0]);
  numbers[0] = lo[0] = hi[0] = 0;
  numbers[1] = lo[1] = hi[1] = 1;

  const next = ends.slice(1);
  const roots = draft.roots.map((root) => numberOf(root, numbers, next));
  let widest = 0;
  for (let level = 0; level < next.length; level++) widest = Math.max(widest, ends[level] - ends[level + 1]);
  const children = budget.allocate(Int32Array, 2 * widest);
  // All parents of a level lie above it, so its nodes have their numbers when its turn comes.
  for (let level = 0; level < next.length; level++) {
    gatherChildren(draft, level, numbers, ends[level + 1], children);
    numberChildren(children, numbers, next, lo, hi, ends[level + 1], ends[level]);
  }
  budget.free(numbers, children);
  if (!inPlace && !shared) budget.free(draft.lo, draft.hi);
  return { kind: draft.kind, variables: draft.variables, outputs: draft.outputs, roots, lo, hi, ends };
}

/** A node's new number, which at its first mention is the `next` of its level. */
function numberOf(node: number, numbers: Int32Array, next: Int32Array): number {
  const number = numbers[node];
  if (number >= 0) return number;
  const fresh = next[~number]++;
  numbers[node] = fresh;
  return fresh;
}

/** Lists the children of a level's reached nodes in the order of their new numbers, which start at `first`. */
function gatherChildren(draft: Diagram, level: number, numbers: Int32Array, first: number, children: Int32Array) {
  const { lo, hi, ends } = draft;
  for (let node = ends[level + 1], end = ends[level]; node < end; node++) {
    const number = numbers[node];
    if (number === UNREACHED) continue;
    children[2 * (number - first)] = lo[node];
    children[2 * (number - first) + 1] = hi[node];
  }
}

function numberChildren(
  children: Int32Array,
  numbers: Int32Array,
  next: Int32Array,
  lo: Int32Array,
  hi: Int32Array,
  first: number,
  end: number,
): void {
  for (let node = first, at = 0; node < end; node++, at += 2) {
    lo[node] = numberOf(children[at], numbers, next);
    hi[node] = numberOf(children[at + 1], numbers, next);
  }
}

/** Marks each node that a root reaches with the complement of its level, and returns the `ends` of those nodes. */
function markReached({ roots, lo, hi, ends: draftEnds }: Diagram, marks: Int32Array): Int32Array {
  const depth = draftEnds.length - 1;
  const ends = new Int32Array(depth + 1);
  for (const root of roots) marks[root] = 1;
  for (let level = 0; level < depth; level++) {
    let width = 0;
    for (let node = draftEnds[level + 1], end = draftEnds[level]; node < end; node++) {
      if (marks[node] === UNREACHED) continue;
      marks[node] = ~level;
      marks[lo[node]] = marks[hi[node]] = 1;
      width++;
    }
    ends[level] = width;
  }
  ends[depth] = 2;
  for (let level = depth - 1; level >= 0; level--) ends[level] += ends[level + 1];
  return ends;
}

/** The diagram of one output. Without a name there must be only one. */
export function selectOutput(diagram: Diagram, name: string | undefined, budget: Budget): Diagram {
  const { outputs, roots } = diagram;
  if (outputs.length === 1 && (name === undefined || name === outputs[0])) return diagram;
  const index = name === undefined ? -1 : outputs.indexOf(name);
  if (index < 0) {
    const cause = name === undefined ? `there are ${outputs.length} outputs` : `there is no output ${quote(name)}`;
    const choices = `${outputs.slice(0, 8).map(quote).join(", ")}${outputs.length > 8 ? ", ..." : ""}`;
    throw new BadRequestError(`${cause}; set output to one of ${choices}`);
  }
  return canonical({ ...diagram, outputs: [outputs[index]], roots: roots.slice(index, index + 1) }, budget, true);
}
