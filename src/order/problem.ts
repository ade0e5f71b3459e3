import type { Budget } from "../base/budget.ts";
import { BadRequestError } from "../base/errors.ts";
import { type Diagram, profileOf } from "../diagram/diagram.ts";
import { Reducer } from "../diagram/reduce.ts";
import { quasiProfile } from "./quasi.ts";
import { type Span, spread, usedLevels, usedSpan, withoutUnused } from "./used-variables.ts";

export type Goal = "best" | "worst";

/** Either goal is to make the size, times its sign, least. */
export const SIGNS = { best: 1, worst: -1 } as const;

/** The diagram under the order that it came in. */
export interface GivenOrder {
  readonly nodes: number;
  readonly profile: number[];
  /** How many distinct subfunctions, constants included, are left after fixing 0, 1, 2... variables. */
  readonly quasiProfile: number[];
}

export interface FoundOrder {
  readonly order: string[];
  readonly nodes: number;
  readonly profile: number[];
  readonly proven: boolean;
  /** No order has fewer nodes. Present on a best order that is not proven. */
  readonly lowerBound?: number;
  /** No order has more nodes. Present on a worst order that is not proven. */
  readonly upperBound?: number;
}

export interface Orders {
  readonly variables: readonly string[];
  readonly given: GivenOrder;
  readonly best?: FoundOrder;
  readonly worst?: FoundOrder;
}

/** An order of the moving variables. A variable's rank is its place among them in the given order. */
export interface Arrangement {
  readonly ranks: number[];
  readonly widths: number[];
}

/** What it takes to turn an arrangement into an answer. Plain JSON. */
export interface Setting {
  readonly variables: readonly string[];
  readonly given: GivenOrder;
  /** The given level of each moving variable. */
  readonly places: number[];
  /** How many nodes of the problem's diagram count as one. */
  readonly scale: number;
}

/** Ordering at its barest: the levels of a span move, every variable is used, and every node counts. */
export interface Problem {
  readonly diagram: Diagram;
  readonly span: Span;
}

export interface ProblemOptions {
  /** The first and last position that may move, counted from 1. */
  readonly range?: readonly [number, number];
  /** Counts a function and its negation as one node, as CUDD does. */
  readonly complementEdges?: boolean;
}

export function poseProblem(given: Diagram, options: ProblemOptions, budget: Budget): Problem & { setting: Setting } {
  const { variables } = given;
  if (given.kind !== "bdd") throw new BadRequestError("this diagram is a ZDD; orders are found for BDDs only");
  const range = options.range ? spanOfRange(options.range, variables.length) : { top: 0, bottom: variables.length };
  const whole = options.complementEdges ? withNegations(given, budget) : given;
  const scale = options.complementEdges ? 2 : 1;
  const scaled = (widths: number[]) => widths.map((width) => width / scale);
  const profile = scaled(profileOf(whole));
  const used = usedLevels(whole);
  const span = usedSpan(used, range);
  const setting = {
    variables,
    given: { nodes: sum(profile), profile, quasiProfile: scaled(quasiProfile(whole, budget)) },
    places: used.slice(span.top, span.bottom),
    scale,
  };
  return { diagram: withoutUnused(whole), span, setting };
}

export function givenArrangement({ diagram, span }: Problem): Arrangement {
  const widths = profileOf(diagram).slice(span.top, span.bottom);
  return { ranks: [...widths.keys()], widths };
}

/** The whole order, in which unused variables and those outside the range keep their places. */
export function describe({ variables, given, places, scale }: Setting, { ranks, widths }: Arrangement): FoundOrder {
  const names = ranks.map((rank) => variables[places[rank]]);
  const counted = widths.map((width) => width / scale);
  const profile = spread(given.profile, places, counted);
  return { order: spread(variables, places, names), nodes: sum(profile), profile, proven: true };
}

export function sum(numbers: readonly number[]): number {
  return numbers.reduce((total, number) => total + number, 0);
}

function spanOfRange([first, last]: readonly [number, number], count: number): Span {
  if (Number.isInteger(first) && Number.isInteger(last) && first >= 1 && first <= last && last <= count) {
    return { top: first - 1, bottom: last };
  }
  throw new BadRequestError(
    `the range ${first}-${last} does not fit ${count} variables; give two positions from 1 to ${count}, the lesser first`,
  );
}

/**
 * Adds each output's negation. Every subfunction then comes with its negation, under any order, so each level is
 * exactly twice as wide as it is with complement edges.
 */
function withNegations({ kind, variables, roots, lo, hi, ends }: Diagram, budget: Budget): Diagram {
  const outputs = Array.from({ length: 2 * roots.length }, (_, index) => String(index));
  const reducer = new Reducer({ kind, variables, outputs }, budget);
  const results = budget.allocate(Int32Array, 2 * lo.length);
  results[1] = results[2] = 1;
  for (let level = variables.length - 1; level >= 0; level--) {
    reducer.beginLevel(level, 2 * (ends[level] - ends[level + 1]));
    for (let at = 2 * ends[level + 1]; at < 2 * ends[level]; at++) {
      results[at] = reducer.node(results[2 * lo[at >> 1] + (at & 1)], results[2 * hi[at >> 1] + (at & 1)]);
    }
  }
  const bothRoots = outputs.map((_, index) => results[2 * roots[index >> 1] + (index & 1)]);
  budget.free(results);
  return reducer.finish(bothRoots);
}
