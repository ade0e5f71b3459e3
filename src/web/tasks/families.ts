import { LimitError } from "../../base/errors.ts";
import type { Graph } from "../../base/graph.ts";
import { readAll } from "../../base/input.ts";
import { Random } from "../../base/random.ts";
import { nodeCount } from "../../diagram/diagram.ts";
import { Numbering } from "../../diagram/numbering.ts";
import { namesAt } from "../../diagram/walk.ts";
import { readGraph } from "../../formats/graph.ts";
import { Search } from "../../frontier/search.ts";
import { variablesOf } from "../../problems/graphs/families.ts";
import { namedGraph } from "../../problems/graphs/named.ts";
import { planOf, specOf } from "../../problems/graphs/plan.ts";
import { type Family, isOfVertices, queryOf } from "../../problems/graphs/query.ts";
import { gridPlaces } from "../../render/graph-layout.ts";
import { graphSvg } from "../../render/graph-svg.ts";
import type { ApiRequest } from "../engine/request.ts";
import { type Session, unpack } from "../engine/session.ts";

/** With more vertices than this, a picture needs the width of the page, and fewer are drawn. */
const ROOMY_GRID = 100;
const ROOMY_GRAPH = 16;

interface Sampling {
  /** For a graph's family, or for SIMPATH's output reduced. */
  readonly request: ApiRequest;
  readonly seed: number;
  /** The most to draw. */
  readonly samples: number;
}

/** A family's sizes, and random members: drawn on their graph, unless that is unknown or too large. */
export async function sampleFamily({ request, seed, samples }: Sampling, session: Session) {
  const { budget } = session;
  const { diagram, extra = {} } = await session.diagram(request);
  const { nodesRead } = extra as { nodesRead?: number };
  const { variables } = diagram;
  const family = nodesRead === undefined ? familyOf(request) : undefined;
  const graph = family === undefined ? graphOfArcs(variables) : await graphOf(request, session);
  const indices = new Map(
    (family && graph ? variablesOf(graph, family) : variables).map((name, index) => [name, index]),
  );
  const draw = (names: string[]) => {
    const chosen = names.map((name) => indices.get(name) ?? 0);
    try {
      return (
        graph && graphSvg(graph, family && isOfVertices(family) ? { vertices: chosen } : { edges: chosen }, budget)
      );
    } catch (error) {
      if (error instanceof LimitError) return undefined;
      throw error;
    }
  };

  const numbering = new Numbering(diagram, budget);
  const random = new Random(seed);
  const isRoomy = graph !== undefined && graph.vertices.length > (gridPlaces(graph) ? ROOMY_GRID : ROOMY_GRAPH);
  const wanted = isRoomy ? Math.min(samples, 2) : samples;
  const members = Array.from({ length: numbering.count > 0n ? wanted : 0 }, () =>
    namesAt(diagram, numbering.sample(random)),
  );
  return {
    request,
    count: numbering.count,
    variables: variables.length,
    nodesRead,
    nodes: nodeCount(diagram),
    samples: members.map((names) => ({ names, svg: draw(names) })),
  };
}

/** The nodes of a graph family's diagram before it is reduced: the states of its frontier search. */
export async function countStates(request: ApiRequest, session: Session): Promise<number> {
  const { budget } = session;
  const graph = await graphOf(request, session);
  const family = familyOf(request);
  const { from, to } = request.params ?? {};
  const plan = planOf(graph, queryOf(graph, family, { from: from || undefined, to: to || undefined }), budget);
  let states = 0;
  const ignore = () => {};
  const counter = {
    beginShard: ignore,
    unload: ignore,
    load: ignore,
    accept: ignore,
    endShard: (more: number) => (states += more),
  };
  const search = new Search(
    specOf(plan, variablesOf(graph, family), budget),
    { words: 1, mostWords: 1, ...counter },
    budget,
  );
  search.start(0);
  for (let level = 0; search.waiting.records > 0; level++) search.advance(level);
  return states;
}

function familyOf({ path }: ApiRequest): Family {
  return path.slice(path.lastIndexOf("/") + 1) as Family;
}

async function graphOf({ params = {}, file }: ApiRequest, { budget }: Session): Promise<Graph> {
  if (file === undefined) return namedGraph(params.graph ?? "");
  const options = { input: params.input || undefined } as Parameters<typeof readGraph>[1];
  return readGraph(await readAll(unpack(file), budget), options, budget);
}

/** The graph that SIMPATH's header names, with an edge a variable. Without a header there is none. */
function graphOfArcs(variables: readonly string[]): Graph | undefined {
  const ends = variables.map((name) => /^(.+?)--(.+?)(?:#\d+)?$/.exec(name)?.slice(1) ?? []);
  if (ends.some((pair) => pair.length === 0)) return undefined;
  const vertices = [...new Set(ends.flat())];
  const numbers = new Map(vertices.map((name, vertex) => [name, vertex]));
  return { vertices, edges: ends.map(([u, v]) => [numbers.get(u) ?? 0, numbers.get(v) ?? 0]) };
}
