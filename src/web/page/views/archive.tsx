import { useEffect, useState } from "preact/hooks";
import { amount } from "../../text.ts";
import { addressOf, SITE, type ViewProps } from "../address.ts";
import { Alert } from "../parts/status.tsx";
import { Snippets } from "../parts/take-away.tsx";
import { embedOf, shellWord } from "../snippets.ts";
import { fetchJson, useJson } from "../use-json.ts";

interface Entry {
  readonly path: string;
  readonly request: string;
  readonly method: string;
  readonly command: string;
}

/** The fields of any archived answer that the tables show. */
interface Body {
  readonly count?: string;
  readonly pseudo?: string;
  readonly nodes?: number;
  readonly given?: { nodes: number };
  readonly best?: { nodes: number };
  readonly worst?: { nodes: number };
}

const COLUMNS: Record<string, (body: Body) => string | number | undefined> = {
  Count: (body) => body.count,
  "Pseudo-tours": (body) => body.pseudo,
  Nodes: (body) => body.nodes ?? body.given?.nodes,
  "Best order": (body) => body.best?.nodes,
  "Worst order": (body) => body.worst?.nodes,
};

const tableOf = ({ path }: Entry) => path.split("/")[2];
const nameOf = ({ path }: Entry) =>
  path
    .split("/")
    .slice(3)
    .join("/")
    .replace(/\.json$/, "");

export function ArchiveView({ params, update }: ViewProps) {
  const { value, problem } = useJson<{ results: Entry[] }>("/results/index.json");
  const all = value?.results ?? [];
  const tables = [...new Set(all.map(tableOf))];
  const table = tables.find((name) => name === (params.table ?? "tours")) ?? tables[0];
  const entries = all.filter((entry) => tableOf(entry) === table);
  const chosen = entries.find((entry) => nameOf(entry) === params.entry) ?? entries[0];
  const bodies = useBodies(entries);
  const cell = (entry: Entry, column: string) => COLUMNS[column](bodies.get(entry.path) ?? {});
  const columns = Object.keys(COLUMNS).filter((column) => entries.some((entry) => cell(entry, column) !== undefined));
  if (chosen === undefined) return value ? <p>The archive is empty.</p> : <Alert problem={problem} />;
  return (
    <>
      <nav class="tabs" aria-label="Tables">
        {tables.map((name) => (
          <a key={name} href={addressOf("archive", { table: name })} aria-current={name === table}>
            {name}
          </a>
        ))}
      </nav>
      <div class="scroller">
        <table class="archive">
          <thead>
            <tr>
              <th scope="col">Question</th>
              {columns.map((column) => (
                <th key={column} scope="col" class="number">
                  {column}
                </th>
              ))}
              <th scope="col">Method</th>
              <th scope="col">File</th>
            </tr>
          </thead>
          <tbody>
            {entries.map((entry) => (
              <tr key={entry.path}>
                <th scope="row">
                  <label>
                    <input
                      type="radio"
                      name="entry"
                      checked={entry === chosen}
                      onChange={() => update({ entry: nameOf(entry) })}
                    />
                    {nameOf(entry)}
                  </label>
                </th>
                {columns
                  .map((column) => cell(entry, column))
                  .map((figure, index) => (
                    <td key={columns[index]} class="number">
                      {figure !== undefined && amount(BigInt(figure))}
                    </td>
                  ))}
                <td>
                  <small>{entry.method}</small>
                </td>
                <td>
                  <a href={`.${entry.path}`} aria-label={`${nameOf(entry)} as JSON`}>
                    JSON
                  </a>
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <Snippets
        curl={`curl ${shellWord(SITE + chosen.request.slice(1))}\n# To compute it again:\n# ${chosen.command}`}
        embed={embedFor(chosen)}
      />
    </>
  );
}

/** The entries' answers by path, as they arrive. One that fails leaves its cells empty. */
function useBodies(entries: readonly Entry[]): ReadonlyMap<string, Body> {
  const [bodies, setBodies] = useState(new Map<string, Body>());
  useEffect(() => {
    const arrivals = entries.map(async ({ path }) => {
      const body = await fetchJson<Body>(path);
      setBodies((before) => new Map(before).set(path, body));
    });
    Promise.allSettled(arrivals);
  }, [entries[0]?.path]);
  return bodies;
}

/** The element that shows an entry's subject. */
function embedFor({ request }: Entry): string {
  const { pathname, searchParams } = new URL(request, SITE);
  const [, , route, subject] = pathname.split("/");
  const given = (...names: string[]) =>
    Object.fromEntries(names.map((name) => [name, searchParams.get(name) ?? undefined]));
  if (route === "tours") return embedOf(["lohi-tour", { board: subject, ...given("symmetry") }]);
  if (route === "queens") return embedOf(["lohi-queens", { n: subject }]);
  if (route === "graphs") return embedOf(["lohi-paths", { family: subject, ...given("graph", "from", "to") }]);
  return embedOf(["lohi-diagram", given("function", "expr")]);
}
