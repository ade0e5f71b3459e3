import type { Budget } from "../base/budget.ts";
import { Utf8Converter } from "../base/encoding.ts";
import { LimitError, ParseError, quote } from "../base/errors.ts";
import { checkSize, MAX_LINE_BYTES, MAX_VARIABLES } from "../base/limits.ts";
import { SimpathHeader } from "./simpath-header.ts";

/** Nodes live in pages, so that memory follows the input without ever being copied. */
export const PAGE_BITS = 15;
export const PAGE_MASK = 2 ** PAGE_BITS - 1;

/** SIMPATH's unreduced diagram, 8 bytes a node. Reducing it uses it up. */
export interface SimpathDag {
  readonly header: SimpathHeader;
  /** Level v holds the ids from `starts[v]` up to, not including, `starts[v + 1]`. */
  readonly starts: readonly number[];
  /** Node `id` has its lo at `pages[id >> PAGE_BITS][2 * (id & PAGE_MASK)]`, and its hi next. */
  readonly pages: Int32Array[];
}

const STEPS_PER_BYTE = 4;
const STEPS_PER_SLOW_LINE = 600;
const BATCH_BYTES = 1 << 16;
const MAX_ID = 2 ** 28;
const [LF, CR, COLON, COMMA, SPACE, TAB] = [10, 13, 58, 44, 32, 9];
const HEX_DIGITS = Int8Array.from({ length: 256 }, (_, byte) =>
  "0123456789abcdef".indexOf(String.fromCharCode(byte).toLowerCase()),
);
const LEVEL_LINE = /^#\s*(\d+)\s*:?$/;
const NODE_LINE = /^([0-9a-f]+)\s*:\s*([0-9a-f]+)\s*,\s*([0-9a-f]+)$/i;

/** Reads the output of Knuth's SIMPATH and its variants as it arrives, in chunks of any size. */
export class SimpathReader {
  readonly #budget: Budget;
  readonly #header: SimpathHeader;
  readonly #converter = new Utf8Converter();
  readonly #decoder = new TextDecoder();
  readonly #starts: number[] = [];
  readonly #pages: Int32Array[] = [];
  /** The bytes not yet scanned. They start at the start of line `#line`, or at the LF of a CRLF. */
  #pending: Uint8Array;
  #pendingLength = 0;
  #afterCr = false;
  #line = 1;
  #nextId = 2;
  /** The line of each node of the current level, for errors that show only when it ends. */
  #nodeLines: Int32Array;
  #farthest = { id: 0, line: 0 };

  constructor(budget: Budget) {
    this.#budget = budget;
    this.#header = new SimpathHeader(budget);
    this.#pending = budget.allocate(Uint8Array, 2 * BATCH_BYTES);
    this.#nodeLines = budget.allocate(Int32Array, 1024);
    this.#pages.push(budget.allocate(Int32Array, 2 << PAGE_BITS));
  }

  push(chunk: Uint8Array): void {
    this.#append(this.#converter.convert(chunk, false));
  }

  finish(): SimpathDag {
    this.#append(this.#converter.convert(new Uint8Array(0), true));
    this.#scanWholeLines();
    if (this.#pendingLength > 0) this.#append(Uint8Array.of(LF));
    this.#scanWholeLines();
    const lastLine = Math.max(1, this.#line - 1);
    if (this.#starts.length === 0)
      throw new ParseError('this is not SIMPATH output: the line "#1:" never comes', lastLine);
    this.#endLevel();
    if (this.#nextId === 2) throw new ParseError("the file ends before node 2, the root; is it cut short?", lastLine);
    const { id, line } = this.#farthest;
    if (id >= this.#nextId) throw new ParseError(`node ${id.toString(16)} never comes; is the file cut short?`, line);
    this.#budget.free(this.#pending, this.#nodeLines);
    return { header: this.#header, starts: [...this.#starts, this.#nextId], pages: this.#pages };
  }

  #append(bytes: Uint8Array): void {
    this.#budget.spend(STEPS_PER_BYTE * bytes.length);
    for (let at = 0; at < bytes.length; at += BATCH_BYTES) {
      const batch = bytes.subarray(at, at + BATCH_BYTES);
      const length = this.#pendingLength + batch.length;
      if (length > this.#pending.length) this.#pending = this.#budget.grow(this.#pending, 2 * length);
      this.#pending.set(batch, this.#pendingLength);
      this.#pendingLength = length;
      // Once a batch, so that an endless line is not searched again for every small chunk.
      if (length % BATCH_BYTES < batch.length) this.#scanWholeLines();
    }
  }

  #scanWholeLines(): void {
    const bytes = this.#pending;
    let end = this.#pendingLength;
    while (end > 0 && bytes[end - 1] !== LF && bytes[end - 1] !== CR) end--;
    let at = this.#afterCr && end > 0 && bytes[0] === LF ? 1 : 0;
    while (at < end) {
      at = this.#scanPlainNodes(bytes, at, end);
      if (at < end) at = this.#readLine(bytes, at, end);
    }
    if (end > 0) this.#afterCr = bytes[end - 1] === CR;
    bytes.copyWithin(0, end, this.#pendingLength);
    this.#pendingLength -= end;
    if (this.#pendingLength > MAX_LINE_BYTES) {
      throw new LimitError("size", `line ${this.#line} is past the limit of ${MAX_LINE_BYTES} bytes a line`);
    }
  }

  /**
   * The fast path: takes blank lines, and lines `id:lo,hi` with the expected id and room for it, and stops at the
   * start of any other. `bytes[end - 1]` ends a line, so no field runs past it.
   */
  #scanPlainNodes(bytes: Uint8Array, start: number, end: number): number {
    const digits = HEX_DIGITS;
    const page = this.#pages[this.#pages.length - 1];
    const nodeLines = this.#nodeLines;
    const first = this.#starts.at(-1) ?? -nodeLines.length;
    const room = Math.min(this.#pages.length << PAGE_BITS, first + nodeLines.length);
    let nextId = this.#nextId;
    let line = this.#line;
    let lineStart = start;
    while (lineStart < end) {
      let at = lineStart;
      let id = 0;
      let lo = 0;
      let hi = 0;
      let digit = digits[bytes[at]];
      if (digit >= 0) {
        for (; digit >= 0; digit = digits[bytes[++at]]) id = (id << 4) | digit;
        if (id !== nextId || id >= room || bytes[at] !== COLON || at - lineStart > 7) break;
        const colon = at;
        for (digit = digits[bytes[++at]]; digit >= 0; digit = digits[bytes[++at]]) lo = (lo << 4) | digit;
        if (bytes[at] !== COMMA || (at - colon - 2) >>> 0 > 6) break;
        const comma = at;
        for (digit = digits[bytes[++at]]; digit >= 0; digit = digits[bytes[++at]]) hi = (hi << 4) | digit;
        if ((at - comma - 2) >>> 0 > 6) break;
      }
      if (bytes[at] !== LF) {
        while (bytes[at] === SPACE || bytes[at] === TAB) at++;
        if (bytes[at] !== LF && bytes[at] !== CR) break;
        if (bytes[at] === CR && at + 1 < end && bytes[at + 1] === LF) at++;
      }
      if (id !== 0) {
        page[2 * (id & PAGE_MASK)] = lo;
        page[2 * (id & PAGE_MASK) + 1] = hi;
        nodeLines[id - first] = line;
        nextId++;
      }
      line++;
      lineStart = at + 1;
    }
    this.#nextId = nextId;
    this.#line = line;
    return lineStart;
  }

  /** Reads one line that is not blank, and returns the start of the next. */
  #readLine(bytes: Uint8Array, start: number, end: number): number {
    let stop = start;
    while (bytes[stop] !== LF && bytes[stop] !== CR) stop++;
    this.#budget.spend(STEPS_PER_SLOW_LINE);
    const raw = this.#decoder.decode(bytes.subarray(start, stop)).trimEnd();
    const text = raw.trimStart();
    const level = LEVEL_LINE.exec(text);
    if (level !== null) this.#beginLevel(Number(level[1]));
    // A terminal shows SIMPATH's reports of progress among its output.
    else if (text !== "" && !text.startsWith("Beginning arc ")) {
      if (this.#starts.length === 0) this.#header.add(raw);
      else this.#addNode(text);
    }
    this.#line++;
    return stop + (bytes[stop] === CR && stop + 1 < end && bytes[stop + 1] === LF ? 2 : 1);
  }

  #beginLevel(level: number): void {
    const expected = this.#starts.length + 1;
    if (expected > 1) this.#endLevel();
    if (level !== expected) throw new ParseError(`level ${expected} should come next, not level ${level}`, this.#line);
    checkSize(level, MAX_VARIABLES, "levels");
    this.#starts.push(this.#nextId);
  }

  #addNode(text: string): void {
    const match = NODE_LINE.exec(text);
    if (match === null) {
      throw new ParseError(`expected "id:lo,hi" in hexadecimal or "#level:", but found ${quote(text)}`, this.#line);
    }
    const [id, lo, hi] = match.slice(1).map((field) => Number.parseInt(field, 16));
    if (id !== this.#nextId) {
      throw new ParseError(
        `node ${this.#nextId.toString(16)} should come next, not node ${quote(match[1])}`,
        this.#line,
      );
    }
    if (Math.max(lo, hi) >= MAX_ID)
      throw new ParseError(`an edge of ${quote(text)} is past the largest id, fffffff`, this.#line);
    const index = id - this.#starts[this.#starts.length - 1];
    if (index === this.#nodeLines.length) this.#nodeLines = this.#budget.grow(this.#nodeLines, 2 * index);
    if (id >> PAGE_BITS === this.#pages.length) this.#pages.push(this.#budget.allocate(Int32Array, 2 << PAGE_BITS));
    const page = this.#pages[id >> PAGE_BITS];
    page[2 * (id & PAGE_MASK)] = lo;
    page[2 * (id & PAGE_MASK) + 1] = hi;
    this.#nodeLines[index] = this.#line;
    this.#nextId++;
  }

  /** Checks that each edge of the level points down. One to a dead end `id:0,0` on its own level becomes one to 0. */
  #endLevel(): void {
    const pages = this.#pages;
    const first = this.#starts[this.#starts.length - 1];
    const end = this.#nextId;
    let farthest = this.#farthest.id;
    let farthestParent = 0;
    for (let id = first; id < end; id++) {
      const page = pages[id >> PAGE_BITS];
      for (let at = 2 * (id & PAGE_MASK), stop = at + 2; at < stop; at++) {
        const child = page[at];
        if ((child - 2) >>> 0 < end - 2) {
          const [lo, hi] = pages[child >> PAGE_BITS].subarray(2 * (child & PAGE_MASK));
          if (child < first || lo !== 0 || hi !== 0) {
            const cause = `node ${id.toString(16)} points to node ${child.toString(16)}, which is not on a later level`;
            throw new ParseError(cause, this.#nodeLines[id - first]);
          }
          page[at] = 0;
        } else if (child > farthest) {
          farthest = child;
          farthestParent = id;
        }
      }
    }
    if (farthestParent > 0) this.#farthest = { id: farthest, line: this.#nodeLines[farthestParent - first] };
  }
}
