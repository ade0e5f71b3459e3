import type { LongWork } from "../base/long-work.ts";
import type { Operation } from "./operation.ts";

/** Every public operation, in the order that help and the API reference list them. */
export const OPERATIONS: readonly Operation[] = [];

/** The kinds of long work, by the names that saved jobs know them by. */
export const LONG_WORKS: Readonly<Record<string, LongWork>> = {};
