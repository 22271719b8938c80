import { execFileSync, spawnSync } from 'node:child_process';
import { appendFileSync, cpSync } from 'node:fs';
import { expect, it } from 'vitest';
import { optimisingFlags } from '../../src/cli/optimising.js';
import { example, workspace } from '../support/command.js';

it.each([5000, 50_000])('has only flags that V8 knows, and that may change while it compiles, for %i rows', (rows) => {
  const flags = optimisingFlags('echo', rows, 1e-4);
  expect(flags.length).toBeGreaterThan(1);
  const listing = execFileSync(process.execPath, ['--v8-options'], { encoding: 'utf8' });
  const nameOf = (flag) => flag.replace(/^--(no-)?|=.*/g, '');
  const defaults = [...listing.matchAll(/default: (--\S+)/g)].map(([, flag]) => flag);
  const usual = flags.map((flag) => defaults.find((other) => nameOf(other) === nameOf(flag)));
  expect(usual).not.toContain(undefined);

  const args = ['test/support/switch-flags.mjs', JSON.stringify([flags, usual])];
  const { status, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8' });
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
});

it("lets a short job's threads load the saved bytecode before it changes the flags", () => {
  const { exec, path } = workspace({ 'package.json': { type: 'module' } });
  cpSync('dist/cli', path('cli'), { recursive: true });
  const report = "process.getBuiltinModule('fs').writeSync(2, 'rejected: ' + script.cachedDataRejected);";
  appendFileSync(path('cli/worker.js'), report);
  const job = ['sweep', example('marsis-day'), '--vary', 'field.up=0..9 nT:10', '--workers', '2', '--quiet'];
  expect(exec(process.execPath, 'cli/main.js', ...job)).toMatchObject({ status: 0, stderr: 'rejected: false' });
});
