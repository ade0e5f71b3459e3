import { LimitError } from "../../base/errors.ts";
import { countSolutions } from "../../diagram/count.ts";
import type { ApiRequest } from "../engine/request.ts";
import type { Session } from "../engine/session.ts";
import { answerText } from "./answers.ts";

/** One numbered tour or placing of queens, and how many the board has. `request` is the one that counts them. */
export async function showBoard({ request, index }: { request: ApiRequest; index: string }, session: Session) {
  const path = `${request.path}/${encodeURIComponent(index)}`;
  const svg = await answerText({ path, params: { ...request.params, format: "svg" } }, session);
  return {
    svg,
    index: BigInt(index),
    count: await session.remember(["count", request], () => count(request, session)),
  };
}

/** A board can be too large to count, and still have a first solution that is easy to find. */
async function count(request: ApiRequest, session: Session): Promise<bigint | undefined> {
  try {
    const answer = await session.call(request);
    if (answer.type === "diagram") return countSolutions(answer.diagram, session.budget)[0];
    return answer.type === "json" ? BigInt((answer.value as { count: string }).count) : undefined;
  } catch (error) {
    if (error instanceof LimitError) return undefined;
    throw error;
  }
}
