import type { Entry } from "./entry.ts";

/** Apply passes through diagrams too large for one request's memory past this size. */
const LARGEST_BY_APPLY = 11;

export const QUEENS: Entry[] = Array.from({ length: 12 }, (_, index) => index + 1).map((n) => ({
  path: `queens/${n}.json`,
  request: `/v1/queens/${n}`,
  method: "search from the top row down, reduced from the bottom up",
  cheap: n <= 10,
  confirmedBy: n <= LARGEST_BY_APPLY ? `/v1/queens/${n}?method=apply` : undefined,
}));
