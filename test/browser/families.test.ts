import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { click, expectFigure, expectText, upload, useBrowser, view } from "./browser.ts";

const open = useBrowser();
const expectAlternative = (page) => expectText(page.locator(":is(.gallery, .board) desc"));

describe("graphs", () => {
  it("opens on the paths across a grid, and draws others on request", async () => {
    const page = await open(view("graphs"));
    await expectFigure(page, "Solutions").toBe("1,262,816");
    await expectFigure(page, "Nodes before reducing").toMatch(/^[\d,]+$/);
    const first = await page.locator(".gallery desc").allTextContents();
    expect(first).toHaveLength(6);
    await click(page, "Draw again");
    await expectAlternative(page).not.toBe(first.join(" "));
  });

  it("draws a family of an edge list on its own graph", async () => {
    const page = await open(view("graphs", { graph: "complete:3", family: "cycles" }));
    await expectFigure(page, "Solutions").toBe("1");
    await upload(page, "roads.csv", "source,target\n<b>,hub\nhub,far\n");
    await expectFigure(page, "Solutions").toBe("0");
    await page.getByLabel("Family", { exact: true }).selectOption("kernels");
    await expectFigure(page, "Solutions").toBe("2");
    for (const text of await page.locator(".gallery desc").allTextContents()) {
      expect(text).toMatch(/^Chosen: (hub|<b>, far|far, <b>)\.$/);
    }
  });
});

it("reduces SIMPATH's output, and downloads the result", async () => {
  const page = await open(view("simpath"));
  await expectFigure(page, "Solutions").toBe("38");
  // The two paths from a to c in a triangle.
  await upload(
    page,
    "triangle.txt",
    "1(a)\n -> 2(b) #1\n -> 3(c) #2\n2(b)\n -> 3(c) #3\n3(c)\n#1:\n2:3,4\n#2:\n3:0,1\n4:5,0\n#3:\n5:0,1\n",
  );
  await expectFigure(page, "Nodes before reducing").toBe("4");
  await expectFigure(page, "Nodes after").toBe("3");
  await expectAlternative(page).toMatch(/^(Chosen: (a--c|a--b, b--c)\. ?){6}$/);
  const [download] = await Promise.all([page.waitForEvent("download"), click(page, "Download")]);
  expect(readFileSync(await download.path(), "utf8")).toBe("5: (~3?0:1)\n3: (~2?0:1)\n2: (~1?3:5)\n");
});

describe("boards", () => {
  it("browses tours by number and at random", async () => {
    const page = await open(view("tours"));
    await expectFigure(page, "Tours").toBe("2,432,932");
    await page.getByLabel("Tour number").fill("2,000,000");
    await expectFigure(page, "Showing").toBe("2,000,000");
    const { squares } = await (await page.request.get(new URL("/v1/tours/8x8/2000000", page.url()).href)).json();
    await expectAlternative(page).toContain(squares.join(", "));
    await click(page, "At random");
    await expectFigure(page, "Showing").not.toBe("2,000,000");
  });

  it("browses queens, and says when a number is too large", async () => {
    const page = await open(view("queens", { n: 4 }));
    await expectAlternative(page).toContain("0.2, 1.0, 2.3, 3.1");
    await click(page, "Next");
    await expectAlternative(page).toContain("0.1, 1.3, 2.0, 3.2");
    await page.getByLabel("Solution number").fill("2");
    await expectText(page.getByRole("alert")).toContain("There is no solution 2");
  });
});
