import type { Entry } from "./entry.ts";

/** OEIS A007764 has each of these counts. */
const LARGEST_GRID = 16;

export const GRAPHS: Entry[] = Array.from({ length: LARGEST_GRID - 1 }, (_, index) => index + 2).map((n) => {
  const request = `/v1/graphs/paths?graph=grid:${n}x${n}&from=0.0&to=${n - 1}.${n - 1}&diagram=false`;
  return { path: `graphs/grid-paths-${n}x${n}.json`, request, method: "frontier search", cheap: n <= 10 };
});
