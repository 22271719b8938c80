import type { JobSpec } from '../node/jobs/job.js';

/**
 * A job under so many seconds a worker ends before V8's optimising has paid for itself, and gains a tenth if V8 does it sooner and more lightly.
 * That holds for longer where kernels do most of the work.
 */
const SHORT_JOB_SECONDS: Record<JobSpec['kind'], number> = { sweep: 1, ionogram: 1, echo: 30, plan: 30 };

/** With this many rows for each worker, all of a row's code is optimised in the end, so that may as well be done at once. */
const MANY_ROWS = 2000;

/** The bytecode that a function runs before it is optimised. More rows need more, or code that runs once a chunk would reach it too. */
const budgetFor = (rowsPerWorker: number): number => (rowsPerWorker < 10_000 ? 20_000 : 40_000);

/**
 * V8's flags for a job. They are set while it may be compiling in another thread, so each must be one that it reads once for a function or a collection.
 * It reads --max-inlined-bytecode-size twice, and aborts the process if that has fallen in between.
 */
export function optimisingFlags(kind: JobSpec['kind'], rowsPerWorker: number, secondsPerRow: number): string[] {
  if (rowsPerWorker * secondsPerRow > SHORT_JOB_SECONDS[kind]) return [];
  const lighter = [
    '--max-inlined-bytecode-size-cumulative=100',
    '--no-turbo-loop-peeling',
    '--no-turbo-move-optimization',
    // Little outlives a row, so threads that help to collect garbage cost more in waiting than they save.
    '--no-parallel-scavenge',
  ];
  const forManyRows = [
    `--interrupt-budget=${budgetFor(rowsPerWorker)}`,
    // A row is mostly calls to short functions, which this inlines whatever the limit above.
    '--max-inlined-bytecode-size-small=100',
  ];
  const sooner = ['--ticks-before-optimization=1', ...(rowsPerWorker >= MANY_ROWS ? forManyRows : [])];
  // Later versions lack the flags for optimising sooner.
  return process.versions.node.startsWith('20.') ? [...lighter, ...sooner] : lighter;
}
