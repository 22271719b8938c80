import { Worker } from 'node:worker_threads';
import { messageOf } from '../../base/errors.js';
import { shareAddresses } from '../address-space.js';
import type { JobContext, Outcome, Task } from './compute.js';
import type { JobSpec } from './job.js';

/** What a worker thread is told as it starts. */
export interface ThreadStart {
  readonly kind: JobSpec['kind'];
  readonly usesWebAssembly: boolean;
}

/** A worker thread, which answers its tasks in order. It keeps the process alive only once it has a job. */
export class Thread {
  private readonly worker: Worker;
  private readonly waiting: { resolve(outcome: Outcome): void; reject(error: Error): void }[] = [];
  private death: Error | undefined;

  /** A new thread starts at once to load the code for its kind of job. */
  constructor(start: ThreadStart) {
    this.worker = new Worker(new URL('./worker.js', import.meta.url), { workerData: start })
      .on('message', (outcome: Outcome) => this.waiting.shift()?.resolve(outcome))
      .on('error', (error) => this.die(messageOf(error)))
      .on('messageerror', (error) => this.die(messageOf(error)))
      .on('exit', (status) => this.die(`exit status ${status}`));
    this.worker.unref();
  }

  get tasks(): number {
    return this.waiting.length;
  }

  begin(context: JobContext): void {
    this.worker.ref();
    this.worker.postMessage(context);
  }

  run(task: Task): Promise<Outcome> {
    if (this.death) return Promise.reject(this.death);
    this.worker.postMessage(task);
    return new Promise((resolve, reject) => this.waiting.push({ resolve, reject }));
  }

  stop(): void {
    this.worker.terminate();
  }

  private die(cause: string): void {
    this.death ??= new Error(`a worker thread died (${cause}), so the job was stopped. Earlier files are untouched.`);
    for (const { reject } of this.waiting.splice(0)) reject(this.death);
  }
}

/** Fewer threads start where a limit on addresses leaves no room for all. */
export const startThreads = (kind: JobSpec['kind'], count: number): Thread[] =>
  shareAddresses(count).map((usesWebAssembly) => new Thread({ kind, usesWebAssembly }));
