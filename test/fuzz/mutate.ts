const NUMBERS = [
  "0",
  "1",
  "2",
  "-1",
  "255",
  "65536",
  "199999",
  "2147483648",
  "4294967297",
  "9007199254740993",
  "1e999",
];
const MARKS = [
  ..."\n\r\t ,;:\"'#\\()[]=?|~-.%\0é𝑥\uFEFF",
  '""',
  "\\\n",
  "__proto__",
  "constructor",
  "0x",
  "T",
  "F",
  "B",
];

const pick = (random, choices) => choices[random.index(choices.length)];
const spliced = (bytes, from, to, insert) => Buffer.concat([bytes.subarray(0, from), insert, bytes.subarray(to)]);

/** The bounds of one match of a global pattern, chosen at random. */
function span(bytes, pattern, random) {
  const match = pick(random, [...bytes.toString("latin1").matchAll(pattern)]);
  return match ? [match.index, match.index + match[0].length] : [0, 0];
}

const [LINE, WORD, NUMBER, BYTE] = [/.*\n?/g, /[\w.]+/g, /\d+/g, /./gs];
const partOf = (bytes, pattern, random) => bytes.subarray(...span(bytes, pattern, random));

/** Each replaces one match of its pattern. `donor` is another sample, or the same one. */
const EDITS = [
  [BYTE, ({ random }) => [random.index(256)]],
  [BYTE, ({ part, random }) => [part[0] ^ (1 << random.index(8))]],
  [BYTE, () => ""],
  [BYTE, ({ part, random }) => pick(random, MARKS) + part],
  [NUMBER, ({ random }) => pick(random, NUMBERS)],
  [NUMBER, ({ part, random }) => `${Number(part) + random.index(5) - 2}`],
  [NUMBER, ({ bytes, random }) => partOf(bytes, NUMBER, random)],
  [WORD, ({ bytes, random }) => partOf(bytes, WORD, random)],
  [WORD, ({ donor, random }) => partOf(donor, WORD, random)],
  [WORD, ({ random }) => pick(random, MARKS).repeat(1 << random.index(11))],
  [LINE, () => ""],
  [LINE, ({ part, random }) => Buffer.concat(Array(2 << random.index(6)).fill(part))],
  [LINE, ({ part, bytes, random }) => Buffer.concat([partOf(bytes, LINE, random), part])],
  [LINE, ({ donor, random }) => partOf(donor, LINE, random)],
];

/** A sample after one to four random edits, and now and then cut short or saved as UTF-16. */
export function mutate(sample, donor, random) {
  let bytes = sample;
  for (let edits = 1 + random.index(1 + random.index(4)); edits > 0; edits--) {
    const [pattern, replace] = pick(random, EDITS);
    const [from, to] = span(bytes, pattern, random);
    bytes = spliced(bytes, from, to, Buffer.from(replace({ part: bytes.subarray(from, to), bytes, donor, random })));
  }
  if (random.index(30) === 0) bytes = Buffer.from(`\uFEFF${bytes}`, "utf16le");
  return random.index(10) === 0 ? bytes.subarray(0, random.index(bytes.length)) : bytes;
}
