import { execFileSync, spawnSync } from 'node:child_process';
import { expect, it } from 'vitest';
import { LIGHTER_OPTIMISING } from '../../src/cli/optimising.js';

it('has only flags that V8 knows, and that may change while it compiles', () => {
  const listing = execFileSync(process.execPath, ['--v8-options'], { encoding: 'utf8' });
  const nameOf = (flag) => flag.replace(/^--(no-)?|=.*/g, '');
  const defaults = [...listing.matchAll(/default: (--\S+)/g)].map(([, flag]) => flag);
  const usual = LIGHTER_OPTIMISING.map((flag) => defaults.find((other) => nameOf(other) === nameOf(flag)));
  expect(usual).not.toContain(undefined);

  const args = ['test/support/switch-flags.mjs', JSON.stringify([LIGHTER_OPTIMISING, usual])];
  const { status, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8' });
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
});
