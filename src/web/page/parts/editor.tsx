import { useId } from "preact/hooks";
import type { Problem } from "../../engine/protocol.ts";

interface Props {
  readonly label: string;
  readonly value: string;
  readonly problem?: Problem;
  onInput(value: string): void;
}

/** A text area that grows with its text, over a copy of that text in which a problem's place is marked. */
export function Editor({ label, value, problem, onInput }: Props) {
  const id = useId();
  const text = value.replace(/\r\n?/g, "\n");
  const [start, end] = spanOf(text, problem);
  const isInvalid = problem?.line !== undefined;
  return (
    <div class="field">
      <label for={id}>{label}</label>
      <div class="editor">
        <div>
          <pre aria-hidden="true">
            {text.slice(0, start)}
            {isInvalid && <mark>{text.slice(start, end) || " "}</mark>}
            {`${text.slice(end)}\n`}
          </pre>
          <textarea
            id={id}
            value={text}
            spellcheck={false}
            autocapitalize="off"
            autocomplete="off"
            aria-invalid={isInvalid}
            onInput={({ currentTarget }) => onInput(currentTarget.value)}
          />
        </div>
      </div>
    </div>
  );
}

/** The offsets of the word or sign at the problem's column, or of its whole line if it has none. */
function spanOf(text: string, problem?: Problem): [start: number, end: number] {
  if (problem?.line === undefined) return [0, 0];
  const lines = text.split("\n");
  const index = Math.min(problem.line, lines.length) - 1;
  const lineStart = lines.slice(0, index).reduce((length, line) => length + line.length + 1, 0);
  if (problem.column === undefined) return [lineStart, lineStart + lines[index].length];
  const before = [...lines[index]].slice(0, problem.column - 1).join("").length;
  const [token] = /^[\p{L}\p{N}_]+|^.?/u.exec(lines[index].slice(before)) ?? [""];
  return [lineStart + before, lineStart + before + token.length];
}
