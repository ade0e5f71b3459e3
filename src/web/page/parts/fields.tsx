import type { ComponentChildren } from "preact";
import { useId } from "preact/hooks";
import type { Params } from "../../engine/request.ts";
import { addressOf } from "../address.ts";

interface FieldProps {
  readonly label: string;
  readonly value: string;
  onChange(value: string): void;
}

export function TextField({ label, value, onChange, hint }: FieldProps & { hint?: string }) {
  const id = useId();
  return (
    <div class="field">
      <label for={id}>{label}</label>
      <input
        id={id}
        value={value}
        placeholder={hint}
        spellcheck={false}
        autocapitalize="off"
        autocomplete="off"
        onInput={({ currentTarget }) => onChange(currentTarget.value)}
      />
    </div>
  );
}

export function Choice({ label, value, onChange, options }: FieldProps & { options: readonly string[] }) {
  const id = useId();
  return (
    <div class="field">
      <label for={id}>{label}</label>
      <select id={id} value={value} onChange={({ currentTarget }) => onChange(currentTarget.value)}>
        {options.map((option) => (
          <option key={option} value={option}>
            {option}
          </option>
        ))}
      </select>
    </div>
  );
}

/** A button that keeps the keyboard's focus when there is nothing more for it to do. */
export function Step(props: { enabled: boolean; onClick(): void; children: ComponentChildren }) {
  return (
    <button type="button" aria-disabled={!props.enabled} onClick={() => props.enabled && props.onClick()}>
      {props.children}
    </button>
  );
}

export function Examples({ view, examples }: { view: string; examples: Record<string, Params> }) {
  return (
    <p class="examples">
      <span>Try</span>
      {Object.entries(examples).map(([name, params]) => (
        <a key={name} href={addressOf(view, params)}>
          {name}
        </a>
      ))}
    </p>
  );
}

/** The figures that sum up a result, by their captions. */
export function Figures({ figures }: { figures: Record<string, string | undefined> }) {
  return (
    <dl class="figures" aria-live="polite">
      {Object.entries(figures).map(
        ([caption, figure]) =>
          figure !== undefined && (
            <div key={caption}>
              <dt>{caption}</dt>
              <dd class={figure.length > 24 ? "long" : ""}>{figure}</dd>
            </div>
          ),
      )}
    </dl>
  );
}
