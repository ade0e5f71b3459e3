import type { Graph } from "../../base/graph.ts";
import type { Adjacency } from "../adjacency.ts";

/**
 * By what factor a frontier vertex multiplies the number of states, given how many of its edges are decided and how
 * many remain, both at least 1.
 */
export type VertexWeight = (decided: number, remaining: number) => number;

/**
 * Estimates a level's states as the product of its frontier's weights. It uses only the four basic operations,
 * which every JavaScript engine rounds alike, so that all of them choose the same order.
 */
export class CostModel {
  /** The two ends of each edge. */
  readonly ends: Int32Array;
  /** Entry `starts[v] + i` is what deciding the i-th edge of vertex v does to the estimate. */
  readonly ratios: Float64Array;
  readonly starts: Int32Array;

  constructor(edges: Graph["edges"], adjacency: Adjacency, weight: VertexWeight) {
    this.ends = Int32Array.from(edges.flat());
    this.starts = adjacency.starts;
    this.ratios = new Float64Array(2 * edges.length);
    for (let vertex = 0; vertex < adjacency.size; vertex++) {
      const degree = adjacency.degree(vertex);
      for (let decided = 1, before = 1; decided <= degree; decided++) {
        const after = decided === degree ? 1 : weight(decided, degree - decided);
        this.ratios[this.starts[vertex] + decided - 1] = after / before;
        before = after;
      }
    }
  }

  /** The estimated states of all levels together. */
  total(order: Int32Array): number {
    const { ends, ratios } = this;
    const cursors = this.starts.slice();
    let total = 0;
    for (let level = 0, width = 1; level < order.length; level++) {
      width *= ratios[cursors[ends[2 * order[level]]]++] * ratios[cursors[ends[2 * order[level] + 1]]++];
      total += width;
    }
    return total;
  }
}
