import { expect } from "vitest";
import { Budget } from "../../src/base/budget.ts";

const throughJson = (value) => JSON.parse(JSON.stringify(value));

/**
 * Drives a LongWork in memory as harshly as its contract allows: each task runs twice, a round's tasks run last first,
 * everything passes through JSON, and expired files are gone. `plan(files, limits)` gives the first state.
 */
export async function drive(work, plan, limits) {
  const stored = new Map();
  const read = async (name, budget) => {
    if (!stored.has(name)) throw new Error(`there is no checkpoint ${name}`);
    const bytes = budget.allocate(Uint8Array, stored.get(name).length);
    bytes.set(stored.get(name));
    return bytes;
  };
  const writingTo = (written) => ({ read, write: async (name, bytes) => void written.set(name, Buffer.from(bytes)) });
  const run = async (state, task) => {
    const written = new Map();
    const result = await work.advance(throughJson(state), throughJson(task), writingTo(written), new Budget(limits));
    return { result: throughJson(result), written };
  };

  let state = throughJson(await plan(writingTo(stored), limits));
  const rounds = [];
  for (let tasks = work.tasks(state); tasks.length > 0; tasks = work.tasks(state)) {
    const runs = [];
    for (const task of tasks.toReversed()) {
      const [first, second] = [await run(state, task), await run(state, task)];
      expect(second.result).toEqual(first.result);
      expect([...first.written].every(([name, bytes]) => second.written.get(name)?.equals(bytes))).toBe(true);
      runs.unshift(second);
    }
    for (const [name, bytes] of runs.flatMap(({ written }) => [...written])) {
      expect(name).toMatch(/^[A-Za-z0-9.-]+$/);
      stored.set(name, bytes);
    }
    for (const name of work.expiring(state)) stored.delete(name);
    const before = work.progress(state);
    const results = runs.map(({ result }) => result);
    state = throughJson(work.merge(state, results));
    expect(work.progress(state)).toBeGreaterThanOrEqual(before);
    rounds.push(tasks);
  }
  expect(work.progress(state)).toBe(1);
  return { answer: work.answer(state), rounds, leftovers: [...stored.keys()] };
}
