import { download, drawDiagram } from "./answers.ts";
import { stepApply } from "./apply.ts";
import { showQueens, showTour } from "./boards.ts";
import { countStates, sampleFamily } from "./families.ts";
import { compareFunctions, exploreFunction, findOrders } from "./function.ts";

/** What the page and the embeds can ask of the worker. Inputs and outputs are plain data. */
export const TASKS = {
  compareFunctions,
  countStates,
  download,
  drawDiagram,
  exploreFunction,
  findOrders,
  sampleFamily,
  showQueens,
  showTour,
  stepApply,
};
