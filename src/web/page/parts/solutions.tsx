import type { TaskOutput } from "../../engine/protocol.ts";
import { amount } from "../../text.ts";
import { Step } from "./fields.tsx";

/** A longer list is folded away. */
const MAX_OPEN_LENGTH = 80;

type Props = Pick<TaskOutput<"exploreFunction">, "solutions" | "start" | "count" | "pageSize"> & {
  onTurn(offset: bigint): void;
};

/** A page of solutions, each by its number and its true variables. */
export function Solutions({ solutions, start, count, pageSize, onTurn }: Props) {
  if (count === 0n) return <p>There is none: the function is always false.</p>;
  return (
    <>
      <table class="solutions">
        <thead>
          <tr>
            <th scope="col">Number</th>
            <th scope="col">True variables</th>
          </tr>
        </thead>
        <tbody>
          {solutions.map((names, index) => (
            <tr key={index}>
              <td>{amount(start + BigInt(index))}</td>
              <td>
                <Names names={names} />
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      {count > pageSize && (
        <p class="row">
          <Step enabled={start > 0n} onClick={() => onTurn(start > pageSize ? start - pageSize : 0n)}>
            Previous
          </Step>
          <Step enabled={start + pageSize < count} onClick={() => onTurn(start + pageSize)}>
            Next
          </Step>
        </p>
      )}
    </>
  );
}

function Names({ names }: { names: readonly string[] }) {
  if (names.length === 0) return <small>none</small>;
  const list = names.join(", ");
  if (list.length <= MAX_OPEN_LENGTH) return <code>{list}</code>;
  return (
    <details>
      <summary>{amount(names.length, "variable")}</summary>
      <code>{list}</code>
    </details>
  );
}
