import { BadRequestError, quote } from "../../base/errors.ts";
import type { Graph } from "../../base/graph.ts";
import { checkSize, MAX_VARIABLES } from "../../base/limits.ts";

export const FAMILIES = [
  "paths",
  "cycles",
  "hamiltonian-paths",
  "hamiltonian-cycles",
  "matchings",
  "perfect-matchings",
  "spanning-trees",
  "connected",
  "independent-sets",
  "kernels",
] as const;

export type Family = (typeof FAMILIES)[number];

export interface FamilyOptions {
  /** One end of the paths, or a vertex that `connected` must join. */
  readonly from?: string;
  /** The other. */
  readonly to?: string;
  /** The vertices that `connected` must join. */
  readonly terminals?: readonly string[];
  /** The most edges in a path or cycle. */
  readonly maxLength?: number;
  /** `auto` (the default) searches for a good order of the variables; `given` keeps the graph's. */
  readonly order?: "auto" | "given";
  /** With `auto`, each seed leads to an order of its own. */
  readonly seed?: number;
}

/** A family's options, checked against a graph and spelt in one way. Plain JSON. */
export interface Query {
  readonly family: Family;
  /** Ascending: the given ends of the paths, which may be one vertex twice, or all that `connected` must join. */
  readonly terminals: readonly number[];
  /** Absent when it would rule nothing out. */
  readonly maxLength?: number;
  /** Absent for the given order. */
  readonly seed?: number;
}

const USERS = {
  from: ["paths", "hamiltonian-paths", "connected"],
  to: ["paths", "hamiltonian-paths", "connected"],
  terminals: ["connected"],
  maxLength: ["paths", "cycles"],
} satisfies Record<string, Family[]>;

/** Whether a family's variables are the graph's vertices, and not its edges. */
export function isOfVertices(family: Family): boolean {
  return family === "independent-sets" || family === "kernels";
}

/** Checks a question. For paths, the ends and length in the graph's file stand in for those that `options` lack. */
export function queryOf(graph: Graph, family: Family, options: FamilyOptions): Query {
  const { length } = graph.vertices;
  checkSize(length, MAX_VARIABLES, "vertices");
  checkSize(graph.edges.length, MAX_VARIABLES, "edges");
  const uses = (option: keyof typeof USERS) => (USERS[option] as Family[]).includes(family);
  for (const option of ["from", "to", "terminals", "maxLength"] as const) {
    if (options[option] === undefined || uses(option)) continue;
    throw new BadRequestError(`${option} does not apply to ${family}, only to ${USERS[option].join(", ")}`);
  }
  const { order = "auto", seed = 0 } = options;
  if (order === "given" && seed !== 0) throw new BadRequestError("seed applies only to order=auto; leave out one");
  const maxLength = options.maxLength ?? (family === "paths" ? graph.maxLength : undefined) ?? Infinity;
  if (!(maxLength >= 0)) throw new BadRequestError(`maxLength must be 0 or more, not ${maxLength}`);

  const { from = graph.from, to = graph.to } = options;
  const ends = uses("from") ? [from, to].filter((name) => name !== undefined) : [];
  const terminals = family === "connected" ? terminalsOf(graph, options) : numbersOf(graph, ends);
  return {
    family,
    terminals: terminals.sort((a, b) => a - b),
    maxLength: maxLength < (family === "paths" ? length - 1 : length) ? Math.floor(maxLength) : undefined,
    seed: order === "auto" ? seed : undefined,
  };
}

function terminalsOf(graph: Graph, { from, to, terminals }: FamilyOptions): number[] {
  if (terminals?.length === 0) throw new BadRequestError("terminals is empty; leave it out to join every vertex");
  if (terminals === undefined && (from === undefined) !== (to === undefined)) {
    throw new BadRequestError("connected needs both from and to, or terminals, or none of them");
  }
  const names = [...(terminals ?? []), from, to].filter((name) => name !== undefined);
  return names.length === 0 ? [...graph.vertices.keys()] : [...new Set(numbersOf(graph, names))];
}

function numbersOf({ vertices }: Graph, names: readonly string[]): number[] {
  const numbers = new Map(names.map((name) => [name, -1]));
  vertices.forEach((name, vertex) => {
    if (numbers.has(name)) numbers.set(name, vertex);
  });
  return names.map((name) => {
    const vertex = numbers.get(name) ?? -1;
    if (vertex >= 0) return vertex;
    const some = `${vertices.slice(0, 4).map(quote).join(", ")}${vertices.length > 4 ? ", ..." : ""}`;
    throw new BadRequestError(`the graph has no vertex ${quote(name)}; its vertices are ${some}`);
  });
}
