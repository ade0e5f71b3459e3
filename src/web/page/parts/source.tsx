import type { ComponentChildren } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { Problem } from "../../engine/protocol.ts";
import type { Params } from "../../engine/request.ts";
import type { Update } from "../address.ts";
import { paramsOfFile, uploadOf } from "../uploads.ts";
import { Editor } from "./editor.tsx";
import { Alert } from "./status.tsx";

interface Props {
  /** Of these, `file` and `text` are this part's. */
  readonly params: Params;
  readonly update: Update;
  readonly problem?: Problem;
  /** The kinds of file that the view reads. */
  readonly accepts: string;
  /** What stands in the file's place while there is none. */
  readonly children?: ComponentChildren;
}

/** A view's input: its own fields, or a file that is opened or dropped here. */
export function Source({ params, update, problem, accepts, children }: Props) {
  const [isTarget, setTarget] = useState(false);
  const open = async (files?: FileList | null) => files?.[0] && update(await paramsOfFile(files[0]));
  const { file, text } = params;
  // A file may be dropped anywhere on the page. It goes to the source under it, or else to the first.
  const [box, setBox] = useState<HTMLElement | null>(null);
  useEffect(() => {
    const onDrag = (event: DragEvent) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      const isMine = box === ((event.target as Element).closest(".source") ?? document.querySelector(".source"));
      setTarget(isMine && event.type === "dragover");
      if (isMine && event.type === "drop") open(event.dataTransfer.files);
    };
    const listening = new AbortController();
    for (const type of ["dragover", "dragleave", "drop"] as const) addEventListener(type, onDrag, listening);
    return () => listening.abort();
  });

  return (
    <div class={isTarget ? "source target" : "source"} ref={setBox}>
      {file === undefined && children}
      {file !== undefined && text !== undefined && (
        <Editor label={file} value={text} problem={problem} onInput={(text) => update({ text })} />
      )}
      {file !== undefined && text === undefined && (
        <p class="file">
          <code>{file}</code>
          {uploadOf(params) === undefined && " is too large for the address to hold. Open it again."}
        </p>
      )}
      <Alert problem={problem} />
      <p class="row">
        <label class="button">
          Open a file
          <input
            type="file"
            class="unseen"
            onChange={async ({ currentTarget }) => {
              await open(currentTarget.files);
              currentTarget.value = "";
            }}
          />
        </label>
        {file !== undefined && children && (
          <button type="button" onClick={() => update({ file: undefined, text: undefined })}>
            Close the file
          </button>
        )}
        {(file === undefined || !children) && <small>or drop {accepts}</small>}
      </p>
    </div>
  );
}
