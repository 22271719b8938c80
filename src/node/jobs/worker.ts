import { on } from 'node:events';
import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import { forgoWebAssembly } from '../../kernels/run.js';
import { resolverOf, taskRunner } from './compute.js';
import { loadKind } from './kinds.js';
import type { ThreadStart } from './threads.js';

/** What a worker thread does. Its first message is the job's context, and the others are tasks. */
export async function work(): Promise<void> {
  const port = parentPort as MessagePort;
  const start: ThreadStart = workerData;
  if (!start.usesWebAssembly) forgoWebAssembly();
  const kind = await loadKind(start.kind);
  // A task that was lost would put every later answer out of place.
  port.on('messageerror', (error) => {
    throw error;
  });
  const messages = on(port, 'message');
  const [context] = (await messages.next()).value;
  const run = taskRunner(kind, context, resolverOf(context));
  for await (const [task] of messages) port.postMessage(run(task));
}
