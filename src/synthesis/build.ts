import type { Budget } from "../base/budget.ts";
import type { FunctionSource } from "../base/function-source.ts";
import { type Diagram, nodeCount } from "../diagram/diagram.ts";
import { attempt } from "../order/attempt.ts";
import { circuitOrder } from "./circuit-order.ts";
import { eliminationOrder, forceOrder } from "./clause-order.ts";
import { simplify } from "./clauses.ts";
import { arrange } from "./convert.ts";
import { evaluate, evaluateBySearch } from "./evaluate.ts";
import { Manager } from "./manager.ts";
import { regroup } from "./regroup.ts";
import { SiftingManager } from "./sifting-manager.ts";
import { keepingResult } from "./transfer.ts";
import { completeOrder, type Order } from "./variables.ts";

// These shares are fixed, not parts of the budget, so that a larger budget does not lead to another order.
const TRIAL_STEPS = 4e7;
const TRIAL_STEPS_PER_OPERAND = 3000;
const ORDERING_STEPS = 1e9;
const SEARCH_STEPS = 8e9;

/** The BDD of a formula, circuit, CNF or truth table. The default order is the source's, or for CNF `"auto"`. */
export function buildBdd(source: FunctionSource, options: { order?: Order }, budget: Budget): Diagram {
  const { order = source.type === "cnf" ? "auto" : [] } = options;
  const given = completeOrder(order === "auto" ? [] : order, source.inputs);
  return keepingResult(budget, () => {
    const ready = prepare(source, budget);
    if (order !== "auto") return buildFrom(ready, [given], Manager, budget);
    return arrange(buildFrom(ready, startingOrders(ready, budget), SiftingManager, budget), "auto", budget);
  });
}

function prepare(source: FunctionSource, budget: Budget): FunctionSource {
  if (source.type === "tables") return source;
  return source.type === "cnf" ? simplify(source, budget) : regroup(source, budget);
}

/** Orders that may be good, the likeliest first. */
function startingOrders(source: FunctionSource, budget: Budget): (readonly string[])[] {
  if (source.type === "tables") return [source.inputs];
  if (source.type === "netlist") return [circuitOrder(source, budget), source.inputs];
  const found = [eliminationOrder, forceOrder].map((find) =>
    attempt(budget, ORDERING_STEPS, (share) => find(source, share)),
  );
  return [...found.filter((order) => order !== undefined), source.inputs];
}

/**
 * Gives each order a short trial, and takes the smallest result. If there is none, a CNF is searched; and if that
 * fails too, a manager of the given type gets the first order and all the budget that is left.
 */
function buildFrom(
  source: FunctionSource,
  orders: (readonly string[])[],
  type: typeof Manager,
  budget: Budget,
): Diagram {
  let best: Diagram | undefined;
  if (source.type === "cnf" || (source.type === "netlist" && orders.length > 1)) {
    const steps =
      TRIAL_STEPS + TRIAL_STEPS_PER_OPERAND * (source.type === "cnf" ? source.literals : source.operands).length;
    for (const order of orders) {
      const built = attempt(budget, steps, (share) =>
        keepingResult(share, () => evaluate(new Manager("bdd", order, share), source)),
      );
      if (built !== undefined && (best === undefined || nodeCount(built) < nodeCount(best))) best = built;
    }
  }
  if (source.type === "cnf") {
    best ??= attempt(budget, SEARCH_STEPS, (share) =>
      keepingResult(share, () => evaluateBySearch(new Manager("bdd", orders[0], share), source)),
    );
  }
  return best ?? keepingResult(budget, () => evaluate(new type("bdd", orders[0], budget), source));
}
