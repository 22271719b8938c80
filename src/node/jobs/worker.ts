import { on } from 'node:events';
import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import { limitKernelMemories } from '../../base/accelerated.js';
import { LOADED, resolverOf, taskRunner } from './compute.js';
import { loadKind } from './kinds.js';
import type { ThreadStart } from './threads.js';

/** What a worker thread does. Its first message is the job's context, and the others are tasks. */
export async function work(): Promise<void> {
  const port = parentPort as MessagePort;
  const start: ThreadStart = workerData;
  limitKernelMemories(start.kernelMemories);
  const kind = await loadKind(start.kind);
  // A task that was lost would put every later answer out of place.
  port.on('messageerror', (error) => {
    throw error;
  });
  const messages = on(port, 'message');
  port.postMessage(LOADED);
  const [context] = (await messages.next()).value;
  const run = taskRunner(kind, context, resolverOf(context));
  // Samples are copied. Once a thread has handed over a buffer, V8 checks every use of every typed array in it, which costs more.
  for await (const [task] of messages) port.postMessage(run(task));
}
