import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, symlinkSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { beforeAll, describe, expect, it, vi } from 'vitest';
import { example, MAIN, workspace } from '../support/command.js';

const LONG_SWEEP = ['sweep', example('oblique'), '--vary', 'field.up=0..100 nT:400000'];
const onLinux = it.skipIf(!existsSync('/dev/full'));

/** The last test's command, which is left unread while the others run. */
let slow = null;
beforeAll(() => {
  const child = spawn(process.execPath, [MAIN, ...LONG_SWEEP, '--workers', '1', '--log-json']);
  // Progress is logged after two seconds, with the first chunk that is done after that.
  const waited = once(child.stdout, 'readable').then(() => sleep(2500));
  slow = { child, waited, firstProgress: once(child.stderr, 'data') };
  return () => child.kill();
});

it.each([
  ['SIGINT', '1'],
  ['SIGTERM', '2'],
])('leaves earlier files alone after %s with %s workers', async (signal, workers) => {
  const { start, list, text } = workspace({ 'a.csv': 'earlier' });
  const child = start(...LONG_SWEEP, '--out', 'a.csv', '--workers', workers);
  const said = child.stderr.toArray();
  await vi.waitFor(() => expect(text(list().find((name) => name.endsWith('.partial')))).toContain('echo'), 60_000);
  child.kill(signal);
  expect(await once(child, 'exit')).toEqual([null, signal]);
  expect((await said).join('')).toContain(`stopped by ${signal}`);
  expect([list(), text('a.csv')]).toEqual([['a.csv'], 'earlier']);
});

it('breaks into a slow row on Ctrl-C', async () => {
  const { start, list } = workspace();
  // The one row would end in a refusal, since it needs too many steps.
  const row = [
    '--vary',
    'radar.frequency=500 MHz',
    '--set',
    'solver.method=full-wave',
    '--set',
    'solver.tolerance=1e-9',
  ];
  const child = start('sweep', example('oblique'), ...row, '--out', 'a.csv');
  const said = child.stderr.toArray();
  await vi.waitFor(() => expect(list()).toHaveLength(2), 60_000);
  await sleep(100);
  child.kill('SIGINT');
  expect(await once(child, 'exit')).toEqual([null, 'SIGINT']);
  expect([(await said).join(''), list()]).toEqual([expect.stringMatching(/^error: stopped by SIGINT.*\n$/), []]);
});

describe('under a limit on addresses', () => {
  const limited = (kib, options) => {
    const place = workspace();
    const outcome = place.shell(`ulimit -v ${kib}; ionoslab echo dipole-pass --track pass --out pass ${options}`);
    return { ...place, ...outcome };
  };

  onLinux('draws a PNG where there is room for the renderer or the kernels, but not both', () => {
    const { status, stderr, bytes } = limited(16_000_000, '--plot pass.png --bits 8');
    expect(status, stderr).toBe(0);
    expect(bytes('pass.png').toString('latin1', 1, 4)).toBe('PNG');
  });

  onLinux('refuses a PNG before the job where there is no room, with the remedy', () => {
    const { status, stderr, list } = limited(8_000_000, '--plot pass.png');
    expect([status, list()]).toEqual([2, []]);
    expect(stderr).toMatch(/^error: pass.png: .*ulimit -v.*\.svg.*--disable-wasm-trap-handler.\n$/);
  });

  onLinux.each([8_000_000, 13_000_000])('starts only the threads that fit in %i KiB', (kib) => {
    const { status, stderr, bytes, succeed } = limited(kib, '--workers 16');
    expect([status, stderr]).toEqual([0, expect.stringMatching(/room for \d+ of 16 workers/)]);
    succeed('echo', 'dipole-pass', '--track', 'pass', '--out', 'free');
    expect(bytes('pass.sigmf-data').equals(bytes('free.sigmf-data'))).toBe(true);
  });
});

const inLaterTask = (fault) =>
  `import './real.js'; import { parentPort } from 'node:worker_threads';
  parentPort.on('message', (task) => { if (task.first > 500) { ${fault} } });`;

it.each([
  ['exits', inLaterTask('process.exit(9)'), 'exit status 9'],
  ['throws', inLaterTask('throw new Error("no memory")'), 'no memory'],
  ['loses a task', inLaterTask('parentPort.emit("messageerror", new Error("garbled"))'), 'garbled'],
  ['cannot load', 'throw new Error("broken")', 'broken'],
])('ends clearly when a worker %s', (_, worker, cause) => {
  const { exec, path, write, list, text } = workspace({ 'a.csv': 'earlier', 'package.json': { type: 'module' } });
  cpSync('dist/cli', path('cli'), { recursive: true });
  cpSync('dist/cli/worker.js', path('cli/real.js'));
  write('cli/worker.js', worker);
  const before = list();
  const { status, stderr } = exec(process.execPath, 'cli/main.js', ...LONG_SWEEP, '--out', 'a.csv', '--workers', '2');
  expect([status, stderr]).toEqual([1, expect.stringMatching(`^error: a worker thread died \\(${cause}\\).*\n$`)]);
  expect([list(), text('a.csv')]).toEqual([before, 'earlier']);
});

onLinux('publishes none of its files when the disk fills under one', () => {
  const { run, path, list, text } = workspace({ 'a.sigmf-data': 'earlier' });
  symlinkSync('/dev/full', path('a.sigmf-meta'));
  const { status, stderr } = run('echo', example('marsis-day'), '--out', 'a');
  expect([status, stderr]).toEqual([1, expect.stringContaining('a.sigmf-meta could not be written: the disk is full')]);
  expect([list(), text('a.sigmf-data')]).toEqual([['a.sigmf-data', 'a.sigmf-meta'], 'earlier']);
});

onLinux('fails when standard output is full', () => {
  const { status, stderr } = workspace().shell(`ionoslab run "${example('oblique')}" --json > /dev/full`);
  expect([status, stderr]).toEqual([1, 'error: standard output is incomplete: the disk is full.\n']);
});

it.each(['1', '2'])('ends quietly when its reader goes, with %s workers', (workers) => {
  const args = [...LONG_SWEEP, '--workers', workers, '--quiet'].map((arg) => `"${arg}"`).join(' ');
  const { status, stdout, stderr } = workspace().shell(`set -o pipefail; ionoslab ${args} | head -2`);
  expect([status, stderr, stdout.split('\n').length]).toEqual([0, '', 3]);
});

it('does no more work than a slow reader has taken', async () => {
  await slow.waited;
  slow.child.stdout.resume();
  const { done } = JSON.parse((await slow.firstProgress)[0]);
  // The pipe and its buffers hold under 600 kB, and a row has over 300 bytes.
  expect(done).toBeLessThan(2000);
});
