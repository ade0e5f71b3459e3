import type { Entry } from "./entry.ts";

/** For each family, its largest member whose orders are cheap, whose worst order is kept, and whose best is. */
const FAMILIES = [
  { name: "mux", cheap: 3, worst: 4, best: 4 },
  { name: "hwb", cheap: 14, worst: 23, best: 25 },
  { name: "adder", cheap: 7, worst: 12, best: 12 },
  { name: "multiplier", cheap: 5, worst: 9, best: 9 },
];

const METHODS = {
  best: "search of the sets of variables, pruned by bounds",
  both: "sweep of all sets of variables",
};

export const ORDERS: Entry[] = FAMILIES.flatMap(({ name, cheap, worst, best }) =>
  Array.from({ length: best }, (_, index) => index + 1).flatMap((n) =>
    (n <= worst ? (["best", "both"] as const) : (["best"] as const)).map((goal) => ({
      path: `orders/${name}-${n}-${goal}.json`,
      request: `/v1/order?function=${name}:${n}&goal=${goal}`,
      method: METHODS[goal],
      cheap: n <= cheap,
    })),
  ),
);
