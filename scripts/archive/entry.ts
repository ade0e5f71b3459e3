import type { Budget } from "../../src/base/budget.ts";
import type { Diagram } from "../../src/diagram/diagram.ts";

/** One answer of the archive. */
export interface Entry {
  /** The file under `results/`, such as `tours/8x8.json`. */
  readonly path: string;
  /** The API call that it answers, with its query. */
  readonly request: string;
  /** How it is computed, in a few words. */
  readonly method: string;
  /** Takes a fraction of a second, so the tests recompute it. */
  readonly cheap?: boolean;
  /** The same question computed another way. Its `count` must agree. */
  readonly confirmedBy?: string;
}

/** A diagram that operations ask for by name, through `Context.archivedDiagram`. */
export interface NamedDiagram {
  /** Letters, digits and `-`. */
  readonly name: string;
  build(budget: Budget): Diagram;
}
