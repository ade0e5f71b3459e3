/** Parts a list at its commas. A name that holds a comma is written in double quotes, with `""` for a quote. */
export function splitNames(text: string): string[] {
  return [...text.matchAll(/\s*(?:(!?)"((?:[^"]|"")*)"\s*(?=,|$)|([^,]+))/g)]
    .map(([, negation, quoted, bare]) => bare?.trim() ?? negation + quoted.replaceAll('""', '"'))
    .filter((name) => name !== "");
}

/** The inverse of `splitNames`. */
export function joinNames(names: readonly string[]): string {
  return names.map((name) => (/,|^[\s"]|\s$/.test(name) ? `"${name.replaceAll('"', '""')}"` : name)).join(",");
}
