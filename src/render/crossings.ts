import type { Point } from "./rows.ts";

const SWEEPS = 12;
const EXCHANGE_PASSES = 6;

/**
 * Orders each row for few crossings, after Sugiyama, Tagawa and Toda: sweep down and up, sorting a row by the mean
 * place of its neighbours; exchange neighbours while that helps (Gansner and others); keep the best order seen.
 */
export function reduceCrossings(rows: Point[][]): void {
  rows.forEach(renumber);
  let best = rows.map((row) => [...row]);
  let fewest = countCrossings(rows);
  for (let sweep = 0; sweep < SWEEPS && fewest > 0; sweep++) {
    // The first sweep only exchanges, so that low edges stay on the left where nothing is gained by moving them.
    if (sweep % 2 === 1) for (const row of rows.toReversed()) sortByNeighbours(row, ranksBelow);
    else if (sweep > 0) for (const row of rows) sortByNeighbours(row, ranksAbove);
    // Exchanges that gain nothing, made now and then, lead out of local minima.
    if (sweep % 4 >= 2) for (const row of rows) exchangeNeighbours(row, true);
    for (let pass = 0, gained = true; pass < EXCHANGE_PASSES && gained; pass++) {
      gained = rows.filter((row) => exchangeNeighbours(row, false)).length > 0;
    }
    const crossings = countCrossings(rows);
    if (crossings < fewest) {
      fewest = crossings;
      best = rows.map((row) => [...row]);
    }
  }
  // A mirror image has as many crossings. Take the one with the sink 0 on the left.
  const mirror = best[best.length - 1][0].item === 1 && best[best.length - 1].length > 1;
  best.forEach((row, index) => {
    rows[index] = mirror ? row.reverse() : row;
    renumber(rows[index]);
  });
}

/** The pairs of links that cross: the inversions among their lower ends, counted by an insertion sort. */
function countCrossings(rows: readonly Point[][]): number {
  let crossings = 0;
  for (const row of rows) {
    const ends = row.flatMap((point) => ranksBelow(point).sort((a, b) => a - b));
    for (let next = 1; next < ends.length; next++) {
      const end = ends[next];
      let at = next;
      for (; at > 0 && ends[at - 1] > end; at--) ends[at] = ends[at - 1];
      ends[at] = end;
      crossings += next - at;
    }
  }
  return crossings;
}

const ranksAbove = (point: Point) => point.up.map((link) => link.from.rank);
const ranksBelow = (point: Point) => point.down.map((link) => link.to.rank);

function renumber(row: Point[]): void {
  for (let rank = 0; rank < row.length; rank++) row[rank].rank = rank;
}

function sortByNeighbours(row: Point[], neighbours: (point: Point) => number[]): void {
  const means = row.map(neighbours).map((ranks) => ranks.reduce((sum, rank) => sum + rank, 0) / (ranks.length || 1));
  row.sort((a, b) => means[a.rank] - means[b.rank]);
  renumber(row);
}

function exchangeNeighbours(row: Point[], onTies: boolean): boolean {
  let exchanged = false;
  for (let rank = 1; rank < row.length; rank++) {
    const left = row[rank - 1];
    const right = row[rank];
    let gain = 0;
    for (const a of left.up) for (const b of right.up) gain += Math.sign(a.from.rank - b.from.rank);
    for (const a of left.down) for (const b of right.down) gain += Math.sign(a.to.rank - b.to.rank);
    if (gain > 0 || (onTies && gain === 0)) {
      row[--right.rank] = right;
      row[++left.rank] = left;
      exchanged = true;
    }
  }
  return exchanged;
}
