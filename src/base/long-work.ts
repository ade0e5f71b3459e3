import type { Budget } from "./budget.ts";

/** The named files of one piece of long work: in R2 for a job, in a folder for the command line. */
export interface Checkpoints {
  /** The bytes last written under `name`, charged to `budget` and aligned to 8. Throws if missing or corrupt. */
  read(name: string, budget: Budget): Promise<Uint8Array<ArrayBuffer>>;
  /** Replaces the file whole or not at all. `name` holds only letters, digits, `-` and `.`. */
  write(name: string, bytes: Uint8Array): Promise<void>;
}

/** What each task may use, and how many of them can run at once. */
export interface TaskLimits {
  readonly steps: number;
  readonly bytes: number;
  readonly threads: number;
}

/**
 * Work that is done in rounds of independent tasks. State, tasks and results are plain JSON, well under 1 MiB;
 * whatever is larger lives in checkpoints. A driver may run a task twice, and start again from any saved state.
 */
export interface LongWork<State = unknown, Task = unknown, Result = unknown> {
  /** The next round. None means that the work is finished. */
  tasks(state: State): Task[];
  /** Reads only files of earlier rounds, and writes the same files under the same names each time it runs. */
  advance(state: State, task: Task, files: Checkpoints, budget: Budget): Promise<Result>;
  /** The state after a round, from its results in the order of its tasks. */
  merge(state: State, results: Result[]): State;
  /** The files that the round after `state` is the last to need. */
  expiring(state: State): string[];
  /** From 0 to 1, never falling. */
  progress(state: State): number;
  /** The body of the plain request's answer, from a finished state. */
  answer(state: State): object;
  /** Whether more work might better that answer, so that it must not stand in for later requests. */
  isProvisional?(state: State): boolean;
}
