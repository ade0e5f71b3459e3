import type { Graph } from "../../base/graph.ts";
import type { Board } from "./board.ts";

// These orders define each tour's number, and numbers never change: add no board here, and alter no entry.

/** Upright boards on which the plain sweep is far from the best. Each lists the indices of its edges. */
const LISTED: Record<string, string> = {
  "10x6 half-turn": `
    37 27 11 21 9 12 10 30 69 20 72 19 32 63 67 62 59 14 16 35 64 13 38 75 70 73 60 25 61 74 34 71 58 17 15 18 29 22
    7 6 8 24 39 65 0 1 51 49 53 36 66 52 41 40 68 23 50 26 48 46 28 45 42 44 54 56 57 47 55 31 33 43 3 2 4 5`,
  "12x6 half-turn": `
    79 78 80 76 81 34 77 35 36 38 37 39 11 16 27 30 9 28 10 21 12 19 20 87 52 69 82 85 83 32 13 14 67 91 93 92 90 26
    50 89 84 23 25 24 22 29 18 8 6 7 17 51 71 75 73 74 70 72 88 66 40 45 41 49 64 42 44 1 46 61 60 86 0 15 58 59 48
    53 47 62 65 68 63 54 56 57 33 43 2 4 3 31 5 55`,
  "14x6 half-turn": `
    110 109 108 92 82 59 84 86 104 62 90 91 106 111 93 107 100 99 105 64 40 66 78 81 80 76 102 88 72 70 74 97 96 95
    103 98 94 101 68 89 61 46 42 48 52 87 83 85 77 60 45 50 54 79 36 75 67 58 56 34 28 26 69 30 65 63 57 73 9 10 12
    11 27 37 21 32 19 20 35 38 16 14 13 23 25 15 18 22 29 53 39 0 24 1 44 41 17 51 71 55 31 6 7 8 43 2 33 49 47 4 5
    3`,
  "8x8 half-turn": `
    65 41 12 57 75 5 4 2 11 10 3 43 77 61 58 72 27 62 79 78 54 40 13 53 26 25 66 16 6 15 37 28 47 14 23 38 76 63 74
    60 56 59 42 73 7 9 8 49 44 81 80 83 82 52 71 0 1 51 67 69 70 64 68 36 24 50 48 46 18 17 19 39 22 21 20 55 33 45
    35 32 34 29 31 30`,
  "10x8 half-turn": `
    47 28 37 15 25 95 40 13 23 26 27 53 16 24 106 14 42 90 56 93 89 88 50 55 45 31 20 29 30 18 109 96 101 85 99 104
    17 98 103 48 86 35 21 107 97 22 39 32 19 105 108 84 91 87 94 100 92 102 33 52 54 57 38 11 10 12 36 41 77 78 79
    74 72 76 75 44 58 63 65 66 68 71 62 5 2 3 4 43 61 60 80 73 46 6 59 51 49 0 34 1 70 69 81 9 83 82 64 67 8 7`,
  "7x6 none": `
    91 81 61 55 97 82 69 80 86 44 42 41 67 54 30 68 35 10 21 34 11 9 22 20 12 17 16 29 50 49 24 51 48 60 87 95 62 88
    94 79 73 59 89 84 93 85 72 39 74 36 53 28 27 2 4 3 23 37 64 52 15 14 13 65 92 75 63 43 40 26 0 1 38 58 25 47 83
    76 70 56 96 66 71 78 46 32 31 33 7 8 45 18 57 6 77 90 19 5`,
  "8x6 none": `
    29 28 2 27 30 16 1 13 17 0 24 15 14 3 4 49 23 36 37 52 26 25 38 53 32 31 33 6 7 8 5 18 19 45 42 35 34 10 12 11 9
    22 20 21 41 43 44 50 46 70 48 47 40 54 71 39 55 51 60 67 63 56 66 64 65 58 72 59 61 62 88 68 73 85 79 99 109 87
    100 115 98 104 86 80 78 92 105 113 69 106 82 57 77 112 91 97 74 107 102 90 103 111 76 81 83 75 94 95 108 101 114
    89 96 84 93 110`,
};

/** The order of the edges of `movesOf(board)`: as listed, or else by their middles' rows and then their first squares. */
export function pinnedOrder({ rows, columns, symmetry }: Board, { edges }: Graph): number[] {
  const width = Math.min(rows, columns);
  const listed = LISTED[`${Math.max(rows, columns)}x${width} ${symmetry}`];
  if (listed !== undefined) return listed.trim().split(/\s+/).map(Number);
  const middles = edges.map(([u, v]) => Math.floor(u / width) + Math.floor(v / width));
  const firsts = edges.map(([u, v]) => Math.min(u, v));
  return [...edges.keys()].sort((a, b) => middles[a] - middles[b] || firsts[a] - firsts[b] || a - b);
}
