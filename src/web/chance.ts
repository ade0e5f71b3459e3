import { Random } from "../base/random.ts";

export function randomSeed(): number {
  return Math.floor(Math.random() * 1e6);
}

/** A number below `count`, which may be of any size. */
export function randomIndex(count: bigint): bigint {
  return new Random(Math.floor(Math.random() * Number.MAX_SAFE_INTEGER)).below(count);
}
