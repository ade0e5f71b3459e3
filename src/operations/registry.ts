import type { LongWork } from "../base/long-work.ts";
import { marginalsOperation, optimizeOperation, probabilityOperation, sizesOperation } from "./measures.ts";
import type { Operation } from "./operation.ts";
import { reduceOperation } from "./simpath.ts";
import { cubesOperation, numberOperation, sampleOperation, solutionsOperation } from "./solutions.ts";
import { readOperation, showOperation } from "./stored.ts";

/** Every public operation, in the order that help and the API reference list them. */
export const OPERATIONS: readonly Operation[] = [
  reduceOperation,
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
];

/** The kinds of long work, by the names that saved jobs know them by. */
export const LONG_WORKS: Readonly<Record<string, LongWork>> = {};
