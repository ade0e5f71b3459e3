import type { Budget } from "../base/budget.ts";
import { type Diagram, nodeCount, profileOf, UNNAMED_OUTPUT } from "../diagram/diagram.ts";
import { reduceCrossings } from "./crossings.ts";
import { BAND } from "./edge-path.ts";
import { type Point, rowsOf } from "./rows.ts";
import { spaceRows } from "./spacing.ts";
import { shorten, textWidth } from "./svg.ts";

const MAX_DRAWN_NODES = 500;
const MAX_OUTPUTS = 64;
const MAX_ROWS = 128;
/** Nodes and lanes together. */
const MAX_POINTS = 5000;
/** With more variables than this, those that have no node get no row. */
const MAX_ROWS_WITH_EMPTY = 32;
const STEPS_PER_POINT = 50_000;
const BYTES_PER_POINT = 1000;
const MARGIN = 12;
const MAX_NAME = 24;

export const NODE_RADIUS = BAND - 1;
export const SINK_RADIUS = 12;

export interface Row {
  readonly y: number;
  /** What stands in the margin: a variable's name, or nothing beside outputs and sinks. */
  readonly heading: string;
  readonly shapes: readonly Shape[];
}

export interface Shape {
  readonly point: Point;
  readonly text: string;
  readonly halfWidth: number;
}

export interface Layout {
  readonly width: number;
  readonly height: number;
  /** Where the headings end. */
  readonly margin: number;
  readonly rows: readonly Row[];
}

/** Places a diagram's nodes and edges, or gives nothing if it is too large to draw. */
export function layOut(diagram: Diagram, budget: Budget): Layout | undefined {
  const { variables, outputs } = diagram;
  if (nodeCount(diagram) > MAX_DRAWN_NODES || outputs.length > MAX_OUTPUTS || outputs.length === 0) return undefined;
  const profile = profileOf(diagram);
  const levels = [...profile.keys()].filter((level) => profile[level] > 0 || profile.length <= MAX_ROWS_WITH_EMPTY);
  const labelled = outputs.length > 1 || outputs[0] !== UNNAMED_OUTPUT;
  const points = levels.length > MAX_ROWS ? undefined : rowsOf(diagram, levels, labelled, MAX_POINTS);
  if (points === undefined) return undefined;
  const amount = points.flat().length;
  budget.expect({ bytes: BYTES_PER_POINT * amount });
  budget.spend(STEPS_PER_POINT * amount);

  // A node holds its variable's name, or, where names would make the picture wide, its row's number.
  const names = levels.map((level) => shorten(variables[level], MAX_NAME));
  const named = names.every((name, row) => name.length <= 3 || (name.length <= 12 && profile[levels[row]] <= 8));
  const captions = levels.map((level, row) =>
    named
      ? { heading: names[row], text: names[row] }
      : { heading: `${names[row]} · ${level + 1}`, text: `${level + 1}` },
  );
  const blank = { heading: "", text: "" };
  const rowCaptions = [...(labelled ? [blank] : []), ...captions, blank];

  reduceCrossings(points);
  const shapes = points.map((row, index) => row.map((point) => shapeOf(point, rowCaptions[index].text, outputs)));
  const halfWidths = new Map(shapes.flat().map(({ point, halfWidth }) => [point, halfWidth]));
  spaceRows(points, (a, b) => (halfWidths.get(a) ?? 0) + (halfWidths.get(b) ?? 0) + clearance(a, b));

  const margin = MARGIN + Math.max(...rowCaptions.map(({ heading }) => textWidth(heading)));
  const left = shapes.flat().reduce((x, { point, halfWidth }) => Math.min(x, point.x - halfWidth), Infinity);
  for (const point of points.flat()) point.x += margin + (levels.length > 0 ? 2 * MARGIN : 0) - left;
  const right = shapes.flat().reduce((x, { point, halfWidth }) => Math.max(x, point.x + halfWidth), 0);

  let y = MARGIN + BAND;
  const rows = points.map((_, index) => {
    if (index > 0) y += rowDistance(points[index - 1]);
    return { y, heading: rowCaptions[index].heading, shapes: shapes[index] };
  });
  return { width: right + MARGIN, height: y + BAND + MARGIN, margin, rows };
}

function shapeOf(point: Point, variable: string, outputs: readonly string[]): Shape {
  if (point.role === "lane") return { point, text: "", halfWidth: 0 };
  if (point.role === "node" && point.item < 2) return { point, text: `${point.item}`, halfWidth: SINK_RADIUS };
  const text = point.role === "output" ? shorten(outputs[point.item], MAX_NAME) : variable;
  return { point, text, halfWidth: Math.max(NODE_RADIUS, textWidth(text) / 2 + (text.length > 3 ? 9 : 3)) };
}

function clearance(left: Point, right: Point): number {
  const lanes = Number(left.role === "lane") + Number(right.role === "lane");
  return [30, 28, 15][lanes];
}

/** Rows move apart as their links grow long, so that the links do not lie flat. */
function rowDistance(row: readonly Point[]): number {
  if (row.length === 0) return 2 * BAND;
  const longest = Math.max(...row.flatMap(({ x, down }) => down.map(({ to }) => Math.abs(to.x - x))));
  return Math.round(Math.min(220, Math.max(row[0].role === "output" ? 48 : 58, 36 + longest / 5)));
}
