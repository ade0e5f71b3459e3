import { selectOutput } from "../../diagram/canonical.ts";
import { type Diagram, nodeCount, profileOf } from "../../diagram/diagram.ts";
import { marginals } from "../../diagram/marginals.ts";
import { Numbering } from "../../diagram/numbering.ts";
import { namesAt } from "../../diagram/walk.ts";
import type { DiagramAnswer } from "../../operations/operation.ts";
import type { Orders } from "../../order/find-orders.ts";
import { diagramSvg } from "../../render/diagram-svg.ts";
import { profilesSvg } from "../../render/profile-svg.ts";
import { type ApiRequest, withParams } from "../engine/request.ts";
import type { Session } from "../engine/session.ts";

const PAGE = 8;

interface Exploration {
  readonly request: ApiRequest;
  /** The output whose solutions are wanted; the first, if there is none of this name. */
  readonly output?: string;
  readonly offset: bigint;
}

/** All that the page shows of a function: its picture, a page of solutions, and the variables that they force. */
export async function exploreFunction({ request, output = "", offset }: Exploration, session: Session) {
  const { budget } = session;
  const whole = (await session.diagram(withParams(request, { restrict: undefined }))).diagram;
  const restrict = request.params?.restrict;
  const restricted = { path: request.path, params: { diagram: session.idOf(whole), restrict } };
  const diagram = restrict ? ((await session.call(restricted)) as DiagramAnswer).diagram : whole;
  const chosen = diagram.outputs.includes(output) ? output : diagram.outputs[0];
  const single = selectOutput(diagram, chosen, budget);
  const { count, always, never } = marginals(single, budget);
  const start = offset < count ? offset : 0n;
  const solutions: string[][] = [];
  for (const levels of new Numbering(single, budget).solutionsFrom(start)) {
    if (solutions.push(namesAt(single, levels)) === PAGE) break;
  }
  const forced = count === 0n ? [] : [...always.map((name) => [name, true]), ...never.map((name) => [name, false])];
  return {
    svg: diagramSvg(diagram, budget),
    nodes: nodeCount(diagram),
    /** With those that are set. */
    variables: whole.variables,
    widths: new Map(profileOf(diagram).map((width, level) => [diagram.variables[level], width])),
    forced: new Map(forced as [string, boolean][]),
    outputs: diagram.outputs,
    output: chosen,
    count,
    start,
    pageSize: BigInt(PAGE),
    solutions,
  };
}

/** The best or the worst order, or both, with their profiles beside the given one's. */
export async function findOrders(request: ApiRequest, session: Session) {
  const { variables, given, best, worst } = await session.json<Orders>(request);
  const panels = Object.entries({ given: { ...given, order: variables }, best, worst }).flatMap(([title, found]) =>
    found ? [{ title, variables: found.order, profile: found.profile }] : [],
  );
  return { best, worst, svg: profilesSvg(panels) };
}

/** Whether two functions are equal, and if not, where they differ and what each is there. */
export async function compareFunctions(requests: { left: ApiRequest; right: ApiRequest }, session: Session) {
  const left = (await session.diagram(requests.left)).diagram;
  const right = (await session.diagram(requests.right)).diagram;
  const params = { left: session.idOf(left), right: session.idOf(right) };
  type Body = { counterexample: string[] | null; output: string | null };
  const { counterexample, output } = await session.json<Body>({ path: "/v1/check", params });
  if (counterexample === null) return { difference: undefined };
  const trueNames = new Set(counterexample);
  const variables = [...new Set([...left.variables, ...right.variables])];
  const name = left.outputs.length > 1 ? (output ?? undefined) : undefined;
  const leftValue = evaluate(selectOutput(left, name, session.budget), trueNames);
  return { difference: { values: variables.map((each) => [each, trueNames.has(each)] as const), name, leftValue } };
}

function evaluate({ variables, roots, lo, hi, ends }: Diagram, trueNames: ReadonlySet<string>): boolean {
  let node = roots[0];
  variables.forEach((name, level) => {
    if (node >= ends[level + 1]) node = trueNames.has(name) ? hi[node] : lo[node];
  });
  return node === 1;
}
