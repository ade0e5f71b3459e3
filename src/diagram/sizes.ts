import type { Budget } from "../base/budget.ts";
import { checkSize } from "../base/limits.ts";
import { countSolutions } from "./count.ts";
import type { Diagram } from "./diagram.ts";
import { bitLength, flowDown, reserveCounts } from "./flow.ts";

/** The polynomial is one bigint, and its digits one string; engines cap both a little above this. */
const MAX_POLYNOMIAL_BITS = 2 ** 29;

/**
 * How many solutions of a diagram with one output have 0, 1, 2... true variables, up to all of them.
 * These are the coefficients of a polynomial. It is evaluated at a power of two that exceeds the count, so that
 * they can be read off the digits of one integer (Kronecker's substitution).
 */
export function countsBySize(diagram: Diagram, budget: Budget): bigint[] {
  const depth = diagram.variables.length;
  const digits = Math.ceil(bitLength(countSolutions(diagram, budget)[0]) / 4);
  const shift = 4 * digits;
  const largest = largestSolution(diagram, budget);
  checkSize((largest + 1) * shift, MAX_POLYNOMIAL_BITS, "bits of counts");
  return budget.scoped(() => {
    reserveCounts(largest + 1, shift, budget);
    const bitsAfter = (levels: number) => (Math.min(levels, largest) + 1) * shift;
    const hex = flowDown(diagram, { shift, bitsAfter }, budget).toString(16);
    return Array.from({ length: depth + 1 }, (_, size) => {
      const end = Math.max(0, hex.length - size * digits);
      return BigInt(`0x0${hex.slice(Math.max(0, end - digits), end)}`);
    });
  });
}

/** The most true variables in a solution, found as the fewest false ones in a BDD. */
function largestSolution({ kind, variables, roots, lo, hi }: Diagram, budget: Budget): number {
  return budget.scoped(() => {
    const gains = budget.allocate(Float64Array, lo.length);
    const [lowGain, highGain] = kind === "bdd" ? [-1, 0] : [0, 1];
    gains[0] = -Infinity;
    for (let node = 2; node < lo.length; node++) {
      gains[node] = Math.max(gains[lo[node]] + lowGain, gains[hi[node]] + highGain);
    }
    return Math.max(0, gains[roots[0]] + (kind === "bdd" ? variables.length : 0));
  });
}
