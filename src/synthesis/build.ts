import type { Budget } from "../base/budget.ts";
import type { FunctionSource } from "../base/function-source.ts";
import type { Diagram } from "../diagram/diagram.ts";
import { circuitOrder } from "./circuit-order.ts";
import { evaluate } from "./evaluate.ts";
import { Manager } from "./manager.ts";
import { regroup } from "./regroup.ts";
import { keepingResult } from "./transfer.ts";
import { completeOrder, type Order } from "./variables.ts";

/** The BDD of a formula, circuit, CNF or truth table. The default order is the source's, or for CNF `"auto"`. */
export function buildBdd(source: FunctionSource, options: { order?: Order }, budget: Budget): Diagram {
  const { order = source.type === "cnf" ? "auto" : [] } = options;
  return keepingResult(budget, () => {
    const prepared = source.type === "netlist" ? regroup(source, budget) : source;
    const first = order !== "auto" ? order : prepared.type === "netlist" ? circuitOrder(prepared, budget) : [];
    return evaluate(new Manager("bdd", completeOrder(first, source.inputs), budget), prepared);
  });
}
