import type { Budget } from "../base/budget.ts";
import { ByteWriter } from "../base/byte-writer.ts";
import { type Diagram, nodeCount } from "../diagram/diagram.ts";
import { printable } from "./svg.ts";

const STEPS_PER_NODE = 350;
const STEPS_PER_NAME = 1500;

/** Writes a diagram of any size for Graphviz: one rank a variable, dashed low edges, solid high edges. */
export function writeDot(diagram: Diagram, budget: Budget): Iterable<Uint8Array> {
  const names = diagram.variables.length + diagram.outputs.length;
  budget.spend(STEPS_PER_NODE * nodeCount(diagram) + STEPS_PER_NAME * names);
  return dotChunks(diagram);
}

function* dotChunks({ kind, variables, outputs, roots, lo, hi, ends }: Diagram): Generator<Uint8Array> {
  const out = new ByteWriter();
  out.text(`digraph ${kind} {\n  edge [arrowhead=none];\n  { rank=sink; node [shape=square];`);
  for (const sink of [0, 1]) {
    if (roots.includes(sink) || lo.includes(sink, 2) || hi.includes(sink, 2)) out.text(` ${sink};`);
  }
  out.text(" }\n");
  // A node takes the label in force where it is first named, so children come before the edges that lead to them.
  for (let level = variables.length - 1; level >= 0; level--) {
    if (ends[level] === ends[level + 1]) continue;
    out.text(`  { rank=same; node [label=${quoted(variables[level])}];`);
    for (let node = ends[level + 1]; node < ends[level]; node++) {
      out.text(" ").decimal(node).text(";");
      if (out.full) yield out.take();
    }
    out.text(" }\n");
    for (let node = ends[level + 1]; node < ends[level]; node++) {
      out.text("  ").decimal(node).text(" -> ").decimal(lo[node]).text(" [style=dashed]; ");
      out.decimal(node).text(" -> ").decimal(hi[node]).text(";\n");
      if (out.full) yield out.take();
    }
  }
  for (const [index, output] of outputs.entries()) {
    out.text(`  out${index} [shape=plaintext, label=${quoted(output)}]; out${index} -> ${roots[index]};\n`);
    if (out.full) yield out.take();
  }
  yield out.text("}\n").take();
}

/** In a label, Graphviz expands both backslash escapes and entities. */
function quoted(name: string): string {
  return `"${printable(name).replace(/["\\]/g, "\\$&").replaceAll("&", "&amp;")}"`;
}
