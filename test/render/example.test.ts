import { expect, it } from "vitest";
import { Budget } from "../../src/base/budget.ts";
import { parseFormula } from "../../src/formats/formula.ts";
import { diagramSvg } from "../../src/render/diagram-svg.ts";
import { buildBdd } from "../../src/synthesis/build.ts";

// `npx vitest run test/render --update` draws it again.
it("docs/example.svg is what lohi draws", async () => {
  const budget = new Budget();
  const diagram = buildBdd(parseFormula("sum = a ^ b ^ c; carry = a & b | c & (a | b)", budget), {}, budget);
  await expect(diagramSvg(diagram, budget)).toMatchFileSnapshot("../../docs/example.svg");
});
