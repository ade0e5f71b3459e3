import * as fc from "fast-check";

// Each family by its definition, tried on every subset.

/** Multigraphs with loops, parallel edges and isolated vertices, their edges in any order. */
export const anyGraph = fc.integer({ min: 1, max: 7 }).chain((n) =>
  fc.record({
    vertices: fc.constant(Array.from({ length: n }, (_, vertex) => `v${vertex}`)),
    edges: fc.array(fc.tuple(fc.nat(n - 1), fc.nat(n - 1)), { maxLength: 11, size: "max" }),
  }),
);

function shapeOf(n, edges) {
  const degrees = new Array(n).fill(0);
  let labels = degrees.map((_, vertex) => vertex);
  for (const [u, v] of edges) {
    degrees[u]++;
    degrees[v]++;
    const [kept, dropped] = [labels[u], labels[v]];
    labels = labels.map((label) => (label === dropped ? kept : label));
  }
  const all = [...degrees.keys()];
  const touched = all.filter((vertex) => degrees[vertex] > 0);
  const joins = (vertices) => vertices.every((vertex) => labels[vertex] === labels[vertices[0]]);
  const isRoute = edges.length > 0 && joins(touched) && degrees.every((degree) => degree <= 2);
  return { degrees, all, touched, joins, isRoute };
}

function holdsEdges(family, n, edges, { ends, terminals, maxLength = Infinity }) {
  const { degrees, all, touched, joins, isRoute } = shapeOf(n, edges);
  const isStill = ends.length === 2 && ends[0] === ends[1];
  const isPath = isRoute && !isStill && touched.length === edges.length + 1 && ends.every((end) => degrees[end] === 1);
  const isCycle = isRoute && touched.length === edges.length;
  return {
    paths: (isPath && edges.length <= maxLength) || (isStill && edges.length === 0),
    cycles: isCycle && edges.length <= maxLength,
    "hamiltonian-paths": n === 1 ? edges.length === 0 : isPath && touched.length === n,
    "hamiltonian-cycles": isCycle && touched.length === n,
    matchings: degrees.every((degree) => degree <= 1),
    "perfect-matchings": degrees.every((degree) => degree === 1),
    "spanning-trees": joins(all) && edges.length === n - 1,
    connected: joins(terminals ?? (ends.length > 0 ? ends : all)),
  }[family];
}

function holdsVertices(family, { vertices, edges }, chosen) {
  const has = (vertex) => chosen.includes(vertex);
  const isCovered = (vertex) =>
    has(vertex) || edges.some(([u, v]) => (u === vertex && has(v)) || (v === vertex && has(u)));
  return edges.every(([u, v]) => !has(u) || !has(v)) && (family !== "kernels" || [...vertices.keys()].every(isCovered));
}

/** The members of a family, each as ascending indices of edges or vertices. */
export function members(graph, family, { from, to, terminals, maxLength }: Record<string, unknown> = {}) {
  const numberOf = (name) => graph.vertices.indexOf(name);
  const options = { ends: [from, to].filter(Boolean).map(numberOf), terminals: terminals?.map(numberOf), maxLength };
  const ofVertices = family === "independent-sets" || family === "kernels";
  const indices = [...(ofVertices ? graph.vertices : graph.edges).keys()];
  const subsets = Array.from({ length: 2 ** indices.length }, (_, bits) => indices.filter((i) => (bits >> i) & 1));
  return subsets.filter((chosen) =>
    ofVertices
      ? holdsVertices(family, graph, chosen)
      : holdsEdges(
          family,
          graph.vertices.length,
          chosen.map((index) => graph.edges[index]),
          options,
        ),
  );
}
