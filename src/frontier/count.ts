import type { Budget } from "../base/budget.ts";
import { Search } from "./search.ts";
import { ACCEPT, type FrontierSpec } from "./spec.ts";
import { Tallies } from "./tallies.ts";

/** A family to count. With `marked`, one flag a variable, its members are counted by the parity of their marks. */
export interface Counting {
  readonly spec: FrontierSpec;
  readonly marked?: readonly boolean[];
}

/** The size of the family: one count, or with marks the even members and then the odd. */
export function tally({ spec, marked }: Counting, budget: Budget): bigint[] {
  return budget.scoped(() => {
    const tallies = new Tallies(spec, marked, budget);
    const search = new Search(spec, tallies, budget);
    const outcome = search.start(1);
    for (let level = 0; search.waiting.records > 0; level++) {
      search.advance(level);
      budget.progress(level / spec.variables.length);
    }
    const totals = tallies.totals();
    if (outcome === ACCEPT) totals[0]++;
    return totals;
  });
}

/** The size of a spec's family, found in the memory of one level. */
export function countFamily(spec: FrontierSpec, budget: Budget): bigint {
  return tally({ spec }, budget)[0];
}
