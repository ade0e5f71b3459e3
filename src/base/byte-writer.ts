const CHUNK_BYTES = 1 << 16;
/** Room for the longest number. */
const NUMBER_BYTES = 12;
const encoder = new TextEncoder();

/**
 * Writes text as UTF-8 without a string a number. A writer is a generator that fills it, does
 * `if (out.full) yield out.take()` after each line, and ends with `yield out.take()`.
 */
export class ByteWriter {
  #bytes = new Uint8Array(CHUNK_BYTES + 1024);
  #length = 0;

  /** Whether a chunk is ready to be taken. */
  get full(): boolean {
    return this.#length >= CHUNK_BYTES;
  }

  text(text: string): this {
    this.#reserve(3 * text.length);
    for (let index = 0; index < text.length; index++) {
      const code = text.charCodeAt(index);
      if (code >= 0x80) {
        this.#length += encoder.encodeInto(text.slice(index), this.#bytes.subarray(this.#length)).written;
        break;
      }
      this.#bytes[this.#length++] = code;
    }
    return this;
  }

  /** A 32-bit integer, of either sign. */
  decimal(value: number): this {
    if (value < 0) return this.text("-").decimal(-value);
    this.#reserve(NUMBER_BYTES);
    let end = this.#length + 1;
    for (let power = 10; power <= value; power *= 10) end++;
    for (let at = end - 1, rest = value; at >= this.#length; at--, rest = (rest / 10) >>> 0) {
      this.#bytes[at] = 48 + (rest % 10);
    }
    this.#length = end;
    return this;
  }

  /** A 32-bit natural number, in lower case. */
  hex(value: number): this {
    this.#reserve(NUMBER_BYTES);
    for (let shift = (31 - Math.clz32(value | 1)) & ~3; shift >= 0; shift -= 4) {
      const digit = (value >>> shift) & 15;
      this.#bytes[this.#length++] = digit + (digit < 10 ? 48 : 87);
    }
    return this;
  }

  /** What was written since the last call. The chunk is the caller's to keep. */
  take(): Uint8Array {
    const chunk = this.#bytes.slice(0, this.#length);
    this.#length = 0;
    return chunk;
  }

  #reserve(bytes: number): void {
    if (this.#length + bytes <= this.#bytes.length) return;
    const longer = new Uint8Array(2 * (this.#length + bytes));
    longer.set(this.#bytes);
    this.#bytes = longer;
  }
}

/** Chunks as one array. */
export function joinChunks(chunks: Iterable<Uint8Array>): Uint8Array<ArrayBuffer> {
  const parts = [...chunks];
  const whole = new Uint8Array(parts.reduce((length, part) => length + part.length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}
