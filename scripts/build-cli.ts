import { join } from "node:path";
import { build } from "rolldown";

const SOURCE = join(import.meta.dirname, "../src/cli");

/**
 * Bundles the command line into `outDir`, as CommonJS chunks, which Node loads fastest. Rolldown keeps top-level
 * constants constant; esbuild makes them `var`, which V8 must then load anew on every turn of a hot loop.
 */
export async function buildCli(outDir: string): Promise<void> {
  await build({
    input: { lohi: join(SOURCE, "main.ts"), "thread-main": join(SOURCE, "thread-main.ts") },
    platform: "node",
    transform: { target: "node20" },
    output: { dir: outDir, format: "cjs", entryFileNames: "[name].cjs", chunkFileNames: "[name].cjs", minify: true },
  });
}
