import type { LongWork } from "../base/long-work.ts";

/** A kind of long work. Ordering may be over in a second, so its threads start without loading every operation. */
export async function loadWork(name: string): Promise<LongWork> {
  if (name === "order") return (await import("../order/long-search.ts")).ORDER_WORK;
  return (await import("../operations/registry.ts")).LONG_WORKS[name];
}
