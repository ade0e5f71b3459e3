import type { ApiRequest, Params, Upload } from "./engine/request.ts";

/** The request for the count of a board's tours. The board is written as `8x8`. */
export function toursRequest(board: string, symmetry?: string): ApiRequest {
  return {
    path: `/v1/tours/${encodeURIComponent(board.replace(/\s/g, "").replace(/[×X]/, "x"))}`,
    params: { symmetry },
  };
}

export function queensRequest(n: string): ApiRequest {
  return { path: `/v1/queens/${encodeURIComponent(n.trim())}` };
}

export function graphRequest(family: string, params: Params, file?: Upload): ApiRequest {
  return { path: `/v1/graphs/${encodeURIComponent(family)}`, params, file };
}

export function simpathRequest(file?: Upload): ApiRequest {
  return { path: "/v1/simpath/reduce", file };
}
