import type { Budget } from "../base/budget.ts";
import { ParseError, quote } from "../base/errors.ts";
import type { Graph } from "../base/graph.ts";
import { nextRow, type Separator, splitCells } from "./cells.ts";
import { GraphBuilder, parseWeight } from "./graph-builder.ts";
import { Scanner } from "./scanner.ts";

/** In the order of trial. The first that fits every row is the file's. */
const SEPARATORS: Separator[] = ["blanks", ";", ",", "\t", "any"];

const USUAL_PAIRS = ["source target", "from to", "node1 node2", "vertex1 vertex2", "src dst", "source destination"];
const WEIGHT_HEADING = /^(weight|cost|length|distance)/;
/** How far down a usual pair of headings is more likely a header under a title than an edge. */
const TITLE_ROWS = 3;
/** A grid's point, such as `2,3` or `(2,3)`: the one name that holds commas without quotes. */
const POINT = /^\(?-?\d+(,-?\d+){1,9}\)?$/;
/** The attributes that NetworkX appends to an edge. */
const ATTRIBUTES = /\{(?:\}|'[^{}]*\})$/;

/** Where a row holds what. A weight column that is not `certain` is dropped if it does not begin with a number. */
interface Columns {
  readonly from: number;
  readonly to: number;
  weight: number;
  readonly certain: boolean;
  readonly count: number;
}

/** Reads one edge a row: two names and perhaps a weight. Without `header`, the first row's words decide. */
export function readEdgeList(bytes: Uint8Array, header: boolean | undefined, budget: Budget): Graph {
  let furthest: ParseError | undefined;
  for (const separator of SEPARATORS) {
    const scanner = new Scanner(bytes, budget, { hashComments: false });
    try {
      return budget.scoped(() => new EdgeListReader(scanner, separator).read(header));
    } catch (error) {
      if (!(error instanceof ParseError)) throw error;
      if (reachOf(error) > (furthest ? reachOf(furthest) : 0)) furthest = error;
    }
  }
  throw furthest;
}

/** A row that does not fit, which may only show that the separator is wrong. */
class MalformedRow extends ParseError {}

/** The attempt that got furthest knows best what is wrong. */
function reachOf(error: ParseError): number {
  return 2 * error.line + Number(!(error instanceof MalformedRow));
}

/** One attempt, with one separator. */
class EdgeListReader {
  readonly #scanner: Scanner;
  readonly #separator: Separator;
  readonly #graph: GraphBuilder;
  #row = "";

  constructor(scanner: Scanner, separator: Separator) {
    this.#scanner = scanner;
    this.#separator = separator;
    this.#graph = new GraphBuilder(scanner.budget);
  }

  read(header: boolean | undefined): Graph {
    const scanner = this.#scanner;
    let cells = this.#nextCells();
    const notAnEdge = cells?.length === 1 ? this.#malformed() : undefined;
    for (let titles = 0; cells?.length === 1 && titles < TITLE_ROWS; titles++) cells = this.#nextCells();
    let first = cells ?? [];
    const usual = usualPair(first) !== undefined;
    const hasHeader = header ?? (usual || (first.length > 2 && parseWeight(first[2]) === undefined));
    if (notAnEdge && !hasHeader) throw notAnEdge;
    if (hasHeader) cells = this.#nextCells();
    // The row above a usual header only groups its columns.
    if (hasHeader && !usual && cells !== undefined && usualPair(cells)) [first, cells] = [cells, this.#nextCells()];
    const columns = hasHeader ? columnsUnder(first) : { from: 0, to: 1, weight: 2, certain: true, count: 3 };
    if (cells === undefined) throw scanner.error("the file holds no edge");
    // A first row that is a header only by its third word must head a third column.
    if (header === undefined && hasHeader && !usualPair(first) && cells.length < 3) throw this.#malformed();
    if (!columns.certain && parseWeight(cells[columns.weight] ?? "") === undefined) columns.weight = -1;

    for (; cells !== undefined; cells = this.#nextCells()) {
      if (header === undefined && !hasHeader && this.#graph.edgeCount <= TITLE_ROWS && usualPair(cells)) {
        throw scanner.error("this looks like a header, but edges come before it; remove them, or set header to false");
      }
      this.#addEdge(cells, columns);
    }
    return this.#graph.finish();
  }

  #nextCells(): string[] | undefined {
    let row = nextRow(this.#scanner);
    while (row?.startsWith("%")) row = nextRow(this.#scanner);
    if (row === undefined) return undefined;
    this.#row = row;
    const attributes = row.endsWith("}") ? ATTRIBUTES.exec(row) : null;
    const cells = splitCells(attributes ? row.slice(0, attributes.index) : row, this.#separator);
    if (cells === undefined) throw this.#malformed();
    const weight = attributes && /'weight': ([^,}]+)/.exec(attributes[0]);
    if (weight) cells.push(weight[1]);
    if (this.#hintsAtOtherSeparator(cells)) throw this.#malformed();
    return cells;
  }

  /** Names may hold blanks between commas, and commas between tabs or semicolons, but not the other way round. */
  #hintsAtOtherSeparator(cells: string[]): boolean {
    const names = cells.slice(0, 2).filter((name) => /[\t,;]/.test(name) && !this.#row.includes(`"${name}"`));
    if (this.#separator !== "blanks") return names.some((name) => name.includes("\t"));
    return names.length === 1 || !names.every((name) => POINT.test(name));
  }

  #addEdge(cells: string[], columns: Columns): void {
    const graph = this.#graph;
    const [from, to, written = ""] = [cells[columns.from], cells[columns.to], cells[columns.weight]];
    if (!from || !to || cells.length > columns.count) throw this.#malformed();
    const weight = parseWeight(written);
    const fault = graph.whyNotWeight(written, weight);
    if (fault !== undefined) throw this.#scanner.error(fault);
    graph.edge(graph.vertex(from), graph.vertex(to), weight);
  }

  #malformed(): ParseError {
    return new MalformedRow(
      `expected two names and perhaps a weight, but found ${quote(this.#row)}`,
      this.#scanner.line,
    );
  }
}

/** The columns of a usual pair of headings, if the row has one. */
function usualPair(cells: string[]): number[] | undefined {
  const headings = cells.map((cell) => cell.toLowerCase().replace(/[\s_]/g, ""));
  const pairs = USUAL_PAIRS.map((pair) => pair.split(" ").map((heading) => headings.indexOf(heading)));
  return pairs.find((columns) => !columns.includes(-1));
}

function columnsUnder(headings: string[]): Columns {
  const margin = headings.findIndex((heading) => heading !== "");
  const [from, to] = usualPair(headings) ?? [margin, margin + 1];
  const isOther = (column: number) => column !== from && column !== to;
  const named = headings.findIndex((heading, column) => isOther(column) && WEIGHT_HEADING.test(heading.toLowerCase()));
  const third = Math.max(from, to) + 1;
  const weight = named >= 0 ? named : /^(id|label|type)$/i.test(headings[third] ?? "") ? -1 : third;
  const certain = named >= 0 || third >= headings.length;
  return { from, to, weight, certain, count: Math.max(headings.length, third + 1) };
}
