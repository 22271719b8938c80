import { setImmediate } from 'node:timers/promises';
import { move, transferableSymbol, valueSymbol, workerData } from 'piscina';
import { type JobContext, scenarioOf, type Task, taskRunner } from './compute.js';

const runner = taskRunner(workerData as JobContext, scenarioOf(workerData as JobContext));

/** Tasks that come together take turns, so that each result is sent before the next is begun, and more can be sent for. */
let turn: Promise<unknown> = runner;

/** The entry of a worker thread. The result comes in a list of one, and its arrays of samples are handed over, not copied. */
export async function work(task: Task): Promise<unknown> {
  turn = turn.then(() => setImmediate());
  await turn;
  const result = (await runner)(task);
  if ('faultAt' in result) return [result];
  return move({
    [transferableSymbol]: Object.values(result.arrays).map(({ buffer }) => buffer),
    [valueSymbol]: [result],
  } as never);
}
