import type { LongWork } from "../base/long-work.ts";
import { ORDER_WORK } from "../order/long-search.ts";
import { applyOperation, checkOperation, iteOperation } from "./apply.ts";
import { bddOperation } from "./bdd.ts";
import { graphCountWork, graphOperation } from "./graph.ts";
import { marginalsOperation, optimizeOperation, probabilityOperation, sizesOperation } from "./measures.ts";
import type { Operation } from "./operation.ts";
import { orderOperation } from "./order.ts";
import { queensOperation, queensSolutionOperation } from "./queens.ts";
import { reduceOperation } from "./simpath.ts";
import { cubesOperation, numberOperation, sampleOperation, solutionsOperation } from "./solutions.ts";
import { readOperation, showOperation } from "./stored.ts";
import { tourCountWork, tourOperation, toursOperation } from "./tours.ts";
import { TRANSFORM_OPERATIONS } from "./transform.ts";

/** Every public operation, in the order that help and the API reference list them. */
export const OPERATIONS: readonly Operation[] = [
  bddOperation,
  orderOperation,
  reduceOperation,
  queensOperation,
  queensSolutionOperation,
  toursOperation,
  tourOperation,
  graphOperation,
  readOperation,
  showOperation,
  solutionsOperation,
  numberOperation,
  cubesOperation,
  sampleOperation,
  marginalsOperation,
  sizesOperation,
  probabilityOperation,
  optimizeOperation,
  applyOperation,
  iteOperation,
  checkOperation,
  ...TRANSFORM_OPERATIONS,
];

/** The kinds of long work, by the names that saved jobs know them by. */
export const LONG_WORKS: Readonly<Record<string, LongWork>> = {
  order: ORDER_WORK,
  "graph-count": graphCountWork,
  "tour-count": tourCountWork,
};
