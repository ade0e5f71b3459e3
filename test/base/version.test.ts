import { expect, test } from "vitest";
import packageJson from "../../package.json" with { type: "json" };
import { VERSION } from "../../src/base/version.ts";

test("the version that lohi reports is the package's", () => {
  expect(VERSION).toBe(packageJson.version);
});
