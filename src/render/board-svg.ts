import { type Color, painted, svgDocument, tag } from "./svg.ts";

const SQUARE = 44;
const MARGIN = 1;
/** A crown on a base, about the middle of a square. */
const CROWN = "m-11 7-4-16 9 8-1-12 5 11 2-13 2 13 5-11-1 12 9-8-4 16zm0 3h22v4h-22z";

export interface TourPicture {
  readonly rows: number;
  readonly columns: number;
  /** Squares named `row.column`, in the order visited. */
  readonly squares: readonly string[];
  /** Whether a half turn of the board maps the tour to itself. */
  readonly symmetric: boolean;
}

/** Draws a closed tour. A symmetric one has two colours, which a half turn about the marked centre exchanges. */
export function tourSvg({ rows, columns, squares, symmetric }: TourPicture): string {
  const stops = [...squares, ...squares.slice(0, 1)].map(centreOf);
  const stretch = (color: Color, first: number, last: number) => {
    const dots = stops.slice(first, last).map(([cx, cy], step) => tag("circle", { cx, cy, r: step === 0 ? 6.5 : 3.5 }));
    const line = tag("polyline", { points: stops.slice(first, last + 1).join(" ") });
    return {
      line: painted({ stroke: color, "stroke-width": 2.2, "stroke-linejoin": "round" }, line),
      dots: painted({ fill: color }, dots),
    };
  };
  // The half turn moves a symmetric tour half-way round itself, so its second half is the image of its first.
  const half = squares.length / 2;
  const stretches = symmetric
    ? [stretch("accent", 0, half), stretch("accent-2", half, squares.length)]
    : [stretch("accent", 0, squares.length)];
  const centre = { cx: MARGIN + (columns * SQUARE) / 2, cy: MARGIN + (rows * SQUARE) / 2, r: 4 };
  const symmetry = symmetric ? " A half turn about the centre exchanges its two colours." : "";
  const title = `A closed knight's tour of the ${rows} by ${columns} board`;
  return boardSvg(rows, columns, title, `It visits ${squares.join(", ")}, as row.column.${symmetry}`, [
    ...stretches.map(({ line }) => line),
    ...stretches.map(({ dots }) => dots),
    symmetric ? painted({ fill: "light-square", stroke: "piece", "stroke-width": 1.5 }, tag("circle", centre)) : "",
  ]);
}

/** Draws queens on squares named `row.column`. */
export function queensSvg({ n, squares }: { readonly n: number; readonly squares: readonly string[] }): string {
  const queens = squares.map((square) => tag("path", { d: `M${centreOf(square).join(" ")}${CROWN}` }));
  const title = `${n} ${n === 1 ? "queen" : "queens"} on the ${n} by ${n} board`;
  return boardSvg(n, n, title, `They stand on ${squares.join(", ")}, as row.column, and none attacks another.`, [
    painted({ fill: "piece", stroke: "piece", "stroke-linejoin": "round", class: "queens" }, queens),
  ]);
}

function centreOf(square: string): [x: number, y: number] {
  const [row, column] = square.split(".").map(Number);
  return [MARGIN + (column + 0.5) * SQUARE, MARGIN + (row + 0.5) * SQUARE];
}

function boardSvg(rows: number, columns: number, title: string, description: string, layers: string[]): string {
  const board = tag("rect", { x: MARGIN, y: MARGIN, width: columns * SQUARE, height: rows * SQUARE });
  let dark = "";
  for (let row = 0; row < rows; row++) {
    for (let column = 1 - (row % 2); column < columns; column += 2) {
      dark += `M${MARGIN + column * SQUARE} ${MARGIN + row * SQUARE}h${SQUARE}v${SQUARE}h-${SQUARE}z`;
    }
  }
  return svgDocument({ width: columns * SQUARE + 2 * MARGIN, height: rows * SQUARE + 2 * MARGIN, title, description }, [
    painted({ fill: "light-square" }, board),
    painted({ fill: "dark-square" }, tag("path", { d: dark })),
    painted({ stroke: "line" }, board),
    ...layers,
  ]);
}
