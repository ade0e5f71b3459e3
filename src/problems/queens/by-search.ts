import type { Budget } from "../../base/budget.ts";
import { type Diagram, UNNAMED_OUTPUT } from "../../diagram/diagram.ts";
import { Reducer } from "../../diagram/reduce.ts";
import { searchQueens } from "./search.ts";

/** The search tree without its dead ends: the solutions in order, and where each parts from the one before. */
interface Tree {
  readonly count: number;
  /** n + 1 bytes a solution: its columns, and then the first row in which it differs from the one before. */
  readonly rows: Uint8Array;
}

/** Searches from the top row down, then reduces the search tree from the bottom up. No node is made in vain. */
export function queensBySearch(n: number, squares: readonly string[], budget: Budget): Diagram {
  const tree = searchTree(n, budget);
  const reducer = new Reducer({ kind: "bdd", variables: squares, outputs: [UNNAMED_OUTPUT] }, budget);
  const { count } = tree;
  // The branches of the current row, each known by its first solution: that solution, its column, and its node.
  const firsts = budget.allocate(Int32Array, count).map((_, solution) => solution);
  const columns = budget.allocate(Uint8Array, count);
  const nodes = budget.allocate(Int32Array, count).fill(1);
  // Branches `starts[i]` up to `starts[i + 1]` leave fork i of the tree.
  const starts = budget.allocate(Int32Array, count + 1);
  const forks = budget.allocate(Int32Array, count);
  for (let row = n - 1, branches = count; row >= 0; row--) {
    let forkCount = 0;
    for (let branch = 0; branch < branches; branch++) {
      const at = (n + 1) * firsts[branch];
      columns[branch] = tree.rows[at + row];
      if (branch > 0 && tree.rows[at + n] === row) continue;
      firsts[forkCount] = firsts[branch];
      starts[forkCount++] = branch;
    }
    starts[forkCount] = branches;
    forks.fill(0);
    for (let column = n - 1; column >= 0; column--) {
      reducer.beginLevel(row * n + column, branches + forkCount);
      reduceSquare(reducer, column, starts, columns, nodes, forks.subarray(0, forkCount));
    }
    nodes.set(forks);
    branches = forkCount;
    budget.progress(1 - row / n);
  }
  const root = count > 0 ? nodes[0] : 0;
  budget.free(tree.rows, firsts, columns, nodes, starts, forks);
  return reducer.finish([root]);
}

/**
 * Extends nodes upward by one square. A branch's node says that the rest of the row is empty, for its queen is further
 * left; a fork's node says that the queen is still to come.
 */
function reduceSquare(
  reducer: Reducer,
  column: number,
  starts: Int32Array,
  columns: Uint8Array,
  nodes: Int32Array,
  forks: Int32Array,
): void {
  for (let fork = 0, branch = 0; fork < forks.length; fork++) {
    let occupied = 0;
    for (const end = starts[fork + 1]; branch < end; branch++) {
      if (columns[branch] < column) nodes[branch] = reducer.node(nodes[branch], 0);
      else if (columns[branch] === column) occupied = nodes[branch];
    }
    forks[fork] = reducer.node(forks[fork], occupied);
  }
}

function searchTree(n: number, budget: Budget): Tree {
  let rows = budget.allocate(Uint8Array, n + 1);
  let count = 0;
  const keep = (columns: Uint8Array): boolean => {
    const at = (n + 1) * count++;
    if (at === rows.length) rows = budget.grow(rows, 2 * at);
    rows.set(columns, at);
    while (at > 0 && rows[at + rows[at + n]] === rows[at - n - 1 + rows[at + n]]) rows[at + n]++;
    return false;
  };
  searchQueens(n, keep, budget);
  return { count, rows };
}
