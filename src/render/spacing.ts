import type { Link, Point } from "./rows.ts";

const SWEEPS = 40;

/** How hard a link pulls its ends into line. Lanes pull hardest, so that long edges run straight. */
function pull({ from, to }: Link): number {
  return from.role === "lane" && to.role === "lane" ? 6 : 1;
}

/**
 * Sets each point's `x`, keeping each row's order and at least `distance` between neighbours. Row after row takes
 * the places that minimise the squared slant of its links, so the total never rises.
 */
export function spaceRows(rows: readonly Point[][], distance: (left: Point, right: Point) => number): void {
  const offsets = rows.map((row) => {
    let offset = 0;
    return row.map((point, rank) => (offset += rank === 0 ? 0 : distance(row[rank - 1], point)));
  });
  rows.forEach((row, index) => {
    for (const point of row) point.x = offsets[index][point.rank] - offsets[index][row.length - 1] / 2;
  });
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    for (let step = 0; step < rows.length; step++) {
      const index = sweep % 2 === 0 ? rows.length - 1 - step : step;
      placeRow(rows[index], offsets[index]);
    }
  }
}

/**
 * Pools adjacent violators. Less its offset in the tightly packed row, a point's `x` must not fall from left to
 * right; the stack holds blocks of touching points, each at the weighted mean of its wishes, in rising order.
 */
function placeRow(row: readonly Point[], offsets: readonly number[]): void {
  const blocks: { first: number; sum: number; weight: number }[] = [];
  for (const point of row) {
    const block = { first: point.rank, sum: 0, weight: 0 };
    const wish = (x: number, weight: number) => {
      block.sum += weight * (x - offsets[point.rank]);
      block.weight += weight;
    };
    for (const link of point.up) wish(link.from.x, pull(link));
    for (const link of point.down) wish(link.to.x, pull(link));
    if (block.weight === 0) wish(point.x, 1);
    for (let last = blocks.at(-1); last && last.sum / last.weight > block.sum / block.weight; last = blocks.at(-1)) {
      block.first = last.first;
      block.sum += last.sum;
      block.weight += last.weight;
      blocks.pop();
    }
    blocks.push(block);
  }
  let rank = row.length - 1;
  for (const { first, sum, weight } of blocks.reverse()) {
    for (; rank >= first; rank--) row[rank].x = sum / weight + offsets[rank];
  }
}
