import type { Budget } from "./budget.ts";

/** A whole file in one charged array. */
export async function readAll(chunks: AsyncIterable<Uint8Array>, budget: Budget): Promise<Uint8Array> {
  let bytes = budget.allocate(Uint8Array, 4096);
  let length = 0;
  for await (const chunk of chunks) {
    const end = length + chunk.length;
    if (end > bytes.length) bytes = budget.grow(bytes, end + (end >>> 1));
    bytes.set(chunk, length);
    length = end;
  }
  return bytes.subarray(0, length);
}
