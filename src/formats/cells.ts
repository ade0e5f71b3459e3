/** Blanks part cells in runs. The other separators part them one at a time, so a cell may be empty. */
export type Separator = " " | "\t" | "," | ";";

/** A quoted cell with `""` for a quote, or a bare one; then the separator, or the end of the row. */
const cellPattern = (blank: string, bare: string, separator: string) =>
  new RegExp(`${blank}*(?:"([^"]*(?:""[^"]*)*)"${blank}*|(?!"|${blank})(${bare}*))(${separator}|$)`, "y");

const CELL: Record<Separator, RegExp> = {
  " ": /(?:"([^"]*(?:""[^"]*)*)"|(?!")(\S+))(\s+|$)/y,
  "\t": cellPattern(" ", "[^\\t]", "\\t"),
  ",": cellPattern("\\s", "[^,]", ","),
  ";": cellPattern("\\s", "[^;]", ";"),
};

/**
 * Parts a row as spreadsheets write it, trimming its cells.
 * Empty cells at the end are dropped. Undefined when a quote is out of place.
 */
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

/** A row up to its comment: a `#` outside quotes, at the start or after a blank. So `C#` is a name. */
export function withoutComment(row: string): string {
  for (let at = 0, quoted = false; at < row.length; at++) {
    if (row[at] === '"') quoted = !quoted;
    else if (row[at] === "#" && !quoted && (at === 0 || row[at - 1] <= " ")) return row.slice(0, at).trimEnd();
  }
  return row;
}
