import type { Budget } from "../base/budget.ts";
import { Level, type PagePool } from "./level.ts";

/** Shares states out among parts independently of how a part shares them among its shards. */
const PART_SALT = 0x68e31da5;

// A file is a run of pages, each its stride, its length and then its words.

/** Empties a level into one charged file for each of `parts` parts. Equal states go to the same part. */
export function* partition(level: Level, words: number, parts: number, pool: PagePool, budget: Budget) {
  const parted = new Level(words, parts, pool, PART_SALT);
  budget.spend(2 * level.bytes);
  for (const shard of level.shards) for (const page of shard.splice(0)) parted.add(page);
  for (const pages of parted.shards) {
    const file = budget.allocate(
      Int32Array,
      pages.reduce((sum, page) => sum + 2 + page.length, 0),
    );
    let at = 0;
    for (const { data, length, stride } of pages) {
      file.set([stride, length], at);
      file.set(data.subarray(0, length), at + 2);
      at += 2 + length;
    }
    yield new Uint8Array(file.buffer);
    budget.free(file);
  }
}

/** Adds a file's records to a level, and returns the length of the longest. */
export function loadPart(bytes: Uint8Array, level: Level, pool: PagePool, budget: Budget): number {
  const file = new Int32Array(bytes.buffer, bytes.byteOffset, bytes.length / 4);
  let longest = 0;
  budget.spend(2 * bytes.length);
  for (let at = 0; at < file.length; at += 2 + file[at + 1]) {
    const page = pool.take(file[at]);
    page.length = file[at + 1];
    page.data.set(file.subarray(at + 2, at + 2 + page.length));
    longest = Math.max(longest, page.stride);
    level.add(page);
  }
  return longest;
}
