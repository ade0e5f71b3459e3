import type { Budget } from "../base/budget.ts";
import { type Diagram, levelOf, nodeCount, profileOf } from "../diagram/diagram.ts";
import { linkPath } from "./edge-path.ts";
import { type Layout, layOut, NODE_RADIUS, type Shape, SINK_RADIUS } from "./layout.ts";
import { profilesSvg } from "./profile-svg.ts";
import { counted, label, painted, shorten, svgDocument, tag } from "./svg.ts";

/** The text alternative spells out a diagram of at most this many nodes. */
const MAX_DESCRIBED_NODES = 40;
const STEPS_PER_VARIABLE = 100;

/**
 * Draws a diagram with one row a variable, dashed low edges, solid high edges and square sinks. Each node's shape
 * has its number as `data-node`. A diagram that is too large to draw gives a chart of its profile.
 */
export function diagramSvg(diagram: Diagram, budget: Budget): string {
  const { variables } = diagram;
  budget.spend(STEPS_PER_VARIABLE * variables.length);
  const kind = diagram.kind.toUpperCase();
  const layout = layOut(diagram, budget);
  if (layout === undefined) return profilesSvg([{ title: `${kind} profile`, variables, profile: profileOf(diagram) }]);

  const title = `${kind} with ${counted(nodeCount(diagram), "node")} on ${counted(variables.length, "variable")}`;
  const { width, height, margin, rows } = layout;
  const headed = rows.filter(({ heading }) => heading !== "");
  const drawn = (role: string, draw: (shape: Shape, y: number) => string) =>
    rows.flatMap(({ y, shapes }) => shapes.filter(({ point }) => point.role === role).map((shape) => draw(shape, y)));
  const text = (shape: Shape, y: number) => label(shape.text, shape.point.x, y);
  return svgDocument({ width, height, title, description: describe(diagram) }, [
    painted(
      { stroke: "line", opacity: "0.16" },
      headed.map(({ y }) => tag("path", { d: `M${margin + 8} ${y}H${Math.floor(width)}` })),
    ),
    painted(
      { fill: "label", "text-anchor": "end" },
      headed.map(({ heading, y }) => label(heading, margin, y)),
    ),
    painted({ stroke: "line", "stroke-width": 1.4, "stroke-dasharray": "4 3.5", class: "low" }, edges(layout, true)),
    painted({ stroke: "line", "stroke-width": 1.6, class: "high" }, edges(layout, false)),
    painted({ fill: "node", stroke: "line", "stroke-width": 1.4 }, drawn("node", outline)),
    painted({ fill: "node-text" }, drawn("node", text)),
    painted({ fill: "accent", "font-weight": "bold" }, drawn("output", text)),
  ]);
}

function edges({ rows }: Layout, dashed: boolean): string[] {
  return rows.flatMap(({ y, shapes }, index) => {
    const links = shapes.flatMap(({ point }) => point.down).filter((link) => link.dashed === dashed);
    const d = links.map((link) => linkPath(link, y, rows[index + 1].y)).join("");
    return d === "" ? [] : [tag("path", { d })];
  });
}

function outline({ point, halfWidth }: Shape, y: number): string {
  const isSink = point.item < 2;
  const halfHeight = isSink ? SINK_RADIUS : NODE_RADIUS;
  const box = { x: point.x - halfWidth, y: y - halfHeight, width: 2 * halfWidth, height: 2 * halfHeight };
  return tag("rect", { ...box, rx: isSink ? 1 : halfHeight, "data-node": point.item });
}

function describe(diagram: Diagram): string {
  const { variables, outputs, roots, lo, hi } = diagram;
  const nameOf = (node: number) => (node < 2 ? `sink ${node}` : `node ${node}`);
  const sentences = ["Dashed edges are low (false) and solid edges high (true)."];
  sentences.push(...outputs.map((output, index) => `${shorten(output, 60)} starts at ${nameOf(roots[index])}.`));
  for (let node = lo.length - 1; node >= 2 && nodeCount(diagram) <= MAX_DESCRIBED_NODES; node--) {
    const variable = shorten(variables[levelOf(diagram, node)], 60);
    sentences.push(`Node ${node} tests ${variable}: low to ${nameOf(lo[node])}, high to ${nameOf(hi[node])}.`);
  }
  return sentences.join(" ");
}
