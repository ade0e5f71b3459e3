import { stepApply } from "./apply.ts";
import { download } from "./download.ts";
import { compareFunctions, drawFunction, exploreFunction, findOrders } from "./function.ts";

/** What the page and the embeds can ask of the worker. Inputs and outputs are plain data. */
export const TASKS = { compareFunctions, download, drawFunction, exploreFunction, findOrders, stepApply };
