/** A count with its digits in threes, and a noun to match. */
export function amount(count: number | bigint, noun?: string): string {
  const digits = count.toLocaleString("en-US");
  return noun === undefined ? digits : `${digits} ${noun}${digits === "1" ? "" : "s"}`;
}
