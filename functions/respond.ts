import { joinChunks } from "../src/base/byte-writer.ts";
import { MEGABYTE } from "../src/base/limits.ts";
import { chunksOf } from "../src/operations/ask.ts";
import type { FileAnswer } from "../src/operations/operation.ts";
import type { Lease } from "./memory.ts";
import { hashOf, type KeptAnswer } from "./sealed.ts";

/** Larger answers are streamed, and not cached. */
const MAX_CACHED_BYTES = 4 * MEGABYTE;

export type Source = "computed" | "cache" | "archive";

/** An answer too large to hold. Its `hash` is its question's id, which decides its bytes just as well. */
export interface StreamedAnswer {
  readonly mediaType: string;
  readonly hash: string;
  readonly chunks: Iterator<Uint8Array>;
}

/** A computed answer: whole if it is small enough to cache, and otherwise ready to stream. */
export async function gather(file: FileAnswer, id: string): Promise<KeptAnswer | StreamedAnswer> {
  const { mediaType } = file;
  const rest = chunksOf(file)[Symbol.iterator]();
  const start: Uint8Array[] = [];
  for (let length = 0, next = rest.next(); !next.done; next = rest.next()) {
    start.push(next.value);
    length += next.value.length;
    if (length > MAX_CACHED_BYTES) {
      return {
        mediaType,
        hash: id,
        chunks: { next: () => (start.length > 0 ? { value: start.shift() as Uint8Array } : rest.next()) },
      };
    }
  }
  const bytes = joinChunks(start);
  return { mediaType, bytes, hash: await hashOf(bytes) };
}

/** Chunks as a body that is made as the client takes it. It holds the lease until it ends. */
export function streamBody(chunks: Iterator<Uint8Array>, lease: Lease): ReadableStream {
  return new ReadableStream({
    pull(controller) {
      let ended = true;
      try {
        const next = chunks.next();
        ended = next.done === true;
        if (next.done) controller.close();
        else controller.enqueue(next.value);
      } finally {
        if (ended) lease.end();
        else lease.touch();
      }
    },
    cancel: () => lease.end(),
  });
}

export function answerHeaders({ mediaType, hash }: KeptAnswer | StreamedAnswer, source: Source, provisional = false) {
  return {
    "Content-Type": mediaType,
    ETag: `"${hash}"`,
    "Cache-Control": provisional ? "no-cache" : "public, max-age=86400",
    "Lohi-Source": source,
  };
}
