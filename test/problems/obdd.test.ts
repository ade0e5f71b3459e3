import { expect, test } from "vitest";
import { Budget, REQUEST_LIMITS } from "../../src/base/budget.ts";
import { foldedBoard } from "../../src/problems/tours/folded-board.ts";
import { countToursByObdd } from "../../src/problems/tours/obdd.ts";

/** The folded board's perfect matchings, and its cycles by parity, by plain backtracking. */
function bruteForce(rows, columns) {
  const { vertices, edges, crosses } = foldedBoard(rows, columns);
  const around = vertices.map((_, vertex) => [...edges.keys()].filter((edge) => edges[edge].includes(vertex)));
  const across = (edge, vertex) => edges[edge][0] + edges[edge][1] - vertex;
  const match = ([vertex, ...rest]) =>
    vertex === undefined
      ? 1
      : around[vertex]
          .map((edge) => across(edge, vertex))
          .filter((other) => rest.includes(other))
          .reduce((sum, other) => sum + match(rest.filter((unmatched) => unmatched !== other)), 0);
  const walks = [0, 0];
  const walk = (path, parity) => {
    for (const edge of around[path.at(-1)]) {
      const next = across(edge, path.at(-1));
      if (next === 0 && path.length === vertices.length) walks[parity ^ crosses[edge]]++;
      else if (!path.includes(next)) walk([...path, next], parity ^ crosses[edge]);
    }
  };
  walk([0], 0);
  const [pseudo, count] = walks.map((both) => BigInt(both / 2));
  return { count, pseudo, matchings: { count: BigInt(match([...vertices.keys()])) } };
}

test.each(["2x2", "2x4", "2x6", "8x2", "4x4", "4x6", "6x4", "4x8", "6x6"])("%s agrees with backtracking", (board) => {
  const sides = board.split("x").map(Number);
  expect(countToursByObdd(...sides, new Budget())).toMatchObject(bruteForce(...sides));
});

test.each([
  [6, 8, 5634n, 5674n, { count: 2669n, size: 6708, removed: 4585 }],
  [8, 6, 5634n, 5674n, { count: 2669n, size: 7298, removed: 5156 }],
  [8, 8, 2432932n, 2428776n, { count: 106256n, size: 112740, removed: 80572 }],
])("%ix%i has Knuth's figures", (rows, columns, count, pseudo, matchings) => {
  expect(countToursByObdd(rows, columns, new Budget())).toEqual({ count, pseudo, matchings });
});

test("progress rises to 1, and nothing stays charged", () => {
  const reports = [];
  const budget = new Budget({ onProgress: (fraction) => reports.push(fraction) });
  countToursByObdd(6, 10, budget);
  expect(reports.length).toBeGreaterThan(10);
  expect(reports).toEqual(reports.toSorted((a, b) => a - b));
  expect([reports.at(-1), budget.bytesHeld]).toEqual([1, 0]);
});

test.each([
  [10, 8],
  [100, 100],
  [2, 1e9],
])("%ix%i is refused before any work", (rows, columns) => {
  const budget = new Budget(REQUEST_LIMITS);
  expect(() => countToursByObdd(rows, columns, budget)).toThrow(/limit/);
  expect(budget.stepsSpent).toBe(0);
});

test("pairing stops when the budget ends, and odd sides are refused", () => {
  expect(() => countToursByObdd(6, 10, new Budget({ steps: 1e8 }))).toThrow(/steps/);
  expect(() => countToursByObdd(6, 7, new Budget())).toThrow(/even/);
});
