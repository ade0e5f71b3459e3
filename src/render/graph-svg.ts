import type { Budget } from "../base/budget.ts";
import type { Graph } from "../base/graph.ts";
import { checkSize } from "../base/limits.ts";
import { gridPlaces, type Place, stressPlaces } from "./graph-layout.ts";
import { counted, escapeXml, label, painted, round, shorten, svgDocument, tag, textWidth } from "./svg.ts";

/** The edges or vertices of one solution, by index. */
export interface Chosen {
  readonly edges?: readonly number[];
  readonly vertices?: readonly number[];
}

const MAX_ITEMS = 20_000;
const MAX_NAMED_VERTICES = 80;
const MAX_DESCRIBED = 200;
const STEPS_PER_ITEM = 4000;
const BYTES_PER_ITEM = 600;
const MARGIN = 34;

/** Draws a graph with one solution in colour. Vertices named `row.column` lie on their grid. */
export function graphSvg(graph: Graph, { edges = [], vertices = [] }: Chosen, budget: Budget): string {
  const items = graph.vertices.length + graph.edges.length;
  checkSize(items, MAX_ITEMS, "vertices and edges to draw");
  budget.expect({ bytes: BYTES_PER_ITEM * items });
  budget.spend(STEPS_PER_ITEM * items);
  const grid = gridPlaces(graph);
  const isNamed = grid === undefined && graph.vertices.length <= MAX_NAMED_VERTICES;
  const names = graph.vertices.map((name) => shorten(name, 7));
  const halfWidths = names.map((name) => (isNamed ? Math.max(11, textWidth(name) / 2 + 4) : 3.5));
  const unit = isNamed ? 36 + 2 * Math.max(...halfWidths) : 36;
  const margin = isNamed || graph.edges.some(([u, v]) => u === v) ? MARGIN : MARGIN / 3;
  const places = (grid ?? stressPlaces(graph, budget)).map(([x, y]): Place => [margin + x * unit, margin + y * unit]);

  const paths = edgePaths(graph, places);
  const lines = (indices: readonly number[]) => tag("path", { d: indices.map((edge) => paths[edge]).join("") });
  const shape = (vertex: number, growth: number) => {
    const [halfWidth, halfHeight] = [halfWidths[vertex] + growth, (isNamed ? 11 : 3.5) + growth];
    const [x, y] = places[vertex];
    const box = { x: x - halfWidth, y: y - halfHeight, width: 2 * halfWidth, height: 2 * halfHeight, rx: halfHeight };
    return tag("rect", box, tag("title", {}, escapeXml(shorten(graph.vertices[vertex], 60))));
  };
  const all = [...graph.vertices.keys()];
  const touched = [...new Set(edges.flatMap((edge) => graph.edges[edge]))];
  const marks = [...vertices.map((vertex) => shape(vertex, 4.5)), ...touched.map((vertex) => shape(vertex, 1.5))];
  const [width, height] = [0, 1].map((axis) => margin + places.reduce((most, at) => Math.max(most, at[axis]), margin));
  const title = `A graph of ${counted(all.length, "vertex", "vertices")} and ${counted(graph.edges.length, "edge")}`;
  const shapes = all.map((vertex) => shape(vertex, 0));
  const marked = painted({ fill: "accent" }, marks);
  return svgDocument({ width, height, title, description: describe(graph, edges, vertices) }, [
    painted({ stroke: "line", opacity: "0.7" }, lines([...graph.edges.keys()])),
    painted({ stroke: "accent", "stroke-width": 4, "stroke-linecap": "round", class: "chosen" }, lines(edges)),
    ...(isNamed
      ? [marked, painted({ fill: "node", stroke: "line" }, shapes)]
      : [painted({ fill: "line" }, shapes), marked]),
    painted({ fill: "node-text" }, isNamed ? names.map((name, vertex) => label(name, ...places[vertex])) : []),
  ]);
}

/** Each edge's path. Parallel edges bow to alternate sides, and loops grow. */
function edgePaths({ edges }: Graph, places: readonly Place[]): string[] {
  const seen = new Map<number, number>();
  return edges.map((ends) => {
    const [u, v] = ends.toSorted((a, b) => a - b);
    const earlier = seen.get(u * places.length + v) ?? 0;
    seen.set(u * places.length + v, earlier + 1);
    const [dx, dy] = [places[v][0] - places[u][0], places[v][1] - places[u][1]];
    const start = `M${round(places[u][0])} ${round(places[u][1])}`;
    if (u === v) {
      const size = 42 - 14 / (earlier + 1);
      return `${start}c${[-size, -size, size, -size].map(round).join(" ")} 0 0`;
    }
    const bow = Math.ceil(earlier / 2) * (earlier % 2 === 0 ? -0.3 : 0.3);
    const control = earlier === 0 ? "l" : `q${round(dx / 2 - bow * dy)} ${round(dy / 2 + bow * dx)} `;
    return `${start}${control}${round(dx)} ${round(dy)}`;
  });
}

function describe(graph: Graph, edges: readonly number[], vertices: readonly number[]): string {
  const nameOf = (vertex: number) => shorten(graph.vertices[vertex], 60);
  const names = [...edges.map((edge) => graph.edges[edge].map(nameOf).join("--")), ...vertices.map(nameOf)];
  if (names.length === 0) return "Nothing is chosen.";
  return `Chosen: ${names.slice(0, MAX_DESCRIBED).join(", ")}${names.length > MAX_DESCRIBED ? ", and more" : ""}.`;
}
