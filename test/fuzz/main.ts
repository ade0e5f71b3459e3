// The long fuzzer: npm run fuzz -- [--minutes 10] [--seed N] [--target NAME]
import { parseArgs } from "node:util";
import { TARGETS } from "./targets.ts";
import { trial } from "./trial.ts";

/** Fifty times what a trial's budget should allow. */
const SLOW_MICROSECONDS = 1e6;

const { values } = parseArgs({
  options: {
    minutes: { type: "string", default: "10" },
    seed: { type: "string", default: String(Date.now()) },
    target: { type: "string", multiple: true, default: Object.keys(TARGETS) },
  },
});
const deadline = Date.now() + 60_000 * Number(values.minutes);
const tallies = Object.fromEntries(values.target.map((target) => [target, {}]));
const findings = new Set();

/** Prints the first finding of each kind, with the way to repeat it. */
function report(kind, details, target, seed, input) {
  if (findings.has(kind)) return;
  findings.add(kind);
  console.log(`\n${details}\ninput: ${JSON.stringify(input.toString("latin1").slice(0, 2000))}`);
  console.log(`again: npm run fuzz -- --minutes 0 --target ${target} --seed ${seed}`);
}

let seed = Number(values.seed);
do {
  for (const target of values.target) {
    const before = process.cpuUsage();
    const { outcome, input, error } = await trial(target, seed);
    const { user } = process.cpuUsage(before);
    tallies[target][outcome] = (tallies[target][outcome] ?? 0) + 1;
    if (outcome === "finding") report(/\n +at .*/.exec(error.stack)?.[0], error.stack, target, seed, input);
    else if (user > SLOW_MICROSECONDS) report(target, `${user / 1e6} s under a small budget`, target, seed, input);
  }
  seed++;
} while (Date.now() < deadline);
console.table(tallies);
console.log(`${findings.size} kinds of finding in seeds ${values.seed} to ${seed - 1}`);
process.exitCode = findings.size === 0 ? 0 : 1;
