import { asFile, chunksOf } from "../../operations/ask.ts";
import type { ApiRequest } from "../engine/request.ts";
import type { Session } from "../engine/session.ts";

/** The bytes that the API would give. */
export async function download(request: ApiRequest, session: Session): Promise<Blob> {
  const file = asFile(await session.call(request), session.budget);
  // A writer may fill one buffer again and again, and a Blob copies at once.
  const parts = Array.from(chunksOf(file), (chunk) => new Blob([chunk as Uint8Array<ArrayBuffer>]));
  return new Blob(parts, { type: file.mediaType });
}
