import { serialize } from 'node:v8';
import { messageOf } from '../../base/errors.js';
import type { JobContext, Outcome, Task } from './compute.js';
import type { JobSpec } from './job.js';

/** A thread holds this many tasks, so that it has one to go on with while the main thread is busy with its own. */
export const TASKS_PER_THREAD = 3;

/** Threads may start before their job's context is known, so every task points to it, in memory that they share. */
export interface ThreadTask extends Task {
  readonly context: Uint8Array;
}

/** Those that are idle do not keep the process alive. */
export interface Threads {
  runnerFor(context: JobContext): (task: Task) => Promise<Outcome>;
  stop(): Promise<void>;
}

function shared(context: JobContext): Uint8Array {
  const bytes = serialize(context);
  const copy = new Uint8Array(new SharedArrayBuffer(bytes.length));
  copy.set(bytes);
  return copy;
}

export async function startThreads(kind: JobSpec['kind'], count: number): Promise<Threads> {
  const { Piscina } = await import('piscina');
  const pool = new Piscina({
    filename: new URL('./worker.js', import.meta.url).href,
    minThreads: count,
    maxThreads: count,
    concurrentTasksPerWorker: TASKS_PER_THREAD,
    workerData: kind,
    recordTiming: false,
  });
  // A worker that dies between tasks is reported here, and one that dies in a task rejects it.
  let death: unknown;
  pool.on('error', (error) => (death ??= error));
  const died = (error: unknown): never => {
    throw new Error(`a worker thread died (${messageOf(error)}), so the job was stopped. Earlier files are untouched.`);
  };
  // What the pool resolves stays in memory until a full collection, so the result is taken out of it.
  const takeOut = (parcel: Outcome[]): Outcome => parcel.pop() as Outcome;
  return {
    runnerFor(given) {
      const context = shared(given);
      return (task) => (death ? Promise.reject(death) : pool.run({ ...task, context })).then(takeOut, died);
    },
    stop: () => pool.destroy(),
  };
}
