import { counted, grouped, label, painted, round, shorten, svgDocument, tag, textWidth } from "./svg.ts";

/** The number of nodes on each level of a diagram under one order. */
export interface Profile {
  readonly title: string;
  readonly variables: readonly string[];
  readonly profile: readonly number[];
}

/** Up to this many levels, each has a labelled bar. */
const MAX_LABELLED = 40;
/** Past this many, neighbouring levels share a bar, so a chart stays small however many variables there are. */
const MAX_BARS = 200;
const BAR_PITCH = 19;
const DENSE_HEIGHT = 400;
const DENSE_LABELS = 9;
const BAR_LENGTH = 170;
const TOP = 54;
const MARGIN = 12;

/** Draws profiles side by side on one scale, with the top variable at the top. */
export function profilesSvg(profiles: readonly Profile[]): string {
  const widest = profiles.reduce((most, { profile }) => Math.max(most, largest(profile)), 1);
  const barLength = profiles.length === 1 ? 2 * BAR_LENGTH : BAR_LENGTH;
  const layers: string[] = [];
  let width = MARGIN;
  let height = TOP;
  for (const profile of profiles) {
    const panel = drawPanel(profile, barLength / widest);
    layers.push(tag("g", { transform: `translate(${width})` }, panel.layers));
    width += panel.width + 2 * MARGIN;
    height = Math.max(height, panel.height);
  }
  const title = `Nodes on each level: ${profiles.map(({ title }) => title).join(", ")}`;
  const description = profiles.map(describe).join(" ");
  return svgDocument({ width: width - MARGIN, height: height + MARGIN, title, description }, layers);
}

function drawPanel({ title, variables, profile }: Profile, scale: number) {
  const depth = profile.length;
  const isDense = depth > MAX_LABELLED;
  const pitch = isDense ? DENSE_HEIGHT / depth : BAR_PITCH;
  const middleOf = (level: number) => TOP + (level + 0.5) * pitch;
  const peak = profile.indexOf(largest(profile));
  const named = isDense
    ? Array.from({ length: DENSE_LABELS }, (_, tick) => Math.round((tick * (depth - 1)) / (DENSE_LABELS - 1)))
    : [...profile.keys()];
  const names = named.map((level) => shorten(variables[level], 18));
  const axis = Math.max(0, ...names.map(textWidth)) + 8;

  const barCount = Math.min(depth, MAX_BARS);
  const bars = Array.from({ length: barCount }, (_, bar) => {
    const [first, end] = [bar, bar + 1].map((edge) => Math.floor((edge * depth) / barCount));
    const nodes = largest(profile.slice(first, end));
    const inset = isDense ? 0 : 3;
    const [top, bottom] = [TOP + first * pitch + inset, TOP + end * pitch - inset].map(round);
    return nodes === 0 ? "" : `M${axis} ${top}h${round(Math.max(1, nodes * scale))}V${bottom}H${axis}z`;
  });
  const figures = (isDense ? [peak] : named).map((level) =>
    label(grouped(profile[level]), axis + profile[level] * scale + 6, middleOf(level)),
  );
  const heading = shorten(title, 40);
  const total = counted(sum(profile), "node");
  const longest = axis + largest(profile) * scale + 6 + textWidth(grouped(largest(profile)));
  return {
    width: Math.ceil(Math.max(longest, axis + textWidth(heading), axis + textWidth(total))),
    height: TOP + depth * pitch,
    layers: [
      painted({ fill: "accent" }, tag("path", { d: bars.join("") })),
      painted({ stroke: "line" }, tag("path", { d: `M${axis} ${TOP}v${round(depth * pitch)}` })),
      painted({ fill: "label", "text-anchor": "start" }, [
        label(heading, axis, 16, { "font-weight": "bold" }),
        label(total, axis, 35),
        ...figures,
      ]),
      painted(
        { fill: "label", "text-anchor": "end" },
        named.map((level, index) => label(names[index], axis - 8, middleOf(level))),
      ),
    ],
  };
}

function describe({ title, variables, profile }: Profile): string {
  const size = `${title}: ${counted(sum(profile), "node")} on ${counted(profile.length, "level")}`;
  if (profile.length > MAX_LABELLED) return `${size}, at most ${grouped(largest(profile))} on one.`;
  return `${size}${profile.map((nodes, level) => `, ${nodes} at ${shorten(variables[level], 60)}`).join("")}.`;
}

const largest = (amounts: readonly number[]) => amounts.reduce((most, amount) => Math.max(most, amount), 0);
const sum = (amounts: readonly number[]) => amounts.reduce((total, amount) => total + amount, 0);
