import "../../scripts/quiet-wrangler.ts";
import { cpSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { buildWeb } from "../../scripts/build-web.ts";

/** Serves the real Worker, with a site that is built apart from dist/, for the length of the run. */
export default async function startService({ provide }) {
  const site = mkdtempSync(join(tmpdir(), "lohi-site-"));
  await buildWeb(site);
  cpSync("results", join(site, "results"), { recursive: true });
  const { createTestHarness, experimental_readRawConfig } = await import("wrangler");
  const { rawConfig } = experimental_readRawConfig({ config: "wrangler.toml" });
  const config = {
    ...rawConfig,
    assets: { ...rawConfig.assets, directory: site },
    vars: { ...rawConfig.vars, ACCESS: "open" },
  };
  const harness = createTestHarness({ workers: [{ config }] });
  provide("service", (await harness.listen()).url.origin);
  provide("site", site);
  return async () => {
    await harness.close();
    rmSync(site, { recursive: true, force: true });
  };
}
