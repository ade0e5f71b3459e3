import type { Budget } from "../base/budget.ts";
import { countSets } from "./count-sets.ts";
import { type Diagram, levelsOf } from "./diagram.ts";

/** Two limbs and a carry fit a small integer, and a limb is a whole number of hexadecimal digits. */
const LIMB_BITS = 28;
const LIMB_MASK = 2 ** LIMB_BITS - 1;
const STEPS_PER_NODE = 10;
const STEPS_PER_LIMB = 3;
const STEPS_PER_LIMB_READ = 60;
/** What a typed array costs beyond its contents. */
const BYTES_PER_BLOCK = 200;
const NO_BLOCK = new Int32Array(0);

/**
 * Each node's number of solutions over the variables from its own level down. A level's counts are one block of
 * limbs, least significant first, all as wide as the level needs.
 */
export class NodeCounts {
  /** Each output's count, over all the variables. */
  readonly totals: bigint[];
  readonly levels: Int32Array;
  readonly #diagram: Diagram;
  readonly #budget: Budget;
  readonly #blocks: Int32Array[];
  readonly #widths: Int32Array;
  /** The bits of a level's largest count. */
  readonly #bits: Int32Array;

  /** Unless `keep`, a level's block is dropped after its last use, and only `totals` can be read. */
  constructor(diagram: Diagram, budget: Budget, keep = true) {
    const { roots, variables } = diagram;
    const depth = variables.length;
    this.#diagram = diagram;
    this.#budget = budget;
    this.levels = levelsOf(diagram, budget);
    this.#blocks = new Array(depth + 1).fill(NO_BLOCK);
    this.#widths = new Int32Array(depth + 1);
    this.#bits = new Int32Array(depth + 1);
    this.#blocks[depth] = Int32Array.of(0, 1);
    this.#widths[depth] = this.#bits[depth] = 1;

    const lastUses = keep ? undefined : this.#lastUses();
    for (let level = depth - 1; level >= 0; level--) {
      if (diagram.ends[level] > diagram.ends[level + 1]) this.#countLevel(level);
      for (const spent of lastUses?.get(level) ?? []) {
        budget.release(this.#blocks[spent].byteLength + BYTES_PER_BLOCK);
        this.#blocks[spent] = NO_BLOCK;
      }
    }
    this.totals = Array.from(roots, (root) => this.below(root, 0));
  }

  /** The solutions over the variables from `level` down, on a path that reaches `node` at or after that level. */
  below(node: number, level: number): bigint {
    const own = this.levels[node];
    const width = this.#widths[own];
    const block = this.#blocks[own];
    const start = (node - (this.#diagram.ends[own + 1] ?? 0)) * width;
    this.#budget.spend(STEPS_PER_LIMB_READ * width);
    const count = width === 1 ? BigInt(block[start]) : toBigInt(block, start, start + width);
    return this.#diagram.kind === "bdd" && own > level ? count << BigInt(own - level) : count;
  }

  /** For each level, the lower levels that nothing above it points to. Those of roots and sinks stay. */
  #lastUses(): Map<number, number[]> {
    const { lo, hi, roots, variables } = this.#diagram;
    const { levels } = this;
    const topUser = new Int32Array(variables.length + 1).fill(-1);
    for (let node = 2; node < lo.length; node++) topUser[levels[lo[node]]] = topUser[levels[hi[node]]] = levels[node];
    for (const root of roots) topUser[levels[root]] = -1;
    const lastUses = new Map<number, number[]>();
    for (let level = 0; level < variables.length; level++) {
      const spent = lastUses.get(topUser[level]);
      if (spent === undefined) lastUses.set(topUser[level], [level]);
      else spent.push(level);
    }
    return lastUses;
  }

  #countLevel(level: number): void {
    const { lo, hi, ends, kind } = this.#diagram;
    const { levels } = this;
    const [blocks, widths, bits] = [this.#blocks, this.#widths, this.#bits];
    const first = ends[level + 1];
    const end = ends[level];
    const sinkLevel = ends.length - 1;
    // Each level that a BDD's edge skips doubles the count.
    const doubling = kind === "bdd" ? 1 : 0;
    let most = 0;
    for (let node = first; node < end; node++) {
      const low = levels[lo[node]];
      const high = levels[hi[node]];
      if (lo[node] !== 0) most = Math.max(most, bits[low] + doubling * (low - level - 1));
      if (hi[node] !== 0) most = Math.max(most, bits[high] + doubling * (high - level - 1));
    }
    const width = Math.ceil((most + 1) / LIMB_BITS);
    this.#budget.spend((end - first) * (STEPS_PER_NODE + STEPS_PER_LIMB * width));
    this.#budget.charge(BYTES_PER_BLOCK);
    const block = this.#budget.allocate(Int32Array, (end - first) * width);
    for (let side = 0; side < 2; side++) {
      const children = side === 0 ? lo : hi;
      for (let node = first, at = 0; node < end; node++, at += width) {
        const child = children[node];
        if (child === 0) continue;
        const own = levels[child];
        const from = (own === sinkLevel ? child : child - ends[own + 1]) * widths[own];
        addShifted(block, at, at + width, blocks[own], from, from + widths[own], doubling * (own - level - 1));
      }
    }
    blocks[level] = block;
    widths[level] = width;
    bits[level] = bitsOfLargest(block, width);
  }
}

/** Adds the limbs `source[from..to)`, times 2^shift, to the limbs `sum[at..end)`, which have room for the result. */
function addShifted(
  sum: Int32Array,
  at: number,
  end: number,
  source: Int32Array,
  from: number,
  to: number,
  shift: number,
) {
  const bits = shift % LIMB_BITS;
  let carry = 0;
  for (let read = from, write = at + (shift - bits) / LIMB_BITS; write < end && (read < to || carry !== 0); write++) {
    const limb = read < to ? source[read++] : 0;
    carry += sum[write] + ((limb << bits) & LIMB_MASK);
    sum[write] = carry & LIMB_MASK;
    carry = (carry >> LIMB_BITS) + (limb >> (LIMB_BITS - bits));
  }
}

function bitsOfLargest(block: Int32Array, width: number): number {
  for (let limb = width - 1; limb >= 0; limb--) {
    let union = 0;
    for (let at = limb; at < block.length; at += width) union |= block[at];
    if (union !== 0) return limb * LIMB_BITS + 32 - Math.clz32(union);
  }
  return 0;
}

function toBigInt(limbs: Int32Array, start: number, end: number): bigint {
  let digits = "0x";
  for (let at = end - 1; at >= start; at--) digits += limbs[at].toString(16).padStart(LIMB_BITS / 4, "0");
  return BigInt(digits);
}

/** Each output's number of solutions, over all the variables, used or not. */
export function countSolutions(diagram: Diagram, budget: Budget): bigint[] {
  if (diagram.kind === "zdd") return countSets(diagram, budget);
  return budget.scoped(() => new NodeCounts(diagram, budget, false).totals);
}
