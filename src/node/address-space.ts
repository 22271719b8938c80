// Under `ulimit -v`, as on many clusters, V8 aborts when it cannot reserve addresses. So they are shared out beforehand.

import { existsSync, readFileSync } from 'node:fs';
import { forgoWebAssembly } from '../kernels/run.js';

const GIB = 2 ** 30;
/** A thread reserves 0.6 to 0.9 GiB as it starts. The main thread is left as much to grow in. */
const THREAD_BYTES = GIB;
/** Each WebAssembly memory reserves this much as a guard, however small it is, unless Node is told not to. */
const GUARD_BYTES = 10 * GIB;
const UNGUARDED_BYTES = GIB / 4;
export const NO_GUARD_OPTION = '--disable-wasm-trap-handler';

function spareBytes(): number {
  const limits = existsSync('/proc/self/limits') ? readFileSync('/proc/self/limits', 'latin1') : '';
  const [, limit] = /^Max address space +(\d+)/m.exec(limits) ?? [];
  if (limit === undefined) return Number.POSITIVE_INFINITY;
  const [, usedKib] = /^VmSize:\s*(\d+)/m.exec(readFileSync('/proc/self/status', 'latin1')) ?? [];
  return Math.max(0, Number(limit) - 1024 * Number(usedKib) - THREAD_BYTES);
}

const memoryBytes = (): number =>
  `${process.execArgv} ${process.env.NODE_OPTIONS}`.includes(NO_GUARD_OPTION) ? UNGUARDED_BYTES : GUARD_BYTES;

export const hasRoomForWebAssembly = (): boolean => spareBytes() >= memoryBytes();

/** Finds room for as many of the `wanted` new threads as fit, and says of each whether it may use WebAssembly. This thread has first claim. */
export function shareAddresses(wanted: number): boolean[] {
  const spare = spareBytes();
  const threads = Math.min(wanted, Math.floor(spare / THREAD_BYTES));
  const memories = Math.floor((spare - threads * THREAD_BYTES) / memoryBytes());
  if (memories < 1) forgoWebAssembly();
  return Array.from({ length: threads }, (_, at) => at + 1 < memories);
}
