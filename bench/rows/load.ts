import autocannon from "autocannon";
import { printTable } from "../harness.ts";
import { withWorker } from "../workerd.ts";

const SECONDS = 4;

async function load(answer: string, url: URL, source: string | null) {
  await autocannon({ url: url.href, connections: 8, amount: 500 });
  const response = await fetch(url);
  if (response.headers.get("Lohi-Source") !== source)
    throw new Error(`${url} is not from the ${source}: ${await response.text()}`);
  const { requests, latency, non2xx, errors } = await autocannon({ url: url.href, connections: 8, duration: SECONDS });
  if (non2xx + errors > 0) throw new Error(`${non2xx + errors} requests to ${url} failed`);
  return { answer, "requests a second": Math.round(requests.total / SECONDS), "p99 ms": latency.p99 };
}

export default async function loadTest(): Promise<void> {
  const baseline = await withWorker("baseline", async ({ url }) => {
    await fetch(new URL("/put", url));
    return [
      await load("an empty Worker", new URL("/empty", url), null),
      await load("a bare KV read", new URL("/kv", url), null),
    ];
  });
  const own = await withWorker("lohi", async ({ url }) => [
    await load("archived", new URL("/v1/tours/8x8", url), "archive"),
    await load("cached", new URL("/v1/bdd?expr=a*b|c", url), "cache"),
    await load("computed, stored and cached", new URL("/v1/bdd?expr=a*b|c&fresh=true", url), "computed"),
  ]);
  const kvRate = baseline[1]["requests a second"];
  printTable(
    "Load on loopback, 8 connections",
    [...baseline, ...own].map((row) => ({ ...row, "of a KV read's rate": row["requests a second"] / kvRate })),
  );
}
