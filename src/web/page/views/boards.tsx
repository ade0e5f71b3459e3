import type { ComponentChildren } from "preact";
import { randomIndex } from "../../chance.ts";
import type { ApiRequest, Params } from "../../engine/request.ts";
import { queensRequest, toursRequest } from "../../requests.ts";
import { amount } from "../../text.ts";
import type { ViewProps } from "../address.ts";
import { Choice, Examples, Figures, Step, TextField } from "../parts/fields.tsx";
import { Picture } from "../parts/picture.tsx";
import { Alert, freshness, Progress } from "../parts/status.tsx";
import { Download, Snippets } from "../parts/take-away.tsx";
import { curlOf, embedOf } from "../snippets.ts";
import { useTask } from "../use-task.ts";

const TOUR_EXAMPLES = {
  "6×6": { board: "6x6" },
  "6×10": { board: "6x10" },
  "8×8": { board: "8x8", index: "2000000" },
  "any tour of 5×6": { board: "5x6", symmetry: "none" },
};

export function ToursView(props: ViewProps) {
  const { board = "8x8", symmetry } = props.params;
  const change = (changes: Params) => props.update({ ...changes, index: undefined });
  const request = board.trim() === "" ? undefined : toursRequest(board, symmetry);
  return (
    <Browser {...props} noun="Tour" request={request} element={["lohi-tour", { board, symmetry }]}>
      <div class="row">
        <TextField label="Board" hint="8x8" value={board} onChange={(board) => change({ board })} />
        <Choice
          label="Symmetry"
          value={symmetry ?? "half-turn"}
          options={["half-turn", "none"]}
          onChange={(symmetry) => change({ symmetry })}
        />
      </div>
      <Examples view="tours" examples={TOUR_EXAMPLES} />
    </Browser>
  );
}

export function QueensView(props: ViewProps) {
  const { n = "8" } = props.params;
  return (
    <Browser
      {...props}
      noun="Solution"
      request={n.trim() === "" ? undefined : queensRequest(n)}
      element={["lohi-queens", { n }]}
    >
      <TextField label="Queens" hint="8" value={n} onChange={(n) => props.update({ n, index: undefined })} />
      <Examples view="queens" examples={{ four: { n: "4" }, eight: { n: "8" }, twelve: { n: "12" } }} />
    </Browser>
  );
}

interface BrowserProps extends ViewProps {
  readonly noun: string;
  /** Asks for the count. */
  readonly request: ApiRequest | undefined;
  readonly element: [tag: string, attributes: Params];
  /** The fields that choose the board. */
  readonly children: ComponentChildren;
}

/** Steps through a board's solutions by number, or at random. */
function Browser({ params, update, noun, request, element: [tag, attributes], children }: BrowserProps) {
  const typed = params.index ?? "0";
  const index = typed.replace(/[\s,]/g, "") || "0";
  const task = useTask("showBoard", request && { request, index });
  const { count, svg } = task.value ?? {};
  const number = /^\d+$/.test(index) ? BigInt(index) : 0n;
  const go = (to: bigint) => update({ index: String(to) });
  const single = request && { ...request, path: `${request.path}/${encodeURIComponent(index)}` };
  return (
    <div class="workbench">
      <section class="inputs" aria-label="The board">
        {children}
        <TextField label={`${noun} number, from 0`} value={typed} onChange={(index) => update({ index })} />
        <Alert problem={task.problem} />
        <p class="row">
          <Step enabled={number > 0n} onClick={() => go(number - 1n)}>
            Previous
          </Step>
          <Step enabled={count === undefined || number + 1n < count} onClick={() => go(number + 1n)}>
            Next
          </Step>
          <Step enabled={count !== undefined} onClick={() => go(randomIndex(count ?? 1n))}>
            At random
          </Step>
        </p>
      </section>
      <section class={`stage board ${freshness(task)}`} aria-label="The picture">
        <Progress task={task} />
        {task.value && (
          <Figures
            figures={{
              [`${noun}s`]: count === undefined ? "too many to count here" : amount(count),
              Showing: amount(task.value.index),
            }}
          />
        )}
        {svg && <Picture svg={svg} />}
      </section>
      <div class="details">
        {single && <Download request={single} name={noun.toLowerCase()} formats={["svg", "json"]} />}
      </div>
      {single && <Snippets curl={curlOf(single)} embed={embedOf([tag, { ...attributes, index }])} />}
    </div>
  );
}
