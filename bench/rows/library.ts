import { bdd, build, type DecisionDiagram } from "../../src/index.ts";
import { printTable } from "../harness.ts";

const CHAIN = 30_000;
const BRACKETS = 50_000;
const RING = 300;
const COLOURS = ["red", "green", "blue"];

const names = Array.from({ length: CHAIN }, (_, index) => `x${index}`);

function timed(work: string, make: () => DecisionDiagram): Record<string, string | number> {
  const started = performance.now();
  const { nodes } = make();
  return { work, nodes, seconds: (performance.now() - started) / 1000 };
}

/** The clauses that colour a ring properly, each as its variables with the values that satisfy it. */
function* ringClauses(length: number): Generator<[string, boolean][]> {
  for (let vertex = 0; vertex < length; vertex++) {
    yield COLOURS.map((colour) => [`${colour}${vertex}`, true]);
    for (const [index, colour] of COLOURS.entries()) {
      for (const other of [`${COLOURS[(index + 1) % 3]}${vertex}`, `${colour}${(vertex + 1) % length}`]) {
        yield [`${colour}${vertex}`, other].map((name) => [name, false]);
      }
    }
  }
}

function ringByBuild(length: number): DecisionDiagram {
  return build((b) => {
    for (let vertex = 0; vertex < length; vertex++) for (const colour of COLOURS) b.variable(`${colour}${vertex}`);
    let all = b.true;
    for (const clause of ringClauses(length)) {
      all = all.and(b.any(clause.map(([name, value]) => (value ? b.variable(name) : b.variable(name).not()))));
    }
    return all;
  });
}

function ringByValues(length: number): DecisionDiagram {
  let all = bdd("1", {
    order: Array.from({ length }, (_, vertex) => COLOURS.map((colour) => `${colour}${vertex}`)).flat(),
  });
  for (const clause of ringClauses(length))
    all = all.and(clause.map(([name, value]) => (value ? name : `!${name}`)).join("|"));
  return all;
}

export default function library(): void {
  const nested = (operator: string) => `${"(".repeat(CHAIN)}${names.join(`) ${operator} `)})`;
  printTable("Scale, in the library", [
    timed(`${BRACKETS} brackets deep`, () => bdd(`${"(".repeat(BRACKETS)}a${")".repeat(BRACKETS)}`)),
    ...["and", "or", "xor", "->", "<->"].flatMap((operator) => [
      timed(`${CHAIN} variables under ${operator}`, () => bdd(names.join(` ${operator} `))),
      timed("the same, bracketed to the left", () => bdd(nested(operator))),
    ]),
  ]);
  printTable("Small operations in a loop: colouring a ring, clause by clause", [
    timed(`${7 * RING} clauses, by and() on diagrams`, () => ringByValues(RING)),
    timed(`${7 * RING} clauses, inside build()`, () => ringByBuild(RING)),
    timed(`${7 * 30 * RING} clauses, inside build()`, () => ringByBuild(30 * RING)),
  ]);
}
