import { parentPort } from "node:worker_threads";
import { Budget } from "../base/budget.ts";
import { type Limit, LimitError, LohiError } from "../base/errors.ts";
import { LONG_WORKS } from "../operations/registry.ts";
import { FolderCheckpoints } from "./folder-checkpoints.ts";

export interface Order {
  readonly work: string;
  readonly state: unknown;
  readonly task: unknown;
  readonly folder: string;
  readonly bytes: number;
}

/** An error loses its class on the way between threads, so a typed one travels as its parts. */
export type Reply = { result: unknown } | { message: string; limit?: Limit };

async function perform({ work, state, task, folder, bytes }: Order): Promise<Reply> {
  try {
    return {
      result: await LONG_WORKS[work].advance(state, task, new FolderCheckpoints(folder), new Budget({ bytes })),
    };
  } catch (error) {
    if (!(error instanceof LohiError)) throw error;
    return { message: error.message, limit: error instanceof LimitError ? error.limit : undefined };
  }
}

parentPort?.on("message", async (order: Order) => parentPort?.postMessage(await perform(order)));
