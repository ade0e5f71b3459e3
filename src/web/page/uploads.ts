import type { Params, Upload } from "../engine/request.ts";

/** A text file up to this size is kept in the address, where it can be edited and shared. */
const MAX_EDITABLE_BYTES = 16_000;
/** The other files, by name, until the page is closed. */
const held = new Map<string, File>();

/** The parameters that stand for a file that was just opened. */
export async function paramsOfFile(file: File): Promise<Params> {
  const text = file.size <= MAX_EDITABLE_BYTES ? await file.text() : undefined;
  if (text !== undefined && !/\ufffd|[^\P{Cc}\t\n\r]/u.test(text)) return { file: file.name, text };
  held.set(file.name, file);
  return { file: file.name, text: undefined };
}

/** The file that the parameters stand for, unless it was held by an earlier visit. */
export function uploadOf({ file: name = "", text }: Params): Upload | undefined {
  if (text !== undefined) return { name, content: text };
  const file = held.get(name);
  return file && { name, content: file, stamp: `${file.size} ${file.lastModified}` };
}
