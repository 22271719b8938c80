import { setImmediate } from 'node:timers/promises';
import { InputError } from '../../base/errors.js';
import type { BegunCheck } from '../../library/rows.js';
import type { OverrideTable } from '../../scenario/overrides.js';
import { interruptibly } from '../output.js';
import { type JobContext, type Outcome, type Task, taskRunner } from './compute.js';
import type { Chunk } from './job.js';
import { loadKind } from './kinds.js';
import type { Pace } from './pace.js';
import type { Thread } from './threads.js';

/** How a job's rows are handed out. */
export interface Division {
  /** The rows to do: from this one, up to but not including that. */
  readonly from: number;
  readonly to: number;
  readonly pace: Pace;
  /** Gives up to so many threads besides the main one. It is called once at most. */
  threadsFor(count: number): readonly Thread[];
}

/** A thread holds this many tasks, so that it has one to go on with while the main thread is busy or waits for the disk. */
const TASKS_PER_THREAD = 3;
/** For each worker, the most chunks that may be under way or waiting for their turn. It covers a thread's start. */
const CHUNKS_AHEAD = 10;

/**
 * The rows' results in order. The main thread does a task itself whenever the next result is not ready. Only a few chunks
 * are ahead of that one, so a slow consumer holds the work back. It finishes the check first, while the other threads
 * start, so a wrong row is refused before any result is given.
 */
export async function* computeChunks(
  context: JobContext,
  table: OverrideTable,
  { from, to, pace, threadsFor }: Division,
  check: BegunCheck,
): AsyncGenerator<Chunk, void> {
  const runHere = taskRunner(await loadKind(context.spec.kind), context, check.resolver);
  const ahead: { outcome: Outcome | Promise<Outcome>; isReady: boolean }[] = [];
  let next = from;
  let threads: readonly Thread[] | undefined;

  const workers = (): number => 1 + (threads?.length ?? 0);
  const rowsPerChunk = (): number => Math.min(pace.rowsPerChunk, Math.ceil((to - from) / workers()));
  const hasRoom = (): boolean => next < to && ahead.length < CHUNKS_AHEAD * workers();
  function takeTask(): Task {
    const first = next;
    next = Math.min(to, first + rowsPerChunk());
    return { first, rows: Array.from({ length: next - first }, (_, offset) => table.row(first + offset)) };
  }
  function timed(outcome: Outcome): Outcome {
    if ('seconds' in outcome) pace.record(outcome.rows, outcome.seconds);
    return outcome;
  }
  function feed(): void {
    if (!threads && pace.workersFor(to - next) > 1) {
      threads = threadsFor(pace.workersFor(to - next) - 1);
      for (const thread of threads) thread.begin(context);
    }
    // Near the end each thread takes one task at a time, so that none is left with a queue.
    const most = (): number => (to - next > TASKS_PER_THREAD * workers() * rowsPerChunk() ? TASKS_PER_THREAD : 1);
    for (const thread of threads ?? []) {
      while (hasRoom() && thread.tasks < most()) {
        const entry = { outcome: thread.run(takeTask()), isReady: false };
        const settle = (): void => {
          entry.isReady = true;
        };
        // A failure is thrown when its turn comes, and must not count as unhandled before that.
        entry.outcome.then(timed).then(settle, settle);
        ahead.push(entry);
      }
    }
  }

  try {
    for (const _ of check.rest) {
      feed();
      await setImmediate();
    }
    while (next < to || ahead.length > 0) {
      feed();
      if (!ahead[0]?.isReady && hasRoom()) {
        const task = takeTask();
        const outcome = pace.isSlow ? await interruptibly(() => runHere(task)) : runHere(task);
        ahead.push({ outcome: timed(outcome), isReady: true });
        await setImmediate();
        continue;
      }
      const result = await ahead[0].outcome;
      ahead.shift();
      if ('faultAt' in result) {
        const message = [table.place(result.faultAt), result.message].filter(Boolean).join(': ');
        throw result.isInput ? new InputError(message) : new Error(message);
      }
      yield result;
    }
  } finally {
    for (const thread of threads ?? []) thread.stop();
  }
}
