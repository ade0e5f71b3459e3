import { printable } from "./output.ts";

/** Lists with an entry for every variable, which `--json` gives whole. */
const ABRIDGED = new Set(["variables", "profile", "quasiProfile", "weights"]);
const ABRIDGED_LENGTH = 100;

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** An answer for people: a field a line, and lists of solutions or rows below their field. */
export function report(answer: object): string {
  return `${fieldLines(answer).map(printable).join("\n")}\n`;
}

function fieldLines(record: object): string[] {
  // One unnamed output only repeats the count.
  const fields = Object.entries(record).filter(
    ([name, value]) => value !== undefined && !(name === "outputs" && "count" in record),
  );
  const width = Math.max(...fields.map(([name]) => name.length)) + 2;
  return fields.flatMap(([name, value]) => {
    const block = name === "weights" ? undefined : blockLines(name, value);
    if (block !== undefined) return [name, ...block.map((line) => `  ${line}`)];
    return [name.padEnd(width) + (ABRIDGED.has(name) ? abridged(value) : inline(value, name === "order" ? "," : " "))];
  });
}

function blockLines(name: string, value: unknown): string[] | undefined {
  if (isRecord(value)) return fieldLines(value);
  if (!Array.isArray(value) || value.length === 0) return undefined;
  if (isRecord(value[0])) return tableLines(value);
  return Array.isArray(value[0]) || name === "cubes" ? value.map((item) => inline(item)) : undefined;
}

function tableLines(rows: Record<string, unknown>[]): string[] {
  const cells = [Object.keys(rows[0]), ...rows.map((row) => Object.values(row).map((cell) => inline(cell)))];
  const widths = cells[0].map((_, column) => cells.reduce((most, row) => Math.max(most, row[column].length), 0));
  return cells.map((row) =>
    row.map((cell, column) => (column + 1 < row.length ? cell.padEnd(widths[column]) : cell)).join("  "),
  );
}

function inline(value: unknown, separator = " "): string {
  if (Array.isArray(value)) return value.length > 0 ? value.join(separator) : "{}";
  return value === null ? "none" : String(value);
}

function abridged(value: unknown): string {
  const items = isRecord(value) ? Object.entries(value).map((entry) => entry.join("=")) : [value].flat();
  const text = inline(items);
  if (text.length <= ABRIDGED_LENGTH) return text;
  return `${text.slice(0, Math.max(1, text.lastIndexOf(" ", ABRIDGED_LENGTH - 20)))} ... (${items.length} in all)`;
}
