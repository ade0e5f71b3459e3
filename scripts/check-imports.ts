import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";

// Checks that imports point one way, and that only the front ends import a platform's modules.

const ROOT = join(import.meta.dirname, "..");

const ENGINES = ["base", "diagram", "order", "synthesis", "frontier", "formats", "render"];
const CORE = [...ENGINES, "problems"];
const ENGINE_PACKAGES = /^(@noble\/hashes\/|flatqueue$|pako$)/;

/** What each layer may import besides itself: other layers, and packages. */
const RULES: Record<string, { layers: string[]; packages?: RegExp }> = {
  base: { layers: [] },
  diagram: { layers: ["base"] },
  order: { layers: ["base", "diagram"] },
  synthesis: { layers: ["base", "diagram", "order"] },
  frontier: { layers: ["base", "diagram"] },
  formats: { layers: ["base", "diagram"] },
  render: { layers: ["base", "diagram"] },
  problems: { layers: ENGINES },
  library: { layers: CORE },
  operations: { layers: CORE, packages: /^zod$/ },
  functions: { layers: [...CORE, "operations"], packages: /^(hono|multipasta|cloudflare:)/ },
  cli: { layers: [...CORE, "operations"], packages: /^(node:|commander$|cli-progress$)/ },
  web: { layers: [...CORE, "operations", "library"], packages: /^(?!node:|cloudflare:|hono)/ },
};

function layerOf(path: string): string {
  const [top, next] = relative(ROOT, path).split(sep);
  if (top !== "src") return top;
  return next === "index.ts" ? "library" : next;
}

const faults: string[] = [];
const files = ["src", "functions"].flatMap((folder) =>
  readdirSync(join(ROOT, folder), { recursive: true, encoding: "utf8" }).map((file) => join(ROOT, folder, file)),
);
for (const file of files.filter((path) => /\.tsx?$/.test(path))) {
  const layer = layerOf(file);
  const { layers = [], packages = ENGINE_PACKAGES } = RULES[layer] ?? {};
  const imports = readFileSync(file, "utf8").matchAll(
    /(?:^(?:import|export|\})[^"\n]*\bfrom |^import |\bimport\()"([^"]+)"/gm,
  );
  for (const [, target] of imports) {
    const allowed = target.startsWith(".")
      ? [layer, ...layers].includes(layerOf(join(dirname(file), target)))
      : packages.test(target);
    if (!allowed) faults.push(`${relative(ROOT, file)}: ${layer} may not import ${target}`);
  }
}
console.log(faults.join("\n") || "Imports point one way.");
process.exitCode = faults.length > 0 ? 1 : 0;
