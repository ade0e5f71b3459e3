import { useEffect, useRef, useState } from "preact/hooks";
import Sortable from "sortablejs";
import { amount } from "../../text.ts";
import { TextField } from "./fields.tsx";

const MAX_LISTED = 200;
const MIN_TO_SEARCH = 16;

interface Props {
  readonly order: readonly string[];
  readonly widths: ReadonlyMap<string, number>;
  readonly set: ReadonlyMap<string, boolean>;
  readonly forced: ReadonlyMap<string, boolean>;
  onReorder(order: string[]): void;
  onSet(name: string, value: boolean | undefined): void;
}

/** The variables, top to bottom. Each can be dragged, or moved by the arrow keys, and set to 0 or 1. */
export function Variables({ order, widths, set, forced, onReorder, onSet }: Props) {
  const [search, setSearch] = useState("");
  const matching = order.filter((name) => name.toLowerCase().includes(search.toLowerCase()));
  const listed = matching.slice(0, MAX_LISTED);
  const list = useRef<HTMLOListElement>(null);

  const move = (from: number, to: number) => {
    if (listed[to] === undefined || from === to) return;
    onReorder(order.toSpliced(order.indexOf(listed[from]), 1).toSpliced(order.indexOf(listed[to]), 0, listed[from]));
    // A row that moves in the document loses the focus.
    requestAnimationFrame(() => list.current?.children[to]?.querySelector("button")?.focus());
  };
  const latestMove = useRef(move);
  latestMove.current = move;
  useEffect(() => {
    const sortable = Sortable.create(list.current as HTMLElement, {
      handle: ".grip",
      animation: 120,
      forceFallback: true,
      onEnd({ item, from, oldIndex = 0, newIndex = 0 }) {
        // Put the row back, so that Preact finds the list as it left it.
        item.remove();
        from.insertBefore(item, from.children[oldIndex] ?? null);
        latestMove.current(oldIndex, newIndex);
      },
    });
    return () => sortable.destroy();
  }, []);

  return (
    <>
      {(order.length >= MIN_TO_SEARCH || search !== "") && (
        <TextField label="Find a variable" value={search} onChange={setSearch} />
      )}
      <ol class="variables" ref={list}>
        {listed.map((name, index) => (
          <li key={name}>
            <button
              type="button"
              class="grip"
              aria-label={`${name}: move with the up and down arrows`}
              onKeyDown={(event) => {
                const way = { ArrowUp: -1, ArrowDown: 1 }[event.key];
                if (way === undefined) return;
                event.preventDefault();
                move(index, index + way);
              }}
            >
              {name}
            </button>
            {forced.has(name) ? (
              <small class="forced">forced to {Number(forced.get(name))}</small>
            ) : (
              <small>{set.has(name) ? "set" : amount(widths.get(name) ?? 0, "node")}</small>
            )}
            <span class="switch">
              {[false, true].map((value) => (
                <button
                  type="button"
                  key={value}
                  aria-label={`Set ${name} to ${Number(value)}`}
                  aria-pressed={set.get(name) === value}
                  onClick={() => onSet(name, set.get(name) === value ? undefined : value)}
                >
                  {Number(value)}
                </button>
              ))}
            </span>
          </li>
        ))}
      </ol>
      {matching.length > listed.length && <small>And {amount(matching.length - listed.length)} more.</small>}
    </>
  );
}
