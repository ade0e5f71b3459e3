import type { Graph } from "../../base/graph.ts";

/** Each edge's variable: `u--v`, and `u--v#2`, `u--v#3` and so on for later edges between the same two vertices. */
export function edgeNames({ vertices, edges }: Graph): string[] {
  const copies = new Map<number, number>();
  const taken = new Set<string>();
  return edges.map(([u, v]) => {
    const pair = Math.min(u, v) * vertices.length + Math.max(u, v);
    // A vertex's own name may hold "--" or "#2", so even a first edge can find its name taken.
    for (let copy = (copies.get(pair) ?? 0) + 1; ; copy++) {
      const name = `${vertices[u]}--${vertices[v]}${copy > 1 ? `#${copy}` : ""}`;
      if (taken.has(name)) continue;
      copies.set(pair, copy);
      taken.add(name);
      return name;
    }
  });
}
