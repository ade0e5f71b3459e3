import { SaxesParser } from "saxes";

/** A picture's elements, read by a strict XML parser. Each knows the classes of the groups around it. */
export function elementsOf(svg) {
  const elements = [];
  const open = [];
  const parser = new SaxesParser();
  parser.on("opentag", ({ name, attributes }) => {
    const element = { name, attributes, text: "", within: open.map((outer) => outer.attributes.class) };
    elements.push(element);
    open.push(element);
  });
  parser.on("text", (text) => {
    if (open.length > 0) open.at(-1).text += text;
  });
  parser.on("closetag", () => open.pop());
  parser.write(svg).close();
  return elements;
}

export const named = (elements, name) => elements.filter((element) => element.name === name);
export const textsOf = (svg) => named(elementsOf(svg), "text").map(({ text }) => text);

export function boxOf({ attributes }) {
  const [x, y, width, height] = ["x", "y", "width", "height"].map((key) => Number(attributes[key]));
  return { node: Number(attributes["data-node"]), x: x + width / 2, y: y + height / 2, width, height };
}

/** The pieces of a diagram's edges, each as many points along its line, curve and line. */
export function piecesOf(elements) {
  const between = (a, b, t) => [a[0] + t * (b[0] - a[0]), a[1] + t * (b[1] - a[1])];
  const bezier = (controls, t) =>
    controls.length === 1
      ? controls[0]
      : bezier(
          controls.slice(1).map((next, i) => between(controls[i], next, t)),
          t,
        );
  const along = (controls) => Array.from({ length: 21 }, (_, step) => bezier(controls, step / 20));
  const paths = named(elements, "path").filter(({ within }) => within.includes("low") || within.includes("high"));
  return paths.flatMap(({ attributes, within }) =>
    attributes.d
      .split("M")
      .slice(1)
      .map((piece) => {
        const controls = piece.match(/-?[\d.]+ -?[\d.]+/g).map((pair) => pair.split(" ").map(Number));
        const points = [controls.slice(0, 2), controls.slice(1, 5), controls.slice(4)].flatMap(along);
        return { dashed: within.includes("low"), start: controls[0], end: controls.at(-1), points };
      }),
  );
}
