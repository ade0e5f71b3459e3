import * as fc from "fast-check";
import { expect, test } from "vitest";
import { Budget, REQUEST_LIMITS } from "../../src/base/budget.ts";
import { findOrders } from "../../src/order/find-orders.ts";
import { ORDER_WORK, planOrders } from "../../src/order/long-search.ts";
import { drive } from "../support/drive.ts";
import { anyCircuit, named } from "./functions.ts";

async function expectSameBytes(diagram, options, limits) {
  const plan = (files, limits) => planOrders(diagram, options, files, limits, new Budget());
  const { answer, rounds, leftovers } = await drive(ORDER_WORK, plan, { ...REQUEST_LIMITS, threads: 1, ...limits });
  expect(JSON.stringify(answer)).toBe(JSON.stringify(findOrders(diagram, options, new Budget())));
  expect(leftovers).toEqual([]);
  return rounds;
}

test.each(["best", "worst", "both"])("short tasks give the plain answer for goal=%s", async (goal) => {
  const rounds = await expectSameBytes(named("hwb:14"), { goal }, { steps: 6e5 });
  expect(Math.max(...rounds.map((tasks) => tasks.length))).toBeGreaterThan(3);
  expect(rounds.flat().some(({ from }) => from % 1024 > 0)).toBe(true);
});

test("little memory means more parts", async () => {
  const count = async (limits) => (await expectSameBytes(named("mux:3"), { goal: "both" }, limits)).flat().length;
  expect(await count({ bytes: 300_000 })).toBeGreaterThan(await count({}));
});

test("any circuit, range and limits give the plain answer", async () => {
  const options = fc.record({
    goal: fc.constantFrom("best", "worst", "both"),
    range: fc.constantFrom(undefined, [2, 13], [5, 5]),
    complementEdges: fc.boolean(),
  });
  await fc.assert(
    fc.asyncProperty(anyCircuit(14), options, fc.constantFrom(3e6, 1e9), async (diagram, options, steps) => {
      await expectSameBytes(diagram, options, { steps });
    }),
    { numRuns: 25 },
  );
});

test("past 25 variables the plan holds the answer, provisional unless proven", async () => {
  expect(await expectSameBytes(named("parity:30"), {}, {})).toEqual([]);
  const isProvisional = async (name) =>
    ORDER_WORK.isProvisional(await planOrders(named(name), {}, undefined, undefined, new Budget({ steps: 1e7 })));
  expect([await isProvisional("parity:30"), await isProvisional("adder:13")]).toEqual([false, true]);
});
