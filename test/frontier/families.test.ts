import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Budget } from "../../src/base/budget.ts";
import { Numbering } from "../../src/diagram/numbering.ts";
import { countGraphFamily, graphFamily, variablesOf } from "../../src/problems/graphs/families.ts";
import { FAMILIES } from "../../src/problems/graphs/query.ts";
import { anyGraph, members } from "./brute-force.ts";

function anyOptions(family, { vertices }) {
  const vertex = fc.constantFrom(...vertices);
  const perhaps = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 3 });
  const ends = { from: perhaps(vertex), to: perhaps(vertex) };
  const maxLength = perhaps(fc.nat(vertices.length));
  const terminals = fc.array(vertex, { minLength: 1, maxLength: 4 });
  return (
    {
      paths: fc.record({ ...ends, maxLength }),
      cycles: fc.record({ maxLength }),
      "hamiltonian-paths": fc.record(ends),
      connected: fc.oneof(fc.constant({}), fc.record({ from: vertex, to: vertex }), fc.record({ terminals })),
    }[family] ?? fc.constant({})
  );
}

const anyOrder = fc.oneof(fc.constant({ order: "given" }), fc.record({ seed: fc.nat(3) }));

describe.each(FAMILIES)("%s", (family) => {
  test("the diagram and the count agree with brute force", () => {
    const anyCase = anyGraph.chain((graph) => fc.tuple(fc.constant(graph), anyOptions(family, graph), anyOrder));
    fc.assert(
      fc.property(anyCase, ([graph, options, order]) => {
        const expected = members(graph, family, options);
        const names = variablesOf(graph, family);
        const budget = new Budget();
        expect(countGraphFamily(graph, family, { ...options, ...order }, budget)).toBe(BigInt(expected.length));
        expect(budget.bytesHeld).toBe(0);

        const diagram = graphFamily(graph, family, { ...options, ...order }, budget);
        expect(budget.bytesHeld).toBe(8 * diagram.lo.length);
        if (order.order === "given") expect(diagram.variables).toEqual(names);
        expect(diagram.variables.toSorted()).toEqual(names.toSorted());
        const found = Array.from(new Numbering(diagram, budget).solutionsFrom(0n), (levels) =>
          levels.map((level) => names.indexOf(diagram.variables[level])).sort((a, b) => a - b),
        );
        expect(found.map(String).sort()).toEqual(expected.map(String).sort());
      }),
      { numRuns: family === "paths" ? 400 : 150 },
    );
  });
});
