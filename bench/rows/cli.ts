import { pathsCommand, simpathOutput } from "../grids.ts";
import { LOHI, measure, printTable, scratch } from "../harness.ts";

const lohi = (line: string) => [...LOHI, ...line.split(" ")];

function startUp(): void {
  const bare = measure({ argv: [process.execPath, "--eval", "0"] }).seconds;
  const over = (argv: string[]) => 1000 * (measure({ argv }).seconds - bare);
  const rows = ["--help", "bdd --expr a"].map((line) => ({
    command: `lohi ${line}`,
    "ms over bare node": over(lohi(line)),
    "without the code cache": over(["env", "LOHI_NO_CACHE=1", ...lohi(line)]),
  }));
  printTable(`Start-up (bare node takes ${Math.round(1000 * bare)} ms)`, rows);
}

function threads(): void {
  const [one, two] = [1, 2].map(
    (count) => measure({ argv: lohi(`order --function hwb:21 --threads ${count}`) }).seconds,
  );
  printTable("Threads", [
    { work: "best order of hwb:21", "one thread s": one, "two threads s": two, ratio: one / two },
  ]);
}

function growth(): void {
  const series: [string, number[], (n: number) => Parameters<typeof measure>[0]][] = [
    [
      "reduce grid-n",
      [9, 10, 11, 12],
      (n) => ({ argv: lohi("reduce"), stdin: simpathOutput(n), stdout: scratch("out") }),
    ],
    [
      "both orders of hwb:n",
      [16, 18, 20, 22],
      (n) => ({ argv: lohi(`order --function hwb:${n} --goal both --threads 1`) }),
    ],
    ["queens n", [10, 11, 12, 13], (n) => ({ argv: lohi(`queens ${n}`) })],
    ["count of nxn grid paths", [12, 13, 14, 15], (n) => ({ argv: [...pathsCommand(n), "--no-diagram"] })],
  ];
  const rows = series.map(([work, sizes, command]) => {
    const cells = sizes.map((n, index) => {
      const { seconds, megabytes } = measure(command(n));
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
