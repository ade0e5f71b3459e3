import type { Netlist } from "./netlist.ts";

/** A conjunction of clauses. Its one output is `f`. */
export interface Cnf {
  readonly type: "cnf";
  /** Distinct names; literal ±k speaks of `inputs[k - 1]`. */
  readonly inputs: readonly string[];
  /** The clauses one after another, each closed by 0. */
  readonly literals: Int32Array;
}

export interface TruthTables {
  readonly type: "tables";
  readonly inputs: readonly string[];
  readonly outputs: readonly string[];
  /** A bit set an output. Bit `row & 7` of byte `row >> 3` is the value when `inputs[k]` is bit k of `row`. */
  readonly tables: readonly Uint8Array[];
}

/** What a reader makes of a formula or file, and what synthesis builds a BDD from. */
export type FunctionSource = Netlist | Cnf | TruthTables;
