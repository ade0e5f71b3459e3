import type { ApiRequest, Params, Upload } from "./engine/request.ts";

/** What a user typed, as one segment of a path. A number may have its digits grouped. */
const segment = (text: string) => encodeURIComponent(text.replace(/[\s,]/g, ""));

export function tourRequest({ board, symmetry, index }: Params): ApiRequest {
  return { path: `/v1/tours/${segment(board || "8x8")}/${segment(index || "0")}`, params: { symmetry } };
}

export function queensRequest({ n, index }: Params): ApiRequest {
  return { path: `/v1/queens/${segment(n || "8")}/${segment(index || "0")}` };
}

export function graphRequest(family: string, params: Params, file?: Upload): ApiRequest {
  return { path: `/v1/graphs/${segment(family)}`, params, file };
}

export function simpathRequest(file?: Upload): ApiRequest {
  return { path: "/v1/simpath/reduce", file };
}
