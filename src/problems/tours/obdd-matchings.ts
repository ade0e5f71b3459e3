import type { Budget } from "../../base/budget.ts";
import { type Diagram, UNNAMED_OUTPUT } from "../../diagram/diagram.ts";
import { type Heading, reduceLayers } from "../../diagram/reduce.ts";
import type { FoldedBoard } from "./folded-board.ts";

const STEPS_PER_TEMPLATE_NODE = 10;
const STEPS_PER_LAYER = 600;

/**
 * The OBDD of a folded board's perfect matchings, one variable an edge. Each edge leads from a black vertex to a red
 * one. The OBDD that matches every black vertex once is intersected with that of each red vertex in turn.
 */
export function perfectMatchings({ vertices, edges }: FoldedBoard, budget: Budget): Diagram {
  const heading: Heading = { kind: "bdd", variables: edges.map((_, edge) => `${edge}`), outputs: [UNNAMED_OUTPUT] };
  if (new Set(edges.flat()).size < vertices.length) return reduceLayers(heading, [], [0], budget);
  let obdd = matchBlackOnce(heading, edges, budget);
  const reds = edges.map(([, red]) => red);
  for (const red of [...new Set(reds)].sort((a, b) => a - b)) obdd = intersect(obdd, reds, red, budget);
  return obdd;
}

/** A black vertex's edges are consecutive, so two nodes a level suffice: node 0 while it is unmatched, 1 after. */
function matchBlackOnce(heading: Heading, edges: FoldedBoard["edges"], budget: Budget): Diagram {
  const layers = edges.map(([black], edge) => {
    const layer = budget.allocate(Int32Array, 4);
    const done = edge === edges.length - 1 ? 1 : 2;
    layer.set(edges[edge + 1]?.[0] === black ? [2, 3, 3, 0] : [0, done, done, 0]);
    return layer;
  });
  return reduceLayers(heading, layers, [2], budget);
}

/**
 * Intersects an OBDD, which is freed, with the function "`red` is matched exactly once". That function's OBDD has
 * width 2, so the template of the result has two nodes for each given one, and needs no hash table. No path to 1
 * skips a level, because a solution less or plus one edge is never a solution.
 */
function intersect(obdd: Diagram, reds: readonly number[], red: number, budget: Budget): Diagram {
  const { lo, hi, ends, roots } = obdd;
  if (roots[0] === 0) return obdd;
  const [firstEdge, lastEdge] = [reds.indexOf(red), reds.lastIndexOf(red)];
  // Only between the vertex's first and last edge is it open whether it is matched.
  const copiesOn = (level: number) => (level > firstEdge && level <= lastEdge ? 2 : 1);
  const layers = reds.map((end, level) => {
    const [first, firstBelow] = [ends[level + 1], ends[level + 2]];
    const [copies, copiesBelow] = [copiesOn(level), copiesOn(level + 1)];
    const width = copies * (ends[level] - first);
    budget.spend(STEPS_PER_LAYER + STEPS_PER_TEMPLATE_NODE * width);
    const child = (node: number, matches: number): number => {
      if (matches > 1 || (level === lastEdge && matches === 0)) return 0;
      return node < 2 ? node : 2 + copiesBelow * (node - firstBelow) + (copiesBelow - 1) * matches;
    };
    const layer = budget.allocate(Int32Array, 2 * width);
    for (let node = first, at = 0; at < layer.length; node++) {
      for (let matches = 0; matches < copies; matches++) {
        layer[at++] = child(lo[node], matches);
        layer[at++] = child(hi[node], matches + Number(end === red));
      }
    }
    return layer;
  });
  budget.free(lo, hi);
  return reduceLayers(obdd, layers, [2], budget);
}
