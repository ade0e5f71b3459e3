import { existsSync, writeFileSync } from "node:fs";
import { LOHI, onPath, runOnce, scratch } from "./harness.ts";

// Grids in the forms that the peers read.

/** The edges in the order that GraphBase's `board` makes them. */
function edges(rows: number, columns: number): number[][] {
  const vertices = [...Array(rows * columns).keys()];
  const across = vertices.filter((vertex) => (vertex + 1) % columns > 0).map((vertex) => [vertex, vertex + 1]);
  return [...across, ...vertices.slice(columns).map((vertex) => [vertex - columns, vertex])];
}

/** SIMPATH's command line for the paths between opposite corners. */
export function simpathCommand(rows: number, columns = rows): string[] {
  // An edge is two arcs side by side, each put at the head of its vertex's list.
  const heads = new Array<string>(rows * columns).fill("0");
  const arcs = edges(rows, columns)
    .flatMap(([u, v]) => [
      [u, v],
      [v, u],
    ])
    .map(([tail, tip], index) => {
      const arc = `V${tip},${heads[tail]},1`;
      heads[tail] = `A${index}`;
      return arc;
    });
  const vertices = heads.map((arc, vertex) => `"${Math.floor(vertex / columns)}.${vertex % columns}",${arc}`);
  const head = [
    `* GraphBase graph (util_types ZZZZZZZZZZZZZZ,${vertices.length}V,${arcs.length}A)`,
    `"grid",${vertices.length},${arcs.length}`,
  ];
  const path = scratch(`grid-${rows}x${columns}.gb`);
  writeFileSync(path, [...head, "* Vertices", ...vertices, "* Arcs", ...arcs, "* Checksum -1", ""].join("\n"));
  return ["simpath", path, "0.0", `${rows - 1}.${columns - 1}`];
}

/** The adjacency lists that TdZdd's `ddpaths` reads. */
export function adjacencyFile(n: number): string {
  const path = scratch(`grid-${n}.adj`);
  const lists = Array.from({ length: n * n }, (): number[] => []);
  for (const [u, v] of edges(n, n)) {
    lists[u].push(v + 1);
    lists[v].push(u + 1);
  }
  const lines = lists.map((list) => list.sort((a, b) => a - b).join(" "));
  writeFileSync(path, `${lines.join("\n")}\n`);
  return path;
}

export function pathsCommand(rows: number, columns = rows): string[] {
  return [
    ...LOHI,
    "graph",
    "paths",
    "--graph",
    `grid:${rows}x${columns}`,
    "--from",
    "0.0",
    "--to",
    `${rows - 1}.${columns - 1}`,
  ];
}

/** A file of SIMPATH's output for the grid. Without SIMPATH, lohi writes one in its format. */
export function simpathOutput(rows: number, columns = rows): string {
  const stdout = scratch(`grid-${rows}x${columns}.txt`);
  const argv = onPath("simpath")
    ? simpathCommand(rows, columns)
    : [...pathsCommand(rows, columns), "--format", "simpath"];
  if (!existsSync(stdout)) runOnce({ argv, stdout });
  return stdout;
}
