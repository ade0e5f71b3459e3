import { Hono } from "hono";
import { cors } from "hono/cors";
import { etag, RETAINED_304_HEADERS } from "hono/etag";
import { NotFoundError, quote } from "../src/base/errors.ts";
import { JSON_TYPE } from "../src/operations/ask.ts";
import { OPERATIONS } from "../src/operations/registry.ts";
import { fetchAsset } from "./archive.ts";
import type { Env } from "./env.ts";
import { cancelJob, jobStatus } from "./jobs/routes.ts";
import { methodsOf, openApiDocument, PREBUILT_OPENAPI } from "./openapi.ts";
import { problemOf, problemResponse, Refusal } from "./problem.ts";
import { type HonoContext, serve } from "./serve.ts";

export type { Env };

/** Answers hold users' text, and a picture may be opened as a page of its own. */
const CONTENT_SECURITY_POLICY = "default-src 'none'; style-src 'unsafe-inline'; sandbox";
const EXPOSED_HEADERS = ["ETag", "Location", "Lohi-Budget", "Lohi-Source", "Retry-After", "Server-Timing"];

/** The whole API. It claims only `/v1/*` and `/openapi.json`, so that it can be mounted in another Hono app. */
export const app = new Hono<{ Bindings: Env }>();

for (const path of ["/v1/*", "/openapi.json"]) {
  app.use(path, cors({ exposeHeaders: EXPOSED_HEADERS, maxAge: 86_400 }), async (c, next) => {
    await next();
    c.res.headers.set("Content-Security-Policy", CONTENT_SECURITY_POLICY);
    c.res.headers.set("X-Content-Type-Options", "nosniff");
  });
  app.get(path, etag({ retainedHeaders: [...RETAINED_304_HEADERS, "access-control-allow-origin", "lohi-source"] }));
}

function route(path: string, handlers: Record<string, (c: HonoContext) => Response | Promise<Response>>): void {
  for (const [method, handler] of Object.entries(handlers)) app.on(method, path, handler);
  const allow = Object.keys(handlers).join(", ");
  app.all(path, (c) => {
    const refusal = new Refusal("method_not_allowed", `this route takes ${allow}, not ${c.req.method}`);
    return problemResponse(problemOf(refusal), { Allow: allow });
  });
}

for (const operation of OPERATIONS) {
  const handlers = methodsOf(operation).map((method) => [method, (c: HonoContext) => serve(c, operation)]);
  route(operation.path.replace(/\{(\w+)\}/g, ":$1"), Object.fromEntries(handlers));
}
route("/v1/jobs/:id", { GET: jobStatus, DELETE: cancelJob });
route("/openapi.json", { GET: openApi });

async function openApi(c: HonoContext): Promise<Response> {
  const asset = c.env?.ASSETS && (await fetchAsset(c.env.ASSETS, PREBUILT_OPENAPI));
  // Another site's assets may answer every path with its page.
  const isPrebuilt = asset?.headers.get("Content-Type")?.startsWith(JSON_TYPE);
  const text = asset && isPrebuilt ? await asset.text() : JSON.stringify(openApiDocument());
  return c.body(text, 200, { "Content-Type": JSON_TYPE, "Cache-Control": "public, max-age=3600" });
}

function noRoute(c: HonoContext): Response {
  return problemResponse(
    problemOf(new NotFoundError(`there is no route ${quote(c.req.path)}; /openapi.json lists them`)),
  );
}

app.all("/v1/*", noRoute);
app.notFound(noRoute);
app.onError((error, c) => problemResponse(problemOf(error, { method: c.req.method, path: c.req.path })));
