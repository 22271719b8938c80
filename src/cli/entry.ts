// The command and its worker threads start from one script. Each loads only its own part of it.
import type { Task } from '../node/jobs/compute.js';

export const main = async (args: readonly string[]): Promise<void> => (await import('./main.js')).main(args);

export const work = async (task: Task): Promise<unknown> => (await import('../node/jobs/worker.js')).work(task);
