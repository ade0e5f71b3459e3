import type { Link, Point } from "./rows.ts";
import { round } from "./svg.ts";

/** Half the height of the band that holds a row's nodes. */
export const BAND = 15;
/** The most that an edge moves sideways, for each pixel down, while it is in a band. */
const NODE_SLANT = 1.3;
const LANE_SLANT = 0.35;
/** How far apart the two edges of a ZDD node bow when they lead to one child. */
const TWIN_SLANT = 0.55;

const clamp = (value: number, limit: number) => Math.max(-limit, Math.min(limit, value));

/**
 * The path of a link between the rows at heights `top` and `bottom`. Within a band it is straight, and too steep to
 * reach a neighbour. Between the bands it is a curve whose control points lie there too, so it meets no node.
 */
export function linkPath(link: Link, top: number, bottom: number): string {
  const { from, to } = link;
  const direct = (to.x - from.x) / (bottom - top);
  const bow = from.down.some((other) => other !== link && other.to === to) ? (link.dashed ? -1 : 1) * TWIN_SLANT : 0;
  const slantAt = (point: Point, bend: number) => {
    if (point.role === "node") return clamp(clamp(direct, NODE_SLANT) + bend, NODE_SLANT);
    return point.role === "lane" ? laneSlant(point) : 0;
  };
  // An edge that passes a lane steeply makes up for it at the node on its other end.
  const start = slantAt(from, to.role === "lane" ? direct / 4 : bow);
  const end = slantAt(to, from.role === "lane" ? direct / 4 : -bow);
  const [head, tail] = [from, to].map(({ role }) => (role === "lane" ? straightInLane(to.x - from.x) : BAND));
  const reach = (bottom - top - head - tail) * 0.4;
  const leaving = (down: number) => `${round(from.x + start * down)} ${round(top + down)}`;
  const arriving = (up: number) => `${round(to.x - end * up)} ${round(bottom - up)}`;
  const first = from.role === "output" ? BAND * 0.75 : 0;
  return `M${leaving(first)}L${leaving(head)}C${leaving(head + reach)} ${arriving(tail + reach)} ${arriving(tail)}L${arriving(0)}`;
}

/** A link that moves only a little sideways cannot stray to a lane's neighbour, so it may start to curve in the band. */
function straightInLane(sideways: number): number {
  return BAND * Math.min(1, Math.max(0, (Math.abs(sideways) - 36) / 80));
}

/** A lane leans the way that its edges are going, unless they turn there. */
function laneSlant({ x, up, down }: Point): number {
  const after = down[0].to.x - x;
  const least = up.reduce((slant, { from }) => Math.min(slant, (x - from.x) * Math.sign(after)), Math.abs(after));
  return clamp((Math.sign(after) * Math.max(0, least)) / (4 * BAND), LANE_SLANT);
}
