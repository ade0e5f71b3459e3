import type { Graph } from "../../base/graph.ts";

/** From west to east, each state with those of its neighbours that come after it. */
const BORDERS: Record<string, string[]> = {
  WA: ["OR", "ID"],
  OR: ["CA", "NV", "ID"],
  CA: ["NV", "AZ"],
  NV: ["ID", "UT", "AZ"],
  ID: ["UT", "MT", "WY"],
  UT: ["AZ", "WY", "CO"],
  AZ: ["NM"],
  MT: ["WY", "ND", "SD"],
  WY: ["CO", "SD", "NE"],
  CO: ["NM", "NE", "KS", "OK"],
  NM: ["OK", "TX"],
  ND: ["SD", "MN"],
  SD: ["NE", "MN", "IA"],
  NE: ["KS", "IA", "MO"],
  KS: ["OK", "MO"],
  OK: ["TX", "MO", "AR"],
  TX: ["AR", "LA"],
  MN: ["IA", "WI"],
  IA: ["MO", "WI", "IL"],
  MO: ["AR", "IL", "KY", "TN"],
  AR: ["LA", "MS", "TN"],
  LA: ["MS"],
  WI: ["IL", "MI"],
  IL: ["IN", "KY"],
  MS: ["TN", "AL"],
  MI: ["IN", "OH"],
  IN: ["KY", "OH"],
  KY: ["TN", "OH", "WV", "VA"],
  TN: ["AL", "GA", "NC", "VA"],
  AL: ["FL", "GA"],
  FL: ["GA"],
  GA: ["SC", "NC"],
  SC: ["NC"],
  NC: ["VA"],
  OH: ["WV", "PA"],
  WV: ["VA", "MD", "PA"],
  VA: ["DC", "MD"],
  DC: ["MD"],
  MD: ["DE", "PA"],
  DE: ["PA", "NJ"],
  PA: ["NJ", "NY"],
  NJ: ["NY"],
  NY: ["CT", "MA", "VT"],
  CT: ["RI", "MA"],
  RI: ["MA"],
  MA: ["VT", "NH"],
  VT: ["NH"],
  NH: ["ME"],
  ME: [],
};

/** The 48 contiguous United States and the District of Columbia, with their 107 borders, as Knuth uses them. */
export function usa(): Graph {
  const vertices = Object.keys(BORDERS);
  const edges = vertices.flatMap((state, u) =>
    BORDERS[state].map((neighbour) => [u, vertices.indexOf(neighbour)] as const),
  );
  return { vertices, edges };
}
