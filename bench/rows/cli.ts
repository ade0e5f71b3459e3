import { pathsCommand, simpathOutput } from "../grids.ts";
import { type Command, LOHI, measureInTurns, printTable, runOnce, scratch } from "../harness.ts";

const lohi = (line: string) => [...LOHI, ...line.split(" ")];

function startUp(): void {
  const rows = ["--help", "bdd --expr a"].map((line) => {
    const sides = [[process.execPath, "--eval", "0"], lohi(line), ["env", "LOHI_NO_CACHE=1", ...lohi(line)]];
    const [bare, cached, first] = measureInTurns(sides.map((argv) => [{ argv }])).map(({ seconds }) => 1000 * seconds);
    return {
      command: `lohi ${line}`,
      "bare node ms": bare,
      "ms more": cached - bare,
      "ms more without the code cache": first - bare,
    };
  });
  printTable("Start-up", rows);
}

function threads(): void {
  const sides = [1, 2].map((count) => [{ argv: lohi(`order --function hwb:21 --threads ${count}`) }]);
  const [one, two] = measureInTurns(sides, 30).map(({ seconds }) => seconds);
  printTable("Threads", [
    { work: "best order of hwb:21", "one thread s": one, "two threads s": two, ratio: one / two },
  ]);
}

function growth(): void {
  const series: [string, number[], (n: number) => Command][] = [
    [
      "reduce grid-n",
      [9, 10, 11, 12],
      (n) => ({ argv: lohi("reduce"), stdin: simpathOutput(n), stdout: scratch("out") }),
    ],
    [
      "both orders of hwb:n",
      [15, 17, 19, 21],
      (n) => ({ argv: lohi(`order --function hwb:${n} --goal both --threads 1`) }),
    ],
    ["queens n", [10, 11, 12, 13], (n) => ({ argv: lohi(`queens ${n}`) })],
    ["count of nxn grid paths", [11, 12, 13, 14], (n) => ({ argv: [...pathsCommand(n), "--no-diagram"] })],
  ];
  const rows = series.map(([work, sizes, command]) => {
    const cells = sizes.map((n, index) => {
      const { seconds, megabytes } = runOnce(command(n));
      return [`size ${index + 1}`, `n = ${n}: ${seconds.toPrecision(2)} s, ${Math.round(megabytes)} MB`];
    });
    return { work, ...Object.fromEntries(cells) };
  });
  printTable("Growth with size, on one thread", rows);
}

export default function cli(): void {
  startUp();
  threads();
  growth();
}
