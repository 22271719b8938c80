// Runs the built command on a few examples, and saves the bytecode that V8 has compiled by then, for launcher.js.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { entry, saveBytecode } from '../../dist/cli/launcher.js';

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

const { main } = await entry.loadCommand();
for (const args of EXAMPLES) await main(args);
saveBytecode();
rmSync(folder, { recursive: true });
