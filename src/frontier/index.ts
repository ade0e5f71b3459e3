export { buildZdd } from "./build.ts";
export { countFamily } from "./count.ts";
export { Fields } from "./fields.ts";
export { Frontier, type FrontierEdge, type FrontierEnd } from "./frontier.ts";
export { type OrderOptions, orderEdges } from "./order/edge-order.ts";
export { ACCEPT, CONTINUE, type FrontierSpec, type Outcome, REJECT, type Step } from "./spec.ts";
