import { countSolutions } from "../../diagram/count.ts";
import { nodeCount } from "../../diagram/diagram.ts";
import { asFile, chunksOf } from "../../operations/ask.ts";
import { diagramSvg } from "../../render/diagram-svg.ts";
import type { ApiRequest } from "../engine/request.ts";
import type { Session } from "../engine/session.ts";

/** The bytes that the API would give. */
export async function download(request: ApiRequest, session: Session): Promise<Blob> {
  const file = asFile(await session.call(request), session.budget);
  return new Blob([...chunksOf(file)] as Uint8Array<ArrayBuffer>[], { type: file.mediaType });
}

/** A diagram's picture, its size, and each output's count. */
export async function drawDiagram(request: ApiRequest, session: Session) {
  const { diagram } = await session.diagram(request);
  const { budget } = session;
  return { svg: diagramSvg(diagram, budget), nodes: nodeCount(diagram), counts: countSolutions(diagram, budget) };
}
