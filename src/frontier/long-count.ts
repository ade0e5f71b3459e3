import type { Budget } from "../base/budget.ts";
import { MEGABYTE } from "../base/limits.ts";
import type { Checkpoints, LongWork, TaskLimits } from "../base/long-work.ts";
import type { Counting } from "./count.ts";
import { Level, stateWords } from "./level.ts";
import { loadPart, partition } from "./level-files.ts";
import { Search } from "./search.ts";
import { ACCEPT } from "./spec.ts";
import { Tallies } from "./tallies.ts";

/** A task reads and writes a file for each part. */
const MAX_PARTS = 128;
const MAX_PART_BYTES = 256 * MEGABYTE;
/** So that work is saved now and then, however much a task may do. */
const MAX_TASK_STEPS = 20e9;
/**
 * Parts are sized by the level before, so one may be twice its aim and make four times as much, in records that have
 * grown a limb.
 */
const HEADROOM = 8;
const PROBLEM_FILE = "problem";

/** How far a round has come, and what it leaves for the next. */
interface Front {
  readonly level: number;
  readonly depth: number;
  /** The size of the waiting records, and the price of taking them through a level. */
  readonly bytes: number;
  readonly steps: number;
  /** How many parts they are shared among. */
  readonly parts: number;
  /** The solutions accepted, in decimal. */
  readonly totals: readonly string[];
}

interface CountState<Subject> extends Front {
  readonly subject: Subject;
  readonly partBytes: number;
  readonly taskSteps: number;
  readonly round: number;
  /** How many tasks the last round had. Each wrote a file for every part. */
  readonly writers: number;
}

const fileName = (round: number, writer: number, part: number) => `level-${round}-${writer}-${part}`;
const range = (length: number) => Array.from({ length }, (_, index) => index);

/**
 * Counting as long work. While a level fits one task, that task goes on through as many levels as its steps allow.
 * A larger level is partitioned by hash, and each part's task merges its own states and decides one variable.
 * `Problem` is the JSON from which a task makes the spec, and `Subject` what the answer says besides the counts.
 */
export class LongCount<Problem, Subject> implements LongWork<CountState<Subject>, number, Front> {
  readonly #countingOf: (problem: Problem, budget: Budget) => Counting;
  readonly #answerOf: (subject: Subject, totals: bigint[]) => object;

  constructor(
    countingOf: (problem: Problem, budget: Budget) => Counting,
    answerOf: (subject: Subject, totals: bigint[]) => object,
  ) {
    this.#countingOf = countingOf;
    this.#answerOf = answerOf;
  }

  /** Saves the problem, and returns the first state. */
  async begin(
    problem: Problem,
    subject: Subject,
    files: Checkpoints,
    limits: TaskLimits,
  ): Promise<CountState<Subject>> {
    await files.write(PROBLEM_FILE, new TextEncoder().encode(JSON.stringify(problem)));
    const partBytes = Math.min(MAX_PART_BYTES, limits.bytes / HEADROOM);
    const taskSteps = Math.min(MAX_TASK_STEPS, limits.steps);
    const front = { level: 0, depth: 1, bytes: 0, steps: 0, parts: 1, totals: [] };
    return { ...front, subject, partBytes, taskSteps, round: 0, writers: 0 };
  }

  tasks({ parts }: CountState<Subject>): number[] {
    return range(parts);
  }

  async advance(state: CountState<Subject>, part: number, files: Checkpoints, budget: Budget): Promise<Front> {
    const { round, writers } = state;
    const [heldBefore, spentBefore] = [budget.bytesHeld, budget.stepsSpent];
    const problem = JSON.parse(new TextDecoder().decode(await files.read(PROBLEM_FILE, budget)));
    const { spec, marked } = this.#countingOf(problem, budget);
    const words = stateWords(spec);
    const tallies = new Tallies(spec, marked, budget);
    const search = new Search(spec, tallies, budget);
    const holdsEmptySet = round === 0 && search.start(1) === ACCEPT;
    if (round > 0) search.waiting = new Level(words, Level.shardsFor(state.bytes / state.parts), search.pool);
    for (const writer of range(writers)) {
      const file = await files.read(fileName(round - 1, writer, part), budget);
      tallies.words = Math.max(tallies.words, loadPart(file, search.waiting, search.pool, budget) - words);
      budget.release(file.length);
    }

    const size = () => ({ bytes: search.waiting.bytes, steps: search.waiting.records * search.stepsPerRecord });
    const isAlone = state.parts === 1;
    const mayGoOn = () => partsFor(size(), state) === 1 && budget.stepsSpent - spentBefore < state.taskSteps / 2;
    let { level } = state;
    if (round > 0 || search.waiting.records > 0) {
      do search.advance(level++);
      while (isAlone && mayGoOn());
    }
    search.trim();

    // The tasks of a round must agree on the parts, so only one that is alone can go by its own result.
    const parts = partsFor(isAlone ? size() : state, state);
    let next = 0;
    for (const file of parts === 0 ? [] : partition(search.waiting, words, parts, search.pool, budget)) {
      await files.write(fileName(round, part, next++), file);
    }
    const totals = tallies.totals();
    if (holdsEmptySet) totals[0]++;
    budget.release(budget.bytesHeld - heldBefore);
    return { level, depth: spec.variables.length, ...size(), parts, totals: totals.map(String) };
  }

  merge(state: CountState<Subject>, results: Front[]): CountState<Subject> {
    const [{ level, depth, parts, totals }] = results;
    const sum = (pick: (front: Front) => number) => results.reduce((total, front) => total + pick(front), 0);
    const bytes = sum((front) => front.bytes);
    return {
      ...state,
      level,
      depth,
      bytes,
      steps: sum((front) => front.steps),
      parts: bytes === 0 ? 0 : parts,
      totals: totals.map((_, lane) =>
        String([state, ...results].reduce((total, front) => total + BigInt(front.totals[lane] ?? 0), 0n)),
      ),
      round: state.round + 1,
      writers: results.length,
    };
  }

  expiring({ round, writers, parts }: CountState<Subject>): string[] {
    return range(writers).flatMap((writer) => range(parts).map((part) => fileName(round - 1, writer, part)));
  }

  progress({ level, depth, parts }: CountState<Subject>): number {
    return parts === 0 ? 1 : level / depth;
  }

  answer({ subject, totals }: CountState<Subject>): object {
    return this.#answerOf(subject, totals.map(BigInt));
  }
}

/** How many tasks it takes to hold and advance these records. */
function partsFor({ bytes, steps }: Pick<Front, "bytes" | "steps">, { partBytes, taskSteps }: CountState<unknown>) {
  return Math.min(MAX_PARTS, Math.ceil(Math.max(bytes / partBytes, (HEADROOM * steps) / taskSteps)));
}
