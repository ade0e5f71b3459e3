import type { Job, Outcome, Reply, TaskInput, TaskName, TaskOutput } from "./protocol.ts";

/** An unwanted job may run on this long, since ending its worker loses what the worker remembers. */
const GRACE_MS = 400;

export interface EngineOptions extends Pick<Job, "limits" | "site"> {
  spawn(): Worker | Promise<Worker>;
  /** Answers a job when no worker can be started. */
  withoutWorker(job: Job): Outcome | Promise<Outcome>;
}

export interface Listener<Value> {
  onOutcome(outcome: Outcome<Value>): void;
  onProgress?(fraction: number): void;
}

interface Ticket {
  readonly job: Job;
  listener?: Listener<unknown>;
  /** Ends the job's worker, once the job is running. */
  abort?: () => void;
}

/** Runs tasks in a Web Worker, one after another. */
export class Engine {
  readonly #options: EngineOptions;
  #worker: Worker | undefined;
  #queue = Promise.resolve();

  constructor(options: EngineOptions) {
    this.#options = options;
  }

  /** Queues a task, and returns the function that cancels it. The listener hears nothing after that. */
  run<Name extends TaskName>(name: Name, input: TaskInput<Name>, listener: Listener<TaskOutput<Name>>): () => void {
    const { limits, site } = this.#options;
    const ticket: Ticket = { job: { name, input, limits, site }, listener };
    this.#queue = this.#queue.then(() => this.#serve(ticket)).catch(reportError);
    return () => {
      ticket.listener = undefined;
      setTimeout(() => ticket.abort?.(), GRACE_MS);
    };
  }

  async #serve(ticket: Ticket): Promise<void> {
    let outcome: Outcome | undefined;
    try {
      this.#worker ??= await this.#options.spawn();
      if (ticket.listener !== undefined) outcome = await this.#converse(this.#worker, ticket);
    } catch {
      this.#dismissWorker();
      if (ticket.listener !== undefined) outcome = await this.#options.withoutWorker(ticket.job);
    }
    ticket.abort = undefined;
    if (outcome !== undefined) ticket.listener?.onOutcome(outcome);
  }

  #converse(worker: Worker, ticket: Ticket): Promise<Outcome | undefined> {
    return new Promise((resolve, reject) => {
      ticket.abort = () => {
        this.#dismissWorker();
        resolve(undefined);
      };
      worker.onerror = reject;
      worker.onmessage = ({ data }: MessageEvent<Reply>) => {
        if ("progress" in data) ticket.listener?.onProgress?.(data.progress);
        else resolve(data);
      };
      worker.postMessage(ticket.job);
    });
  }

  #dismissWorker(): void {
    this.#worker?.terminate();
    this.#worker = undefined;
  }
}
