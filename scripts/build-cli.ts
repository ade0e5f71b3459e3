import { join } from "node:path";
import { build } from "esbuild";

/** Bundles the command line into `outDir`. */
export async function buildCli(outDir: string): Promise<void> {
  await build({
    entryPoints: [join(import.meta.dirname, "../src/cli/main.ts")],
    outfile: join(outDir, "lohi.cjs"),
    bundle: true,
    platform: "node",
    target: "node20",
    format: "cjs",
    minify: true,
    define: { "import.meta.filename": "__filename" },
  });
}
