// The command and its worker threads start from one script. Each loads only its own part of it.
export const loadCommand = (): Promise<typeof import('./main.js')> => import('./main.js');
export const loadWorker = (): Promise<typeof import('../node/jobs/worker.js')> => import('../node/jobs/worker.js');
