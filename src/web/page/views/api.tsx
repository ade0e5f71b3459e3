import { useState } from "preact/hooks";
import type { ApiRequest } from "../../engine/request.ts";
import { addressOf, type ViewProps } from "../address.ts";
import { TextField } from "../parts/fields.tsx";
import { Alert } from "../parts/status.tsx";
import { Snippets } from "../parts/take-away.tsx";
import { curlOf, embedOf, urlOf } from "../snippets.ts";
import { useJson } from "../use-json.ts";

/** As much of OpenAPI as the reference shows. */
interface OpenApi {
  readonly paths: Record<string, Record<string, Route>>;
}

interface Route {
  readonly summary?: string;
  readonly description?: string;
  readonly parameters?: readonly Parameter[];
  readonly requestBody?: { description?: string; content: Record<string, unknown> };
  readonly responses?: Record<string, { description?: string }>;
}

interface Parameter {
  readonly name: string;
  readonly in: string;
  readonly description?: string;
  readonly required?: boolean;
  readonly schema?: { type?: string; enum?: unknown[]; default?: unknown };
}

const FIRST = { route: "GET /v1/bdd", expr: "a & b | c" };
const MAX_SHOWN = 5000;
const ELEMENTS = embedOf(
  ["lohi-diagram", { expr: "a & b | c", editable: "true" }],
  ["lohi-tour", { board: "8x8", index: "12345" }],
  ["lohi-queens", { n: "8" }],
  ["lohi-paths", { graph: "grid:6x6" }],
);

export function ApiView({ params, update }: ViewProps) {
  const { value, problem } = useJson<OpenApi>("/openapi.json");
  const routes = Object.entries(value?.paths ?? {}).flatMap(([path, methods]) =>
    Object.entries(methods).map(([verb, route]) => ({ ...route, path, method: verb.toUpperCase() })),
  );
  const nameOf = ({ method, path }: (typeof routes)[number]) => `${method} ${path}`;
  const values: ViewProps["params"] = params.route === undefined ? { ...FIRST, ...params } : params;
  const route = routes.find((each) => nameOf(each) === values.route) ?? routes[0];
  if (route === undefined) return <Alert problem={problem} />;

  const { method, parameters = [], requestBody, responses = {} } = route;
  const fields = parameters.filter((parameter) => parameter.in !== "header");
  const query = fields.filter((parameter) => parameter.in === "query").map(({ name }) => [name, values[name]]);
  const takesJson = requestBody !== undefined && Object.keys(requestBody.content).join() === "application/json";
  const request: ApiRequest = {
    path: route.path.replace(/\{(\w+)\}/g, (_, name) => encodeURIComponent(values[name] || name.toUpperCase())),
    params: Object.fromEntries(query),
    file: requestBody && { name: takesJson ? "body.json" : "FILE", content: "" },
  };
  return (
    <div class="reference">
      <nav aria-label="Routes">
        {routes.map((each) => (
          <a key={nameOf(each)} href={addressOf("api", { route: nameOf(each) })} aria-current={each === route}>
            <small>{each.method}</small> {each.path}
          </a>
        ))}
      </nav>
      <section key={nameOf(route)}>
        <h2>
          <code>{nameOf(route)}</code>
        </h2>
        <p>
          {route.summary}. {route.description} {requestBody?.description}
        </p>
        <div class="parameters">
          {fields.map(({ name, description, required, schema = {} }) => (
            <div key={name}>
              <TextField
                label={required ? `${name} (required)` : name}
                hint={String(schema.default ?? schema.type ?? "")}
                value={values[name] ?? ""}
                onChange={(text) => update({ ...values, [name]: text || undefined })}
              />
              <small>
                {description} {schema.enum && `One of ${schema.enum.join(", ")}.`}
              </small>
            </div>
          ))}
        </div>
        {method === "GET" && <Trial url={urlOf(request)} />}
        <h3>Answers</h3>
        <dl class="answers">
          {Object.entries(responses).map(([status, { description }]) => (
            <div key={status}>
              <dt>{status}</dt>
              <dd>{description}</dd>
            </div>
          ))}
        </dl>
      </section>
      <Snippets
        curl={curlOf(request).replace("curl", method === "DELETE" ? "curl -X DELETE" : "curl")}
        embed={ELEMENTS}
      />
    </div>
  );
}

/** Sends a GET to the service, and shows its answer as text. */
function Trial({ url }: { url: string }) {
  const [answer, setAnswer] = useState("");
  async function send(): Promise<void> {
    setAnswer("Waiting for the service…");
    try {
      const response = await fetch(url);
      const text = await response.text();
      setAnswer(`HTTP ${response.status}\n${text.slice(0, MAX_SHOWN)}${text.length > MAX_SHOWN ? "…" : ""}`);
    } catch {
      setAnswer("The service cannot be reached.");
    }
  }
  return (
    <>
      <p>
        <button type="button" onClick={send}>
          Send
        </button>
      </p>
      <pre class="answer" role="status">
        {answer}
      </pre>
    </>
  );
}
