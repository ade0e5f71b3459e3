import { randomIndex, randomSeed } from "../chance.ts";
import type { Params, Upload } from "../engine/request.ts";
import { graphRequest, queensRequest, simpathRequest, tourRequest } from "../requests.ts";
import type { BoardPicture } from "../tasks/boards.ts";
import { amount } from "../text.ts";
import { type Display, LohiElement } from "./element.ts";

/** `<lohi-diagram expr="a & b | c">`: a function's BDD. */
class DiagramElement extends LohiElement {
  static readonly observedAttributes = ["expr", "function", "src", "input", "order", "restrict", "editable"];
  readonly #editor = Object.assign(document.createElement("textarea"), {
    part: "editor",
    ariaLabel: "Formula",
    spellcheck: false,
    autocapitalize: "off",
    oninput: () => this.setAttribute("expr", this.#editor.value),
  });

  protected compute({ expr = "", function: name, input, order, restrict, editable }: Params, file?: Upload) {
    const editor = this.#editor;
    if (editable === undefined || name || file) editor.remove();
    else if (editor.parentNode === null) this.figure.prepend(editor);
    if (editor.value !== expr) editor.value = expr;
    editor.rows = expr.split("\n").length;
    const request = { path: "/v1/bdd", params: { expr, function: name, input, order, restrict }, file };
    return this.run("drawDiagram", request, ({ svg, nodes, counts }) => ({
      svg,
      caption: `${amount(nodes, "node")}, ${counts.length > 1 ? amount(counts.length, "output") : amount(counts[0], "solution")}`,
    }));
  }
}

/** `<lohi-tour board="8x8" index="12345">`: a closed knight's tour. */
class TourElement extends LohiElement {
  static readonly observedAttributes = ["board", "symmetry", "index"];

  protected compute(attributes: Params) {
    return this.run("showTour", tourRequest(attributes), (picture) => browsing("tour", picture));
  }
}

/** `<lohi-queens n="8">`: a solution of the queens problem. */
class QueensElement extends LohiElement {
  static readonly observedAttributes = ["n", "index"];

  protected compute(attributes: Params) {
    return this.run("showQueens", queensRequest(attributes), (picture) => browsing("solution", picture));
  }
}

/** `<lohi-paths graph="grid:6x6">`: a random path in a graph, or a member of another family. */
class PathsElement extends LohiElement {
  static readonly observedAttributes = ["graph", "src", "input", "family", "from", "to", "seed"];

  protected compute({ graph, input, family, from, to, seed }: Params, file?: Upload) {
    const request =
      input === "simpath" ? simpathRequest(file) : graphRequest(family || "paths", { graph, input, from, to }, file);
    return this.run(
      "sampleFamily",
      { request, seed: Number(seed) || 0, samples: 1 },
      ({ count, samples: [sample] }) => ({
        svg: sample?.svg ?? "",
        caption: sample
          ? `One of ${amount(count)}${sample.svg ? "" : `: ${sample.names.join(", ")}`}`
          : "There is none.",
        buttons: count > 1n ? { Another: () => ({ seed: String(randomSeed()) }) } : undefined,
      }),
    );
  }
}

function browsing(noun: string, { svg, index, count }: BoardPicture): Display {
  if (count === undefined) return { svg, caption: `No. ${amount(index)}` };
  const at = (number: bigint) => ({ index: String((number + count) % count) });
  return {
    svg,
    caption: `No. ${amount(index)} of ${amount(count, noun)}`,
    buttons: { Previous: () => at(index - 1n), Next: () => at(index + 1n), Random: () => at(randomIndex(count)) },
  };
}

const ELEMENTS = {
  "lohi-diagram": DiagramElement,
  "lohi-tour": TourElement,
  "lohi-queens": QueensElement,
  "lohi-paths": PathsElement,
};

// A page may load this script twice, under two addresses.
for (const [name, element] of Object.entries(ELEMENTS)) {
  if (globalThis.customElements && !customElements.get(name)) customElements.define(name, element);
}
