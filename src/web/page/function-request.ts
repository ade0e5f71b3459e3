import type { ApiRequest, Params } from "../engine/request.ts";
import { uploadOf } from "./uploads.ts";

export const FUNCTION_FILES = "BLIF, PLA, .bench, AIGER, CNF or a truth table";

/** The request for the BDD of a file, or else of what was typed: a formula, or a name such as `hwb:8`. */
export function functionRequest(source: Params, params: Params = {}): ApiRequest | undefined {
  const path = "/v1/bdd";
  if (source.file !== undefined) {
    const file = uploadOf(source);
    return file && { path, params, file };
  }
  const { expr = "" } = source;
  if (expr.trim() === "") return undefined;
  return { path, params: { ...(/^\s*[a-z]+:\d*\s*$/i.test(expr) ? { function: expr.trim() } : { expr }), ...params } };
}

/** The element that draws a request's function. A file is to be put beside the page that embeds it. */
export function diagramElement({ params, file }: ApiRequest): [string, Params] {
  return ["lohi-diagram", { src: file?.name, ...params, editable: params?.expr && "true" }];
}
