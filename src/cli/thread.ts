import { once } from "node:events";
import { parentPort, Worker } from "node:worker_threads";
import { Budget } from "../base/budget.ts";
import { BadRequestError, type Limit, LimitError, LohiError } from "../base/errors.ts";
import { LONG_WORKS } from "../operations/registry.ts";
import { FolderCheckpoints } from "./folder-checkpoints.ts";

/** This file beside `main.ts`, or the bundle that holds both. */
const ENTRY = import.meta.filename.replace(/thread\.ts$/, "main.ts");

interface Order {
  readonly work: string;
  readonly state: unknown;
  readonly task: unknown;
  readonly folder: string;
  readonly bytes: number;
}

/** An error loses its class on the way between threads, so a typed one travels as its parts. */
type Reply = { result: unknown } | { message: string; limit?: Limit };

/** A worker thread that runs one task at a time. */
export class Thread {
  readonly #worker = new Worker(ENTRY);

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

export function serveTasks(): void {
  parentPort?.on("message", async ({ work, state, task, folder, bytes }: Order) => {
    let reply: Reply;
    try {
      reply = {
        result: await LONG_WORKS[work].advance(state, task, new FolderCheckpoints(folder), new Budget({ bytes })),
      };
    } catch (error) {
      if (!(error instanceof LohiError)) throw error;
      reply = { message: error.message, limit: error instanceof LimitError ? error.limit : undefined };
    }
    parentPort?.postMessage(reply);
  });
}
