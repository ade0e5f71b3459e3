import { LimitError } from "../../base/errors.ts";
import { countSolutions } from "../../diagram/count.ts";
import type { Board } from "../../problems/tours/board.ts";
import { tourAt, tourDiagram, tourDiagramName } from "../../problems/tours/numbered.ts";
import { tourSvg } from "../../render/board-svg.ts";
import type { ApiRequest } from "../engine/request.ts";
import type { Session } from "../engine/session.ts";
import { download } from "./answers.ts";

export interface BoardPicture {
  readonly svg: string;
  readonly index: bigint;
  /** How many the board has, unless they are too many to count. */
  readonly count: bigint | undefined;
}

/** The tour that a request asks for. The board's diagram is kept, so that the next tour comes at once. */
export async function showTour(request: ApiRequest, session: Session): Promise<BoardPicture> {
  const { budget } = session;
  // Asking checks the request, so its path ends in three numbers.
  await session.ask(request);
  const [rows, columns, index] = decodeURIComponent(request.path).split(/\D+/).slice(-3);
  const board = {
    rows: Number(rows),
    columns: Number(columns),
    symmetry: request.params?.symmetry || "half-turn",
  } as Board;
  const name = tourDiagramName(board);
  const diagram = await session.remember(
    name,
    async () => (await session.archivedDiagram(name)) ?? tourDiagram(board, budget),
  );
  const squares = tourAt(board, diagram, BigInt(index), budget);
  const svg = tourSvg({ ...board, squares, symmetric: board.symmetry === "half-turn" });
  return { svg, index: BigInt(index), count: countSolutions(diagram, budget)[0] };
}

/** The placing of queens that a request asks for. */
export async function showQueens({ path }: ApiRequest, session: Session): Promise<BoardPicture> {
  const svg = await (await download({ path, params: { format: "svg" } }, session)).text();
  const slash = path.lastIndexOf("/");
  const board = path.slice(0, slash);
  return {
    svg,
    index: BigInt(path.slice(slash + 1)),
    count: await session.remember(board, () => countQueens(board, session)),
  };
}

/** A board can be too large for its diagram, and still have solutions that a search finds at once. */
async function countQueens(path: string, session: Session): Promise<bigint | undefined> {
  try {
    const answer = await session.call({ path });
    return answer.type === "diagram" ? countSolutions(answer.diagram, session.budget)[0] : undefined;
  } catch (error) {
    if (error instanceof LimitError) return undefined;
    throw error;
  }
}
