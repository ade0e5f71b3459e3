/** Packs small numbers into a state's first words, and reads and writes them in place. */
export class Fields {
  /** How many words the fields fill. */
  readonly words: number;
  /** The bits in a field. */
  readonly size: number;
  /** Each field's lowest bit, counted through the words. No field straddles two. */
  readonly offsets: Int32Array;
  readonly #mask: number;

  /** `count` fields, each of which holds a number below `values`. */
  constructor(count: number, values: number) {
    const size = 32 - Math.clz32(Math.max(1, values - 1));
    const perWord = Math.floor(32 / size);
    this.words = Math.max(1, Math.ceil(count / perWord));
    this.size = size;
    this.offsets = new Int32Array(count).map((_, field) => 32 * Math.floor(field / perWord) + size * (field % perWord));
    this.#mask = (-1 >>> (32 - size)) | 0;
  }

  get(state: Int32Array, at: number, field: number): number {
    const bit = this.offsets[field];
    return (state[at + (bit >> 5)] >> bit) & this.#mask;
  }

  set(state: Int32Array, at: number, field: number, value: number): void {
    const bit = this.offsets[field];
    const word = at + (bit >> 5);
    state[word] = (state[word] & ~(this.#mask << bit)) | (value << bit);
  }
}
