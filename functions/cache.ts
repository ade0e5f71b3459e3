import type { Env } from "./env.ts";
import { log } from "./problem.ts";
import { hashOf, type KeptAnswer } from "./sealed.ts";

/** Shorter than any sensible expiry of stored diagrams, so that a cached id still opens. */
const LIFETIME_SECONDS = 7 * 24 * 3600;

interface Notes {
  readonly id: string;
  readonly hash: string;
  readonly mediaType: string;
}

/** A question's cached answer. A failure of KV, or an entry that is not what was put there, is a miss. */
export async function cachedAnswer({ CACHE }: Env, id: string): Promise<KeptAnswer | undefined> {
  try {
    const { value, metadata } = (await CACHE?.getWithMetadata<Notes>(`answer:${id}`, "arrayBuffer")) ?? {};
    if (!value) return undefined;
    const bytes = new Uint8Array(value);
    if (metadata?.id === id && metadata.hash === (await hashOf(bytes))) return { bytes, ...metadata };
    log("cache_corrupt", "the entry does not match its hash", { id });
  } catch (error) {
    log("cache_read_failed", error, { id });
  }
  return undefined;
}

export async function cacheAnswer({ CACHE }: Env, id: string, { bytes, hash, mediaType }: KeptAnswer): Promise<void> {
  try {
    const metadata: Notes = { id, hash, mediaType };
    await CACHE?.put(`answer:${id}`, bytes, { metadata, expirationTtl: LIFETIME_SECONDS });
  } catch (error) {
    log("cache_write_failed", error, { id });
  }
}
