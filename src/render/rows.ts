import { type Diagram, levelOf } from "../diagram/diagram.ts";

/** A place in a row: a node, an output's label, or a lane in which edges pass the row on their way down. */
export interface Point {
  readonly role: "node" | "output" | "lane";
  /** The node, the output's index, or the node that the lane leads to. */
  readonly item: number;
  readonly up: Link[];
  readonly down: Link[];
  /** Its place in the row, from the left. */
  rank: number;
  x: number;
}

/** A piece of an edge, from one row to the next. */
export interface Link {
  readonly from: Point;
  readonly to: Point;
  readonly dashed: boolean;
}

/**
 * Cuts a diagram's edges into links between neighbouring rows: the outputs (if `labelled`), one row for each of
 * `levels`, and the sinks. Edges of one style that lead to one node share their lanes, which keeps rows narrow and
 * leaves no doubt where an edge ends. Gives up past `maxPoints`.
 */
export function rowsOf(
  diagram: Diagram,
  levels: readonly number[],
  labelled: boolean,
  maxPoints: number,
): Point[][] | undefined {
  const point = (role: Point["role"], item: number): Point => ({ role, item, up: [], down: [], rank: 0, x: 0 });
  const edgesFrom = ({ role, item, up }: Point): [target: number, dashed: boolean][] => {
    if (role === "output") return [[diagram.roots[item], false]];
    if (role === "lane") return [[item, up[0].dashed]];
    return [
      [diagram.lo[item], true],
      [diagram.hi[item], false],
    ];
  };

  const rows = [diagram.outputs.map((_, output) => point("output", output))];
  let points = 0;
  for (const level of [...levels, diagram.variables.length]) {
    const row = new Map<string, Point>();
    for (const from of rows[rows.length - 1]) {
      for (const [target, dashed] of edgesFrom(from)) {
        const role = levelOf(diagram, target) === level ? "node" : "lane";
        const key = role === "node" ? `${target}` : `${target} ${dashed}`;
        const to = row.get(key) ?? point(role, target);
        row.set(key, to);
        const link = { from, to, dashed };
        from.down.push(link);
        to.up.push(link);
      }
    }
    rows.push([...row.values()]);
    points += row.size;
    if (points > maxPoints) return undefined;
  }
  if (labelled) return rows;

  // Without its label, the one output needs no edge: the rows above the root stay empty.
  for (const row of rows) {
    row[0].up.length = 0;
    if (row[0].role === "node") break;
    row.length = 0;
  }
  return rows.slice(1);
}
