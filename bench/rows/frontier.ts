import { Budget, REQUEST_LIMITS } from "../../src/base/budget.ts";
import { MEGABYTE } from "../../src/base/limits.ts";
import { tally } from "../../src/frontier/count.ts";
import { grid } from "../../src/problems/graphs/named.ts";
import { planOf } from "../../src/problems/graphs/plan.ts";
import { queryOf } from "../../src/problems/graphs/query.ts";
import type { Board } from "../../src/problems/tours/board.ts";
import { planTours, type TourPlan, tourCounting } from "../../src/problems/tours/count.ts";
import { printTable } from "../harness.ts";

type Case = [work: string, plan: (budget: Budget) => TourPlan];

const tours = (rows: number, columns: number, symmetry: Board["symmetry"] = "half-turn"): Case => [
  `${rows}x${columns} tours, ${symmetry === "none" ? "all" : "symmetric"}`,
  (budget) => planTours({ rows, columns, symmetry }, 0, budget),
];

/** A seed other than 0 shuffles the edges before their order is chosen. */
function paths(n: number, seed = 0): Case {
  const graph = grid(n, n);
  const query = queryOf(graph, "paths", { from: "0.0", to: `${n - 1}.${n - 1}`, seed });
  return [`${n}x${n} grid paths${seed === 0 ? "" : ", shuffled"}`, (budget) => planOf(graph, query, budget)];
}

function row([work, planWith]: Case): Record<string, string | number> {
  const budget = new Budget(REQUEST_LIMITS);
  const started = performance.now();
  const plan = planWith(budget);
  const planned = performance.now();
  const totals = tally(tourCounting(plan, budget), budget);
  return {
    work,
    "edge order, s": (planned - started) / 1000,
    "count, s": (performance.now() - planned) / 1000,
    "steps / 1e9": budget.stepsSpent / 1e9,
    "MB charged": budget.peakBytes / MEGABYTE,
    count: String(totals.at(-1)),
  };
}

export default function frontier(): void {
  const cases = [tours(8, 8), tours(10, 8), tours(6, 30), tours(6, 7, "none"), tours(6, 12, "none")];
  cases.push(paths(12), paths(12, 1), paths(13), paths(14));
  printTable("Frontier search within one request's budget (the first row includes warming up)", cases.map(row));
}
