import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { adjacencyFile, pathsCommand, simpathCommand, simpathOutput } from "../grids.ts";
import {
  CIRCUITS,
  type Command,
  LOHI,
  measureInTurns,
  onPath,
  printTable,
  ROOT,
  runOnce,
  scratch,
} from "../harness.ts";

interface Side {
  commands(): Command[];
  /** The answer, from what the commands printed, in a form that both sides share. */
  answer(text: string): unknown;
}

interface Race {
  readonly work: string;
  readonly peerName: string;
  /** The least ratio of the peer's time to lohi's that the project holds itself to. */
  readonly floor: number;
  readonly lohi: Side;
  readonly peer: Side;
}

const lohi = (line: string): Command => ({ argv: [...LOHI, ...line.split(" ")] });
const numbers = (pattern: RegExp) => (text: string) => Array.from(text.matchAll(pattern), ([, number]) => number);
const side = (pattern: RegExp, ...commands: Command[]): Side => ({
  commands: () => commands,
  answer: numbers(pattern),
});
const COUNT = /^count +(\d+)/gm;
const FOUND_NODES = /^(?:best|worst)\n.*\n +nodes +(\d+)/gm;

function reduceSide(argv: string[], name: string): Side {
  const stdout = scratch(name);
  return {
    commands: () => [{ argv, stdin: simpathOutput(11), stdout }],
    answer: (text) => [text, readFileSync(stdout)],
  };
}

function bothOrders(name: string): Race {
  const peer = side(/ordering \(cost (\d+)/g, { argv: [`bdd12-${name.replace(":", "")}`] });
  return {
    work: `both orders of ${name}`,
    peerName: "BDD12",
    floor: 1.5,
    lohi: side(FOUND_NODES, lohi(`order --function ${name} --goal both`)),
    peer,
  };
}

const nanotrav = (reordering: string, blif: string): Command => ({
  argv: ["nanotrav", "-p", "1", "-ordering", "hw", "-reordering", reordering, blif],
});
/** CUDD counts its one sink. */
const cuddNodes = (text: string) => numbers(/Final size: (\d+)/g)(text).map((size) => String(Number(size) - 1));

function bestOrder(name: string): Race {
  const blif = scratch(`${name.replace(":", "")}.blif`);
  runOnce({ ...lohi(`bdd --function ${name} --format blif`), stdout: blif });
  return {
    work: `best order of ${name}`,
    peerName: "CUDD, exact",
    floor: 10,
    lohi: side(FOUND_NODES, lohi(`order --function ${name} --complement-edges`)),
    peer: { commands: () => [nanotrav("exact", blif)], answer: cuddNodes },
  };
}

function building(names: string[], floor: number): Race {
  const files = names.map((name) => join(CIRCUITS, `${name}.blif`));
  // CUDD's count has complement edges. `order` gives that figure, for the declared order too, outside the timed runs.
  const complemented = (file: string) =>
    runOnce({ argv: [...LOHI, "order", file, "--complement-edges", "--range", "1-1", "--json"] });
  return {
    work: `building ${names.join(", ")}`,
    peerName: "CUDD",
    floor,
    lohi: {
      commands: () => files.map((file) => ({ argv: [...LOHI, "bdd", file] })),
      answer: () => files.map((file) => String(JSON.parse(complemented(file).text).given.nodes)),
    },
    peer: { commands: () => files.map((file) => nanotrav("none", file)), answer: cuddNodes },
  };
}

function queens(n: number, method: string, floor: number): Race {
  const sorted = (pattern: RegExp) => (text: string) => numbers(pattern)(text).sort();
  return {
    work: method ? `queens ${n} by Apply` : `the queens ${n} diagram`,
    peerName: "BuDDy",
    floor,
    lohi: { commands: () => [lohi(`queens ${n}${method}`)], answer: sorted(/^(?:count|nodes) +(\d+)/gm) },
    peer: { commands: () => [{ argv: [scratch("buddy-queens"), String(n)] }], answer: sorted(/(\d+)/g) },
  };
}

function tours(method: string, floor: number): Race {
  return {
    work: `8x8 symmetric tours, ${method}`,
    peerName: "OBDD",
    floor,
    lohi: side(/^(?:count|pseudo) +(\d+)/gm, lohi(`tours 8x8 --method ${method}`)),
    peer: side(/(\d+) (?:pseudo-)?solutions/g, { argv: ["obdd-8x8"] }),
  };
}

function gridPaths(): Race[] {
  const work = "the ZDD and count of 12x12 grid paths";
  const own = side(COUNT, { argv: pathsCommand(12) });
  const [unreduced, reduced] = [scratch("unreduced.txt"), scratch("reduced.txt")];
  const pipeline: Side = {
    commands: () => [
      { argv: simpathCommand(12), stdout: unreduced },
      { argv: ["simpath-reduce"], stdin: unreduced, stdout: reduced },
    ],
    // Knuth's programs do not count, so lohi counts what they wrote.
    answer: () => numbers(COUNT)(runOnce({ argv: [...LOHI, "read", reduced] }).text),
  };
  return [
    {
      work,
      peerName: "TdZdd",
      floor: 0.67,
      lohi: own,
      peer: side(/#solution = (\d{20,})/g, { argv: ["ddpaths", "-count", adjacencyFile(12)] }),
    },
    { work, peerName: "SIMPATH, SIMPATH-REDUCE", floor: 5, lohi: own, peer: pipeline },
  ];
}

function races(): Race[] {
  const reduce = {
    lohi: reduceSide([...LOHI, "reduce"], "lohi.zdd"),
    peer: reduceSide(["simpath-reduce"], "knuth.zdd"),
  };
  return [
    { work: "reduce grid-11", peerName: "SIMPATH-REDUCE", floor: 3, ...reduce },
    ...["hwb:20", "mux:4"].map(bothOrders),
    ...["hwb:16", "mux:4"].map(bestOrder),
    ...[10, 11].map((n) => queens(n, " --method apply", 1)),
    queens(12, "", 10),
    ...(existsSync(CIRCUITS)
      ? [building(["C499", "C880", "C1355"], 0.5), ...["C499", "C880", "C1355"].map((name) => building([name], 0))]
      : []),
    tours("frontier", 10),
    tours("obdd", 0.67),
    ...gridPaths(),
  ];
}

/** lohi beside each peer that is installed. A second argument to the benchmark picks rows by a pattern. */
export default function peers(): void {
  spawnSync("cc", ["-O3", join(ROOT, "bench/buddy-queens.c"), "-o", scratch("buddy-queens"), "-lbdd"]);
  const missing = new Set(existsSync(CIRCUITS) ? [] : ["the circuits (set LOHI_CIRCUITS)"]);
  const rows = races()
    .filter(({ work }) => new RegExp(process.argv[3] ?? "").test(work))
    .map(({ work, peerName, floor, lohi: own, peer }): Record<string, string | number> => {
      const commands = peer.commands();
      const isThere = commands.every(({ argv }) => onPath(argv[0]) || existsSync(argv[0]));
      const [ours, theirs] = measureInTurns(isThere ? [own.commands(), commands] : [own.commands()]);
      const row = { work, peer: peerName, "lohi s": ours.seconds, "lohi MB": Math.round(ours.megabytes) };
      if (!isThere) {
        missing.add(peerName);
        return row;
      }
      const answer = own.answer(ours.text);
      assert.notDeepEqual(answer, [], `${work}: lohi printed no answer`);
      assert.deepEqual(answer, peer.answer(theirs.text), `${work}: the answers differ`);
      const ratio = theirs.seconds / ours.seconds;
      const verdict = floor === 0 ? "" : `${floor}${ratio < floor ? " MISSED" : ""}`;
      return { ...row, "peer s": theirs.seconds, "peer MB": Math.round(theirs.megabytes), ratio, floor: verdict };
    });
  printTable("Whole processes beside their peers", rows);
  if (missing.size > 0) console.log(`\nNot found: ${[...missing].join("; ")}.`);
}
