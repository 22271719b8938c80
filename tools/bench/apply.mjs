// Recordings through `apply`, beside `echo` on the same rows.
import { statSync, writeFileSync } from 'node:fs';
import { ionoslab, repeat, scratch, show, spread } from './measure.mjs';

/** Makes so many echoes in vacuum, and gives the jobs that put the ionosphere on them and that make them whole. */
function jobsFor(instrument, count) {
  const rows = repeat(count, (_, row) => `${2e10 + (1.1e11 * row) / count},${500 * Math.cos((11 * row) / count)}`);
  writeFileSync(scratch('rows.csv'), `ionosphere.layers.0.peakDensity (m^-3),field.up (nT)\n${rows.join('\n')}\n`);
  writeFileSync(scratch('vacuum.csv'), `altitude (km)\n${'400\n'.repeat(count)}`);
  const scenario = ['tools/bench/workload.yaml', '--set', `radar={instrument: ${instrument}, altitude: 400 km}`];
  ionoslab([
    'echo',
    ...scenario,
    '--set',
    'ionosphere.layers=[]',
    '--track',
    scratch('vacuum.csv'),
    '--out',
    scratch('vacuum.npy'),
  ]);
  const along = [...scenario, '--track', scratch('rows.csv')];
  return {
    apply: ['apply', ...along, '--in', scratch('vacuum.raw.npy'), '--out', scratch('applied.npy')],
    echo: ['echo', ...along, '--out', scratch('echo')],
  };
}

export function apply({ rounds }) {
  for (const [instrument, count] of Object.entries({ 'marsis-4': 20_000, 'sharad-raw': 5000 })) {
    const jobs = Object.values(jobsFor(instrument, count));
    const pairs = repeat(rounds, () =>
      jobs.map((job) => ionoslab([...job, '--workers', '1'], { oneCore: true }).seconds),
    );
    show(
      `apply over echo, ${instrument}`,
      spread(
        pairs.map(([applied, made]) => applied / made),
        2,
      ),
    );
  }
}

/** It needs 17 GB of room for its files. */
export function largeRecording() {
  const { seconds, megabytes } = ionoslab([...jobsFor('sharad-raw', 280_000).apply, '--workers', '2']);
  const gigabytes = statSync(scratch('vacuum.raw.npy')).size / 1e9;
  show(`apply on ${gigabytes.toFixed(1)} GB, 2 workers`, `${seconds.toFixed(0)} s, ${megabytes.toFixed(0)} MB`);
}
