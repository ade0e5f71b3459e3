import { writeSync } from "node:fs";
import { patiently } from "./files.ts";

/** Writes to standard output. Returns false, quietly, if the reader has gone, as `head` does. */
export function writeOut(content: string | Iterable<Uint8Array>): boolean {
  try {
    for (const chunk of typeof content === "string" ? [Buffer.from(content)] : content) {
      for (let at = 0; at < chunk.length; ) at += patiently(() => writeSync(1, chunk, at));
    }
    return true;
  } catch (error) {
    if (["EPIPE", "ECONNRESET", "ENOTCONN", "EOF"].includes((error as NodeJS.ErrnoException).code ?? "")) return false;
    throw error;
  }
}

/** Text from a user's file, without the control characters that a terminal would obey. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, (control) => `\\x${control.charCodeAt(0).toString(16).padStart(2, "0")}`);
}
