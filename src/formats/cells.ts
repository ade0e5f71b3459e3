import type { Scanner } from "./scanner.ts";

const STEPS_PER_CHARACTER = 40;
const STEPS_PER_ROW = 400;
const TAB = 9;
const NO_BREAK_SPACE = "\u00a0";

/** "any" is blanks, a comma or a semicolon, as each gap pleases. Neither it nor "blanks" allows an empty cell. */
export type Separator = "blanks" | "any" | "\t" | "," | ";";

/** With `""` for a quote. */
const QUOTED = '"([^"]*(?:""[^"]*)*)"';

const partedBy = (separator: string, blank: string) =>
  new RegExp(`${blank}*(?:${QUOTED}${blank}*|(?!"|${blank})([^${separator}]*))(?:${separator}|$)`, "y");

/** A cell, quoted or bare, and the separator after it. */
const CELL: Record<Separator, RegExp> = {
  blanks: new RegExp(`\\s*(?:${QUOTED}|(?!")(\\S+))(?:\\s+|$)`, "y"),
  any: new RegExp(`\\s*(?:${QUOTED}|(?!")([^\\s,;]+))(?:\\s*[,;]|\\s+|$)`, "y"),
  "\t": partedBy("\t", " "),
  ",": partedBy(",", "\\s"),
  ";": partedBy(";", "\\s"),
};

/** A row's cells, trimmed, without the empty ones at its end. Undefined when a quote is out of place. */
export function splitCells(row: string, separator: Separator): string[] | undefined {
  const pattern = CELL[separator];
  const cells: string[] = [];
  for (pattern.lastIndex = 0; pattern.lastIndex < row.length; ) {
    const match = pattern.exec(row);
    if (match === null) return undefined;
    const [, quoted, bare] = match;
    cells.push((bare ?? quoted.replaceAll('""', '"')).trim());
  }
  while (cells.at(-1) === "") cells.pop();
  return cells;
}

/** The next row of a sheet that holds anything, without its comment. Leading tabs stay, since they are empty cells. */
export function nextRow(scanner: Scanner): string | undefined {
  while (scanner.nextLine()) {
    let start = scanner.at;
    while (scanner.bytes[start - 1] === TAB) start--;
    const row = withoutComment(scanner.text(start, scanner.end).replaceAll(NO_BREAK_SPACE, " "));
    scanner.budget.spend(STEPS_PER_ROW + STEPS_PER_CHARACTER * row.length);
    if (/[^\s,;"]/.test(row) && !/^"?sep=.?"?$/i.test(row)) return row;
  }
  return undefined;
}

/** A comment starts at a `#` outside quotes that begins the row or follows a blank. So `C#` is a name. */
function withoutComment(row: string): string {
  for (let at = 0, quoted = false; at < row.length; at++) {
    if (row[at] === '"') quoted = !quoted;
    else if (row[at] === "#" && !quoted && (at === 0 || row[at - 1] <= " ")) return row.slice(0, at).trimEnd();
  }
  return row;
}
