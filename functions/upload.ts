import { make as makeMultipartParser } from "multipasta";
import { BadRequestError } from "../src/base/errors.ts";
import { fileTooLarge, gunzipIfPacked, limited, readAll } from "../src/base/input.ts";
import { MEGABYTE } from "../src/base/limits.ts";
import type { Lease } from "./memory.ts";

const MAX_SENT_BYTES = 100 * MEGABYTE;
const MAX_UNPACKED_BYTES = 512 * MEGABYTE;
const MAX_JSON_BYTES = 8 * MEGABYTE;
/** The size that reads are gathered to. The runtime's own chunks are 4 KiB, each with a promise of its own. */
const READ_BYTES = 1 << 16;

/** A request's body, read at most once. */
export class Upload {
  readonly #reader: ReadableStreamBYOBReader | undefined;
  readonly #contentType: string;
  readonly #lease: Lease;
  #received = 0;

  constructor({ body, headers }: Request, lease: Lease) {
    if (Number(headers.get("Content-Length")) > MAX_SENT_BYTES) throw fileTooLarge(MAX_SENT_BYTES, "as sent");
    this.#reader = body?.getReader({ mode: "byob" });
    this.#contentType = headers.get("Content-Type") ?? "";
    this.#lease = lease;
  }

  /** The file as it was sent, perhaps gzip: the body, or the one file of a form. An empty body is no file. */
  async file(): Promise<AsyncIterable<Uint8Array> | undefined> {
    const rest = this.#chunks();
    const first = await rest.next();
    if (first.done) return undefined;
    const body = (async function* () {
      yield first.value;
      yield* rest;
    })();
    return /^multipart\/form-data/i.test(this.#contentType) ? fileOfForm(body, this.#contentType) : body;
  }

  /** The entries of a body that is a JSON object. */
  async jsonEntries(): Promise<[string, unknown][]> {
    const bytes = await readAll(limited(this.#chunks(), MAX_JSON_BYTES, "of JSON"), this.#lease.budget);
    if (bytes.length === 0) return [];
    let value: unknown;
    try {
      value = JSON.parse(new TextDecoder().decode(bytes));
    } catch (error) {
      throw new BadRequestError(`the body is not JSON: ${(error as Error).message}`);
    }
    if (typeof value === "object" && value !== null && !Array.isArray(value)) return Object.entries(value);
    throw new BadRequestError("the body must be a JSON object of parameters");
  }

  /** Reads what is left, since a client that is still sending may never see an early answer. */
  async drain(): Promise<void> {
    try {
      for await (const _ of this.#chunks());
    } catch {
      // The answer is already decided.
    }
  }

  async *#chunks(): AsyncGenerator<Uint8Array> {
    while (this.#reader !== undefined) {
      const { done, value } = await this.#reader.readAtLeast(READ_BYTES, new Uint8Array(READ_BYTES)).catch(() => {
        throw new BadRequestError("the upload broke off");
      });
      this.#lease.touch();
      this.#received += value?.length ?? 0;
      if (this.#received > MAX_SENT_BYTES) throw fileTooLarge(MAX_SENT_BYTES, "as sent");
      if (value?.length) yield value;
      if (done) return;
    }
  }
}

export function unpacked(file: AsyncIterable<Uint8Array> | undefined): AsyncIterable<Uint8Array> | undefined {
  return file && limited(gunzipIfPacked(file), MAX_UNPACKED_BYTES, "unpacked");
}

async function* fileOfForm(body: AsyncIterable<Uint8Array>, contentType: string): AsyncGenerator<Uint8Array> {
  const ready: Uint8Array[] = [];
  let parts = 0;
  const parser = makeMultipartParser({
    headers: { "content-type": contentType },
    isFile: () => true,
    onFile() {
      if (++parts > 1)
        throw new BadRequestError("the form must hold one file and nothing else; put parameters in the URL");
      return (chunk) => chunk !== null && ready.push(chunk);
    },
    onField() {},
    onDone() {},
    onError({ _tag }) {
      throw new BadRequestError(`the multipart form is ${_tag === "EndNotReached" ? "cut short" : "malformed"}`);
    },
  });
  for await (const chunk of body) {
    parser.write(chunk);
    yield* ready.splice(0);
  }
  parser.end();
  if (parts === 0) throw new BadRequestError("the form holds no file");
  yield* ready;
}
