import { Budget } from "../../src/base/budget.ts";
import { LohiError, ParseError } from "../../src/base/errors.ts";
import { Random } from "../../src/base/random.ts";
import { mutate } from "./mutate.ts";
import { TARGETS } from "./targets.ts";

const LIMITS = { steps: 2e7, bytes: 8e6 };

/** Gives one target the mutant of one seed. The outcome is "answer", an error's code, or a "finding". */
export async function trial(target, seed) {
  const { samples, run } = TARGETS[target];
  const random = new Random(seed);
  const [sample, donor] = [0, 1].map(() => samples[random.index(samples.length)]);
  const input = mutate(sample, donor, random);
  try {
    await run(input, random, new Budget(LIMITS));
    return { outcome: "answer", input };
  } catch (error) {
    const placeless = error instanceof ParseError && !(Number.isInteger(error.line) && error.line >= 1);
    const sound = error instanceof LohiError && !placeless && error.message.length < 500;
    return { outcome: sound ? error.code : "finding", input, error };
  }
}
