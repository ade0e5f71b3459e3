import { answerText, download, drawDiagram } from "./answers.ts";
import { stepApply } from "./apply.ts";
import { showBoard } from "./boards.ts";
import { countStates, sampleFamily } from "./families.ts";
import { compareFunctions, exploreFunction, findOrders } from "./function.ts";

/** What the page and the embeds can ask of the worker. Inputs and outputs are plain data. */
export const TASKS = {
  answerText,
  compareFunctions,
  countStates,
  download,
  drawDiagram,
  exploreFunction,
  findOrders,
  sampleFamily,
  showBoard,
  stepApply,
};
