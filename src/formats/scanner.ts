import type { Budget } from "../base/budget.ts";
import { ParseError, quote } from "../base/errors.ts";
import { checkSize, MAX_LINE_BYTES } from "../base/limits.ts";

const STEPS_PER_BYTE = 8;
const STEPS_PER_STRING = 150;
const BYTES_PER_WORD = 40;
/** Up to this length, joining characters beats calling a decoder. */
const SHORT_STRING = 12;
const [LF, CR, SPACE, HASH, MINUS, PLUS] = [10, 13, 32, 35, 45, 43];
const END_OF_LINE = -1;

/** The value of a decimal or hexadecimal digit, and 16 for any other byte. */
export function digitValue(byte: number): number {
  if (byte >= 48 && byte <= 57) return byte - 48;
  return (byte | 32) >= 97 && (byte | 32) <= 102 ? (byte | 32) - 87 : 16;
}

/** Walks over a UTF-8 file line by line and word by word. Lines end in LF, CRLF or CR; blank ones are skipped. */
export class Scanner {
  readonly bytes: Uint8Array;
  readonly budget: Budget;
  /** The current line's number. At the end of the file it stays that of the last line that held anything. */
  line = 1;
  /** What is left of the current line, without its comment and trailing blanks. */
  at = 0;
  end = 0;
  #lineEnd = 0;
  readonly #hashComments: boolean;
  #decoder = new TextDecoder("utf-8", { fatal: true });

  /** With `hashComments`, a `#` anywhere ends its line. */
  constructor(bytes: Uint8Array, budget: Budget, { hashComments = true } = {}) {
    this.bytes = bytes;
    this.budget = budget;
    this.#hashComments = hashComments;
  }

  /** The offset of the current line's line break. */
  get lineEnd(): number {
    return this.#lineEnd;
  }

  /** Continues from an offset that lies on the given line. */
  seek(offset: number, line: number): void {
    this.at = this.end = this.#lineEnd = offset;
    this.line = line;
  }

  /** Moves to the next line that holds anything, if there is one. */
  nextLine(): boolean {
    const { bytes } = this;
    for (let at = this.#lineEnd, line = this.line; ; ) {
      const from = at;
      for (; at < bytes.length && bytes[at] <= SPACE; at++) {
        if (bytes[at] === LF || (bytes[at] === CR && bytes[at + 1] !== LF)) line++;
      }
      const start = at;
      let end = -1;
      for (; at < bytes.length; at++) {
        const byte = bytes[at];
        if (byte > HASH) continue;
        if (byte === LF || byte === CR) break;
        if (byte === HASH && end < 0 && this.#hashComments) end = at;
      }
      this.budget.spend(STEPS_PER_BYTE * (at - from));
      if (end < 0) end = at;
      while (end > start && bytes[end - 1] <= SPACE) end--;
      this.at = start;
      this.end = end;
      this.#lineEnd = at;
      if (end > start) this.line = line;
      if (end > start || at === bytes.length) return end > start;
    }
  }

  /** Moves to the next line, which must be there. */
  expectLine(what: string): void {
    if (!this.nextLine()) throw this.error(`the file is cut short: it ends before ${what}`);
  }

  /** Skips blanks, and returns the next byte of the line without taking it. */
  peek(): number {
    while (this.at < this.end && this.bytes[this.at] <= SPACE) this.at++;
    return this.at < this.end ? this.bytes[this.at] : END_OF_LINE;
  }

  atLineEnd(): boolean {
    return this.peek() === END_OF_LINE;
  }

  /** Takes an ASCII character if it comes next. */
  take(character: string): boolean {
    if (this.peek() !== character.charCodeAt(0)) return false;
    this.at++;
    return true;
  }

  expect(character: string): void {
    if (!this.take(character)) throw this.unexpected(quote(character));
  }

  expectLineEnd(): void {
    if (!this.atLineEnd()) throw this.unexpected("the end of the line");
  }

  /** The next run of anything but blanks. It is empty at the end of the line. */
  word(): string {
    this.peek();
    const start = this.at;
    while (this.at < this.end && this.bytes[this.at] > SPACE) this.at++;
    return this.text(start, this.at);
  }

  /** The rest of the line as words, and of each following line while the one before ends in a backslash. */
  continuedWords(): string[] {
    const words: string[] = [];
    for (let continued = true, bytes = 0; continued; continued &&= this.nextLine()) {
      continued = this.at < this.end && this.bytes[this.end - 1] === 92;
      if (continued) this.end--;
      while (!this.atLineEnd()) {
        const word = this.word();
        bytes += BYTES_PER_WORD + word.length;
        this.budget.expect({ bytes });
        words.push(word);
      }
    }
    return words;
  }

  /** Takes the rest of the line. */
  rest(): string {
    this.peek();
    const start = this.at;
    this.at = this.end;
    return this.text(start, this.end);
  }

  /** The start of the rest of the line, which is not taken. */
  glimpse(bytes = 80): string {
    let end = Math.min(this.end, this.at + bytes);
    while (end < this.end && end > this.at && this.bytes[end] >> 6 === 2) end--;
    return this.text(this.at, end);
  }

  /** A run of digits, whatever follows it. */
  digits(what: string, radix: 10 | 16): number {
    this.peek();
    const { bytes, at: start, end } = this;
    let value = 0;
    let at = start;
    for (; at < end && digitValue(bytes[at]) < radix; at++) value = value * radix + digitValue(bytes[at]);
    if (at === start || value > Number.MAX_SAFE_INTEGER) throw this.unexpected(what);
    this.at = at;
    return value;
  }

  /** A word that is a decimal number without a sign. */
  natural(what: string): number {
    const start = this.at;
    const value = this.digits(what, 10);
    if (this.at === this.end || this.bytes[this.at] <= SPACE) return value;
    this.at = start;
    throw this.unexpected(what);
  }

  /** A word that is a decimal number, with or without a sign. */
  integer(what: string): number {
    const sign = this.peek();
    if ((sign === MINUS || sign === PLUS) && digitValue(this.bytes[this.at + 1]) < 10) this.at++;
    return sign === MINUS ? 0 - this.natural(what) : this.natural(what);
  }

  /** A name or a row. */
  text(start: number, end: number): string {
    const { bytes } = this;
    checkSize(end - start, MAX_LINE_BYTES, "bytes in one name or row");
    this.budget.spend(STEPS_PER_STRING);
    if (end - start <= SHORT_STRING) {
      let text = "";
      for (let at = start; at < end && bytes[at] < 128; at++) text += String.fromCharCode(bytes[at]);
      if (text.length === end - start) return text;
    }
    return this.decode(start, end);
  }

  /** Any part of the file. Bytes that are not UTF-8 show that it was saved in Windows's Western code page. */
  decode(start: number, end: number): string {
    const part = this.bytes.subarray(start, end);
    try {
      return this.#decoder.decode(part);
    } catch {
      this.#decoder = new TextDecoder("windows-1252");
      return this.#decoder.decode(part);
    }
  }

  error(cause: string): ParseError {
    return new ParseError(cause, this.line);
  }

  unexpected(what: string): ParseError {
    const found = this.atLineEnd() ? "the end of the line" : quote(this.glimpse().split(/\s/)[0]);
    return this.error(`expected ${what}, but found ${found}`);
  }
}
