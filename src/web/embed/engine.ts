import { REQUEST_LIMITS, STEPS_PER_SECOND } from "../../base/budget.ts";
import { MEGABYTE } from "../../base/limits.ts";
import { Engine } from "../engine/engine.ts";

/** What a job may hold up the page for, where the page allows no worker. */
const MAIN_THREAD_LIMITS = { steps: 2 * STEPS_PER_SECOND, bytes: REQUEST_LIMITS.bytes };

let workerUrl: string | undefined;

/**
 * One worker serves all the elements of a page. A worker's script must come from the page's own origin, and a user's
 * bundler may not copy a file that is only named by its URL; so the script is imported as text, and run from a Blob.
 */
export const engine = new Engine({
  limits: { steps: REQUEST_LIMITS.steps, bytes: 512 * MEGABYTE },
  site: import.meta.url,
  async spawn() {
    const { default: source } = await import("bundled:worker-source");
    workerUrl ??= URL.createObjectURL(new Blob([source], { type: "text/javascript" }));
    return new Worker(workerUrl);
  },
  async withoutWorker(job) {
    const module = await import("../engine/perform.ts").catch(() => undefined);
    return (
      module?.perform({ ...job, limits: MAIN_THREAD_LIMITS }) ?? { problem: { message: "lohi could not be loaded" } }
    );
  },
});
