import { type ApiRequest, givenParams, type Params } from "../engine/request.ts";
import { SITE } from "./address.ts";

/** One word for a POSIX shell. */
export function shellWord(text: string): string {
  return /^[\w@%+=:,./-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}

export function urlOf({ path, params }: ApiRequest): string {
  const query = String(new URLSearchParams(givenParams(params))).replace(/%(2C|3A)/g, decodeURIComponent);
  return `${SITE}${path.slice(1)}${query && `?${query}`}`;
}

/** The request as a command. A formula is left readable, for curl to encode. */
export function curlOf(request: ApiRequest): string {
  const { path, params = {}, file } = request;
  if (file !== undefined) return `curl --data-binary ${shellWord(`@${file.name}`)} ${shellWord(urlOf(request))}`;
  if (!params.expr) return `curl ${shellWord(urlOf(request))}`;
  const fields = givenParams(params).map(([name, value]) => `--data-urlencode ${shellWord(`${name}=${value}`)}`);
  return [`curl -G ${shellWord(urlOf({ path }))}`, ...fields].join(" \\\n  ");
}

/** Commands that store two functions, and then call a route that takes their ids. */
export function pairCurlOf(left: ApiRequest, right: ApiRequest, request: ApiRequest): string {
  const store = (name: string, side: ApiRequest) => `${name}=$(${curlOf(side).replace("curl", "curl -s")} | jq -r .id)`;
  const start = shellWord(urlOf(request) + (givenParams(request.params).length > 0 ? "&" : "?"));
  return [store("left", left), store("right", right), `curl ${start}"left=$left&right=$right"`].join("\n");
}

/** HTML for elements, each a tag and its attributes. */
export function embedOf(...elements: [tag: string, attributes: Params][]): string {
  const attribute = ([name, value]: [string, string]) =>
    name === "editable"
      ? ` ${name}`
      : ` ${name}="${value.replace(/&(?=#|\w{2})|["<]/g, (mark) => `&#${mark.charCodeAt(0)};`)}"`;
  const tags = elements.map(
    ([tag, attributes]) => `<${tag}${givenParams(attributes).map(attribute).join("")}></${tag}>`,
  );
  return [`<script type="module" src="${SITE}embed.js"></script>`, ...tags].join("\n");
}
