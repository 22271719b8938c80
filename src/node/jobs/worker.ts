import { setImmediate } from 'node:timers/promises';
import { deserialize } from 'node:v8';
import { move, transferableSymbol, valueSymbol, workerData } from 'piscina';
import { type JobContext, scenarioOf, taskRunner } from './compute.js';
import { loadKind } from './kinds.js';
import type { ThreadTask } from './threads.js';

const runnerOf = (context: JobContext): ReturnType<typeof taskRunner> => taskRunner(context, scenarioOf(context));
let runner: ReturnType<typeof taskRunner> | undefined;

/** Tasks that come together take turns, so that each result is sent before the next is begun, and more can be sent for. */
let turn: Promise<unknown> = loadKind(workerData);

/** The entry of a worker thread. The result comes in a list of one, and its arrays of samples are handed over, not copied. */
export async function work(task: ThreadTask): Promise<unknown> {
  turn = turn.then(() => setImmediate());
  await turn;
  runner ??= runnerOf(deserialize(task.context));
  const result = (await runner)(task);
  if ('faultAt' in result) return [result];
  return move({
    [transferableSymbol]: Object.values(result.arrays).map(({ buffer }) => buffer),
    [valueSymbol]: [result],
  } as never);
}
