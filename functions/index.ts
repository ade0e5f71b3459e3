export { app as default } from "./app.ts";
export { JobWorkflow } from "./jobs/workflow.ts";
