import type { Budget } from "../base/budget.ts";
import { toUtf8 } from "../base/encoding.ts";
import { ParseError } from "../base/errors.ts";

const ZIP_MAGIC = [0x50, 0x4b, 0x03, 0x04];

/** A file as the readers take it: UTF-8 without a byte-order mark. */
export function asText(bytes: Uint8Array, budget: Budget): Uint8Array {
  if (ZIP_MAGIC.every((byte, at) => bytes[at] === byte)) {
    throw new ParseError("this is a workbook or a ZIP archive; save the sheet as CSV, or unpack the archive", 1);
  }
  return toUtf8(bytes, budget);
}
