import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, symlinkSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { beforeAll, expect, it, vi } from 'vitest';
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
