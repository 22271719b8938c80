import type { JobSpec } from '../node/jobs/job.js';

/**
 * A job under so many seconds a worker ends before V8's optimising has paid for itself, and gains a tenth if V8 does it sooner and more lightly.
 * That holds for longer where kernels do most of the work.
 */
export const SHORT_JOB_SECONDS: Record<JobSpec['kind'], number> = { sweep: 1, ionogram: 1, echo: 30, plan: 30 };

/**
 * These are set while V8 may be compiling in another thread, so each must be one that it reads once for a function.
 * It reads --max-inlined-bytecode-size twice, and aborts the process if that has fallen in between.
 */
export const LIGHTER_OPTIMISING: readonly string[] = [
  '--max-inlined-bytecode-size-cumulative=100',
  '--no-turbo-loop-peeling',
  // Later versions have no such flags.
  ...(process.versions.node.startsWith('20.') ? ['--ticks-before-optimization=1', '--interrupt-budget=20000'] : []),
];
