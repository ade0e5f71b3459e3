import { readdirSync } from "node:fs";
import { cpus, totalmem } from "node:os";
import { join } from "node:path";

// Runs the sections in rows/ that are named, or all of them.

const known = readdirSync(join(import.meta.dirname, "rows")).map((file) => file.replace(/\.ts$/, ""));
const named = process.argv[2]?.split(",") ?? known;
if (named.some((name) => !known.includes(name))) throw new Error(`The sections are: ${known.join(", ")}`);

console.log(
  `${cpus().length} cores of ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GB, Node ${process.version}`,
);
for (const name of named) await (await import(`./rows/${name}.ts`)).default();
