// Runs the built command on a few examples, and saves the bytecode that V8 has compiled by then, for launcher.js.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import v8 from 'node:v8';
import { Script } from 'node:vm';

const folder = mkdtempSync(join(tmpdir(), 'ionoslab-build-'));
const [field, track, out] = ['field.txt', 'track.tab', 'echo'].map((name) => join(folder, name));
writeFileSync(field, 'radius 3393.5 km\n1 0 5.5\n1 1 -7.5 3.5\n');
writeFileSync(track, '1,2010-01-01T00:00:00.000,10.5,20.5,3390.5,3690.5,0.5,3400.5,60.5,1.5\n'.repeat(3));
const realTrack = [
  '--track',
  track,
  '--set',
  `field=${JSON.stringify({ model: 'crustal', file: field })}`,
  '--out',
  out,
];

const EXAMPLES = [
  ['run', 'earth-p-band'],
  ['ionogram', 'marsis-day', '--frequencies', '0.235,1,5 MHz', '--json'],
  ['echo', 'marsis-night'],
  ['echo', 'marsis-day', ...realTrack, '--set', 'noise.model=galactic'],
  ['plan', 'dipole-pass', '--track', 'pass'],
];

// Bytecode is rejected unless V8's flags are as they were when it was saved.
v8.setFlagsFromString = () => {};

const { href } = pathToFileURL('dist/cli/main.js');
const script = new Script(readFileSync('dist/cli/command.cjs', 'utf8'));
const { main } = await script.runInThisContext()(createRequire(href), href).loadCommand();
for (const args of EXAMPLES) await main(args);
writeFileSync('dist/cli/command.cache', script.createCachedData());
rmSync(folder, { recursive: true });
