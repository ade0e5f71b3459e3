import { expect, test } from "vitest";
import { Budget } from "../../src/base/budget.ts";
import { NotFoundError } from "../../src/base/errors.ts";
import { digest } from "../../src/base/hash.ts";
import { movesOf } from "../../src/problems/tours/board.ts";
import { countTours, planTours } from "../../src/problems/tours/count.ts";
import { tourAt, tourDiagram } from "../../src/problems/tours/numbered.ts";
import { countToursByObdd } from "../../src/problems/tours/obdd.ts";
import { pinnedOrder } from "../../src/problems/tours/pinned-order.ts";

function boardOf(name) {
  const [, rows, columns, symmetry = "half-turn"] = /(\d+)x(\d+) ?(none)?/.exec(name);
  return { rows: Number(rows), columns: Number(columns), symmetry };
}

/** Checks that the squares are a tour of the board, and gives its moves in one canonical form. */
function movesIn(squares, { rows, columns, symmetry }) {
  const cells = squares.map((square) => square.split(".").map(Number));
  expect(new Set(squares).size).toBe(rows * columns);
  const moves = cells.map(([row, column], index) => {
    const [nextRow, nextColumn] = cells[(index + 1) % cells.length];
    expect([row < rows, column < columns, Math.abs((row - nextRow) * (column - nextColumn))]).toEqual([true, true, 2]);
    return [row * columns + column, nextRow * columns + nextColumn];
  });
  const spelt = (turn) => String(moves.map((move) => String(move.map(turn).sort())).sort());
  if (symmetry === "half-turn") expect(spelt((cell) => cells.length - 1 - cell)).toBe(spelt(Number));
  return spelt(Number);
}

test.each(["2x2", "2x6", "4x4", "4x8", "6x4", "6x6", "6x8", "8x6", "10x6"])("both methods agree on %s", (name) => {
  const board = boardOf(name);
  const { count, pseudo } = countToursByObdd(board.rows, board.columns, new Budget());
  for (const seed of [0, 1]) expect(countTours(board, seed, new Budget())).toEqual({ count, pseudo });
});

test.each([
  ["8x8", { count: 2432932n, pseudo: 2428776n }],
  ["1x1 none", { count: 0n }],
  ["1x2 none", { count: 0n }],
  ["5x5 none", { count: 0n }],
  ["3x10 none", { count: 16n }],
  ["6x5 none", { count: 8n }],
  ["6x7 none", { count: 1067638n }],
])("%s has its published count", (name, counts) => {
  expect(countTours(boardOf(name), 0, new Budget())).toEqual(counts);
});

test.each(["6x6", "6x8", "8x8", "6x7 none"])("a second seed checks %s under another order", (name) => {
  const [first, second] = [0, 1].map((seed) => planTours(boardOf(name), seed, new Budget()).order);
  expect(second).not.toEqual(first);
});

test.each([
  ["6x6", 78],
  ["5x6 none", 8],
  ["10x3 none", 16],
])("the numbers of %s name each of its %i tours", (name, count) => {
  const board = boardOf(name);
  const diagram = tourDiagram(board, new Budget());
  const tour = (number) => tourAt(board, diagram, BigInt(number), new Budget());
  expect(new Set(Array.from({ length: count }, (_, number) => movesIn(tour(number), board))).size).toBe(count);
  expect(() => tour(count)).toThrow(NotFoundError);
});

// Released numbers never change, so these snapshots are never to be updated.

test("tours keep their numbers", () => {
  const beginnings = [
    ["6x6", 77n],
    ["6x8", 2817n],
    ["8x8", 1216466n],
    ["6x7 none", 500000n],
  ].map(([name, number]) => {
    const board = boardOf(name);
    const squares = tourAt(board, tourDiagram(board, new Budget()), number, new Budget());
    movesIn(squares, board);
    return `${name}: ${squares.slice(0, 16).join(" ")}`;
  });
  expect(beginnings).toMatchInlineSnapshot(`
    [
      "6x6: 0.0 1.2 0.4 2.3 3.1 5.0 4.2 5.4 3.5 1.4 0.2 1.0 2.2 3.0 1.1 0.3",
      "6x8: 0.0 2.1 4.0 5.2 4.4 5.6 3.5 2.3 0.2 1.0 3.1 5.0 4.2 5.4 4.6 2.7",
      "8x8: 0.0 1.2 3.3 2.5 0.4 1.6 3.5 4.7 6.6 7.4 6.2 7.0 5.1 6.3 7.1 5.0",
      "6x7 none: 0.0 2.1 4.2 5.0 3.1 1.0 0.2 2.3 1.1 0.3 1.5 3.6 5.5 4.3 5.1 3.0",
    ]
  `);
});

test("every board up to 12 by 20 keeps its order of moves", () => {
  const orders = [];
  for (let rows = 1; rows <= 12; rows++) {
    for (let columns = 1; columns <= 20; columns++) {
      for (const symmetry of rows % 2 === 0 && columns % 2 === 0 ? ["half-turn", "none"] : ["none"]) {
        const moves = movesOf({ rows, columns, symmetry });
        const order = pinnedOrder({ rows, columns, symmetry }, moves);
        expect(new Set(order)).toEqual(new Set(moves.edges.keys()));
        orders.push(order.map((edge) => `${moves.edges[edge].toSorted()} ${moves.crosses?.[edge]}`).join());
      }
    }
  }
  expect(digest(...orders)).toMatchInlineSnapshot(`"5f477ab2535b74beed017415648444f5"`);
});
