import * as z from "zod";

const DIGITS = /^[+-]?\d+$/;
const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/** Turns matching text into a value, and leaves the rest for the schema to refuse: coercion would read "" as 0. */
const fromText =
  (pattern: RegExp, convert: (text: string) => unknown) =>
  (value: unknown): unknown =>
    typeof value === "string" && pattern.test(value.trim()) ? convert(value.trim()) : value;

export function integer(min: number, max = Number.MAX_SAFE_INTEGER) {
  const error = `must be a whole number from ${min}${max === Number.MAX_SAFE_INTEGER ? " up" : ` to ${max}`}`;
  return z.preprocess(fromText(DIGITS, Number), z.int({ error }).min(min, { error }).max(max, { error }));
}

export function decimal<Schema extends z.ZodType>(schema: Schema) {
  return z.preprocess(fromText(DECIMAL, Number), schema);
}

/** A solution's number, of any size. */
export const bigIndex = z
  .string()
  .regex(/^\d+$/, { error: "must be a whole number from 0 up" })
  .transform((digits) => BigInt(digits));

/** `true` or `false`. The bare parameter means true. */
export const flag = z.preprocess(
  fromText(/^(true|false|1|0|)$/i, (text) => !/^(false|0)$/i.test(text)),
  z.boolean({ error: "must be true or false" }),
);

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

export const nameList = z.string().transform(splitNames);
