import { expect, test } from "vitest";
import { TARGETS } from "./targets.ts";
import { trial } from "./trial.ts";

test.each(Object.keys(TARGETS))("%s: every mutant gets an answer or a typed error", async (target) => {
  const outcomes = new Set();
  for (let seed = 0; seed < 400; seed++) {
    const { outcome, error } = await trial(target, seed);
    expect(outcome, `seed ${seed}: ${error?.stack}`).not.toBe("finding");
    outcomes.add(outcome);
  }
  // The mutants reach both ends of the parser.
  expect(outcomes).toContain("answer");
  expect(outcomes.size).toBeGreaterThan(1);
});
