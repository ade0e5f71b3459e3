export type ErrorCode = "bad_request" | "parse_error" | "not_found" | "limit_exceeded" | "busy";

/** The base of every error that lohi raises on purpose. Anything else is a bug. */
export abstract class LohiError extends Error {
  abstract readonly code: ErrorCode;
}

/** An argument is missing, unknown or out of range. */
export class BadRequestError extends LohiError {
  override readonly name = "BadRequestError";
  readonly code = "bad_request";
}

/** A formula or file cannot be read. `line` and `column` count from 1; the message gives only the cause. */
export class ParseError extends LohiError {
  override readonly name = "ParseError";
  readonly code = "parse_error";
  readonly line: number;
  readonly column: number | undefined;

  constructor(cause: string, line: number, column?: number) {
    super(cause);
    this.line = line;
    this.column = column;
  }
}

/** There is no such diagram, job or solution number. */
export class NotFoundError extends LohiError {
  override readonly name = "NotFoundError";
  readonly code = "not_found";
}

/** `steps` and `memory` are the budget's; `size` is a fixed limit on a problem, and `body` on a file. */
export type Limit = "steps" | "memory" | "size" | "body";

/** The work or its input is past a limit. The message names the limit; a front end adds the way on. */
export class LimitError extends LohiError {
  override readonly name = "LimitError";
  readonly code = "limit_exceeded";
  readonly limit: Limit;

  constructor(limit: Limit, message: string) {
    super(message);
    this.limit = limit;
  }
}

/** The work fits its budget, but other work holds the memory just now. */
export class BusyError extends LohiError {
  override readonly name = "BusyError";
  readonly code = "busy";
}

/** Quotes a user's text for an error message, shortened so that a huge token cannot swell the message. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 57)}...` : text);
}
