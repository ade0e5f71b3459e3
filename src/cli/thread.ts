import { once } from "node:events";
import { extname, join } from "node:path";
import { Worker } from "node:worker_threads";
import { BadRequestError, LimitError } from "../base/errors.ts";
import type { Order, Reply } from "./thread-main.ts";

/** The build keeps the entry point's name, and gives it the same extension as this file's chunk. */
const ENTRY = join(import.meta.dirname, `thread-main${extname(import.meta.filename)}`);

/** A worker thread that runs tasks of one kind of work, one at a time. */
export class Thread {
  readonly #worker: Worker;

  constructor(work: string) {
    this.#worker = new Worker(ENTRY, { workerData: work });
  }

  async run(order: Order): Promise<unknown> {
    this.#worker.postMessage(order);
    const [reply]: Reply[] = await once(this.#worker, "message");
    if ("result" in reply) return reply.result;
    throw reply.limit ? new LimitError(reply.limit, reply.message) : new BadRequestError(reply.message);
  }

  stop(): Promise<number> {
    return this.#worker.terminate();
  }
}
