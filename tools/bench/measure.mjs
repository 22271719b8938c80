import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const folder = mkdtempSync(join(tmpdir(), 'ionoslab-bench-'));
process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
export const scratch = (name) => join(folder, name);

/** Node compiles and collects garbage on spare cores, so a figure for one core needs pinning. */
export const canPin = spawnSync('taskset', ['-c', '0', 'true']).status === 0;

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
/** The median, and then the least and the most. */
export function spread(values, digits) {
  const [middle, least, most] = [median(values), Math.min(...values), Math.max(...values)].map((one) =>
    one.toFixed(digits),
  );
  return `${middle} (${least} to ${most})`;
}

export const repeat = (count, work) => Array.from({ length: count }, work);

/** Runs a program to its end, and gives its wall time with its output. */
export function timed(command, { oneCore = false, env = process.env } = {}) {
  const [program, ...args] = oneCore && canPin ? ['taskset', '-c', '0', ...command] : command;
  const start = performance.now();
  const { status, stdout, stderr, error } = spawnSync(program, args, { env, encoding: 'utf8', maxBuffer: 2 ** 28 });
  if (status !== 0) throw new Error(`${command.join(' ')} failed: ${error ?? stderr}`);
  return { seconds: (performance.now() - start) / 1e3, stdout, stderr };
}

const REPORT_MEMORY = `data:text/javascript,process.on('exit', () => console.error('peak', process.resourceUsage().maxRSS))`;

/** To replace a large file takes the disk a while, which is no part of the job. */
function removeOutputs(args) {
  if (!args.includes('--out')) return;
  const out = args[args.indexOf('--out') + 1];
  for (const ending of ['', '.sigmf-data', '.sigmf-meta'])
    if (out.startsWith(folder)) rmSync(out + ending, { force: true });
}

/** The whole command, from start-up to the last byte written, with its peak memory. */
export function ionoslab(args, { from = '.', ...options } = {}) {
  removeOutputs(args);
  const { seconds, stderr } = timed(
    [process.execPath, '--import', REPORT_MEMORY, join(from, 'dist/cli/main.js'), ...args, '--quiet'],
    options,
  );
  return { seconds, megabytes: (Number(/peak (\d+)\s*$/.exec(stderr)[1]) * 1024) / 1e6 };
}

export const show = (name, figure) => console.log(`${name.padEnd(52)} ${figure}`);
