import { LimitError } from "./errors.ts";

export const MEGABYTE = 2 ** 20;
export const MAX_VARIABLES = 200_000;
export const MAX_OUTPUTS = 100_000;
/** The most bytes in one line of a streamed file. */
export const MAX_LINE_BYTES = MEGABYTE;

/** Refuses a problem with more of something than a fixed limit allows. */
export function checkSize(amount: number, limit: number, things: string): void {
  if (amount > limit) throw new LimitError("size", `${amount} ${things} are past the limit of ${limit}`);
}
