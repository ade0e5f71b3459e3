// Truth tables of the variables x1, x2, ..., in which x1 is the row's highest bit.

/** The table of a function of an array of n bits. */
export const tableFor = (n, valueAt) =>
  Array.from({ length: 2 ** n }, (_, row) => valueAt(Array.from({ length: n }, (_, i) => (row >> (n - 1 - i)) & 1)));

/** The same functions' tables when the variables come in this order. */
export function permuted(tables, order) {
  const n = order.length;
  const weights = order.map((name) => 2 ** (n - Number(name.slice(1))));
  const rows = tableFor(n, (bits) => bits.reduce((row, bit, level) => row + bit * weights[level], 0));
  return tables.map((table) => rows.map((row) => table[row]));
}
