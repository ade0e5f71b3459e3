import type { Budget } from "./budget.ts";
import { joinChunks } from "./byte-writer.ts";

/** Enough of a file's start to tell its encoding. */
const TELLING_BYTES = 4;

/** UTF-16 shows by its byte-order mark or, without one, by the zero halves of two ASCII characters. */
function utf16Label([a, b, c, d]: Uint8Array): string | undefined {
  if ((a === 0xff && b === 0xfe) || (a > 0 && b === 0 && c > 0 && d === 0)) return "utf-16le";
  if ((a === 0xfe && b === 0xff) || (a === 0 && b > 0 && c === 0 && d > 0)) return "utf-16be";
  return undefined;
}

/** Turns a text file's chunks, of any size, into UTF-8 without a byte-order mark. */
export class Utf8Converter {
  /** The first bytes, until there are enough to tell the encoding. */
  #start: Uint8Array | undefined = new Uint8Array(0);
  #decoder: InstanceType<typeof TextDecoder> | undefined;

  /** The result may be a view of `chunk`. */
  convert(chunk: Uint8Array, isLast: boolean): Uint8Array {
    let bytes = chunk;
    if (this.#start !== undefined) {
      if (this.#start.length > 0) bytes = joinChunks([this.#start, chunk]);
      this.#start = bytes.length < TELLING_BYTES && !isLast ? Uint8Array.from(bytes) : undefined;
      if (this.#start !== undefined) return bytes.subarray(0, 0);
      const label = utf16Label(bytes);
      if (label !== undefined) this.#decoder = new TextDecoder(label);
      else if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) bytes = bytes.subarray(3);
    }
    return this.#decoder ? new TextEncoder().encode(this.#decoder.decode(bytes, { stream: !isLast })) : bytes;
  }
}

/** A whole text file as UTF-8 without a byte-order mark. */
export function toUtf8(bytes: Uint8Array, budget: Budget): Uint8Array {
  if (utf16Label(bytes) === undefined) return new Utf8Converter().convert(bytes, true);
  const converted = budget.scoped(() => {
    budget.charge(2 * bytes.length);
    return new Utf8Converter().convert(bytes, true);
  });
  budget.charge(converted.length);
  return converted;
}
