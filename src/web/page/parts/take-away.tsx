import { useState } from "preact/hooks";
import { type ApiRequest, withParams } from "../../engine/request.ts";
import { useAction } from "../use-task.ts";
import { Choice } from "./fields.tsx";
import { Alert, Progress } from "./status.tsx";

const COPIED_MS = 1500;
/** The formats that are also the extensions of their files. */
const EXTENSIONS = ["svg", "dot", "json", "lohi", "dddmp", "blif"];

/** The view's curl call and its embed, to copy. */
export function Snippets({ curl, embed }: { curl: string; embed?: string }) {
  return (
    <section class="snippets" aria-label="Use it elsewhere">
      <Snippet title="With curl" code={curl} />
      {embed && <Snippet title="On your own page" code={embed} />}
    </section>
  );
}

function Snippet({ title, code }: { title: string; code: string }) {
  const [isCopied, setCopied] = useState(false);
  const [block, setBlock] = useState<HTMLElement | null>(null);
  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(code);
      setCopied(true);
      setTimeout(() => setCopied(false), COPIED_MS);
    } catch {
      // There is no clipboard on a plain http page. Selected, the text is one key press from it.
      if (block !== null) getSelection()?.selectAllChildren(block);
    }
  }
  return (
    <figure class="snippet">
      <figcaption>
        {title}
        <button type="button" aria-live="polite" onClick={copy}>
          {isCopied ? "Copied" : "Copy"}
          <span class="unseen"> {title}</span>
        </button>
      </figcaption>
      <pre ref={setBlock}>{code}</pre>
    </figure>
  );
}

/** Saves the request's answer in a format that the user picks. */
export function Download({ request, name, formats }: { request: ApiRequest; name: string; formats: string[] }) {
  const [format, setFormat] = useState(formats[0]);
  const action = useAction("download");
  function save(blob: Blob): void {
    const href = URL.createObjectURL(blob);
    const download = EXTENSIONS.includes(format) ? `${name}.${format}` : `${name}-${format}.txt`;
    Object.assign(document.createElement("a"), { href, download }).click();
    URL.revokeObjectURL(href);
  }
  return (
    <div>
      <div class="row ends">
        <Choice label="Format" value={format} options={formats} onChange={setFormat} />
        <button type="button" onClick={() => action.start(withParams(request, { format }), save)}>
          Download
        </button>
      </div>
      <Progress task={action} />
      <Alert problem={action.problem} />
    </div>
  );
}
