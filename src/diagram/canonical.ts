import type { Budget } from "../base/budget.ts";
import { BadRequestError, quote } from "../base/errors.ts";
import type { Diagram } from "./diagram.ts";

const STEPS_PER_NODE = 15;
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
  const total = draft.ends[0];
  budget.spend(STEPS_PER_NODE * total);
  // A reached node's entry is the complement of its level until it is given its new number.
  const numbers = budget.allocate(Int32Array, total);
  const ends = markReached(draft, numbers);
  const inPlace = !shared && ends[0] === draft.lo.length;
  const lo = inPlace ? draft.lo : budget.allocate(Int32Array, ends[0]);
  const hi = inPlace ? draft.hi : budget.allocate(Int32Array, ends[0]);
  numbers[0] = lo[0] = hi[0] = 0;
  numbers[1] = lo[1] = hi[1] = 1;

  const next = ends.slice(1);
  const numberOf = (node: number): number => {
    if (numbers[node] < 0) numbers[node] = next[~numbers[node]]++;
    return numbers[node];
  };
  const roots = draft.roots.map(numberOf);
  let widest = 0;
  for (let level = 0; level < next.length; level++) widest = Math.max(widest, ends[level] - ends[level + 1]);
  const children = budget.allocate(Int32Array, 2 * widest);
  const { lo: draftLo, hi: draftHi } = draft;
  // All parents of a level lie above it, so its nodes have their numbers when its turn comes.
  for (let level = 0; level < next.length; level++) {
    const first = ends[level + 1];
    for (let node = draft.ends[level + 1], end = draft.ends[level]; node < end; node++) {
      if (numbers[node] === UNREACHED) continue;
      const at = 2 * (numbers[node] - first);
      children[at] = draftLo[node];
      children[at + 1] = draftHi[node];
    }
    for (let node = first, at = 0, end = ends[level]; node < end; node++) {
      lo[node] = numberOf(children[at++]);
      hi[node] = numberOf(children[at++]);
    }
  }
  budget.free(numbers, children);
  if (!inPlace && !shared) budget.free(draftLo, draftHi);
  return { kind: draft.kind, variables: draft.variables, outputs: draft.outputs, roots, lo, hi, ends };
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
