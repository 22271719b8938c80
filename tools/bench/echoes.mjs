import { writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { pythonWith } from '../python.mjs';
import { ionoslab, median, repeat, scratch, show, spread, timed, together } from './measure.mjs';

const BASELINE = 'tools/bench/baseline.py';

/** The baseline's workload as a track, on which every echo has its own density and field. */
function echoJob(count) {
  const rows = repeat(count, (_, row) => {
    const u = row / count;
    return [2e10 + 1.3e11 * u, 300 * Math.cos(7 * u), 300 * Math.sin(7 * u), 500 * Math.cos(11 * u)].join();
  });
  const track = scratch(`${count}.csv`);
  writeFileSync(
    track,
    `ionosphere.layers.0.peakDensity (m^-3),field.east (nT),field.north (nT),field.up (nT)\n${rows.join('\n')}\n`,
  );
  return (workers, out = 'echo') => [
    'echo',
    'tools/bench/workload.yaml',
    '--track',
    track,
    '--out',
    scratch(out),
    '--workers',
    `${workers}`,
  ];
}

export function againstNumpy({ roundCount }) {
  const python = process.env.PYTHON ?? pythonWith('numpy');
  if (!python) return show('Echoes against NumPy', 'skipped: install Python 3 with NumPy, or name it in PYTHON');
  const { OPENBLAS_CORETYPE: _core, OPENBLAS_L2_SIZE: _cache, ...env } = process.env;
  const counts = [20_000, 100_000];
  const jobs = counts.map(echoJob);
  const rounds = repeat(roundCount, () => [
    JSON.parse(timed([python, '-B', BASELINE], { env, oneCore: true }).stdout).echoesPerSecond,
    ...jobs.map((job, at) => counts[at] / ionoslab(job(1), { oneCore: true }).seconds),
  ]);
  show(
    'NumPy echoes a second, one core',
    spread(
      rounds.map(([numpy]) => numpy),
      1,
    ),
  );
  for (const [at, count] of counts.entries()) {
    const ratios = rounds.map((round) => round[at + 1] / round[0]);
    show(
      `Echoes a second, ${count} on one core`,
      spread(
        rounds.map((round) => round[at + 1]),
        0,
      ),
    );
    show('Ratio', spread(ratios, 0), '≥ 1000', median(ratios) >= 1000);
  }
  const gap = Number(timed([python, '-B', 'tools/bench/agreement.py', BASELINE, scratch('echo')], { env }).stdout);
  show('Largest gap between transfer functions', `${gap.toExponential(1)} of vacuum`, '≤ 1e-3', gap <= 1e-3);
}

export async function scaling({ roundCount }) {
  const [small, half, large] = [10_000, 50_000, 100_000].map(echoJob);
  const rounds = [];
  while (rounds.length < roundCount)
    rounds.push([
      ...[small(1), large(1), large(2)].map((job) => ionoslab(job)),
      await together(large(1), large(1, 'other')),
      await together(half(1), half(1, 'other')),
    ]);
  const [few, many, threaded] = [0, 1, 2].map((job) => ({
    seconds: median(rounds.map((round) => round[job].seconds)),
    megabytes: Math.max(...rounds.map((round) => round[job].megabytes)),
  }));
  for (const [name, { seconds, megabytes }] of Object.entries({
    '10,000 echoes, 1 worker': few,
    '100,000 echoes, 1 worker': many,
    '100,000 echoes, 2 workers': threaded,
  }))
    show(name, `${seconds.toFixed(1)} s, ${megabytes.toFixed(0)} MB`, '< 400 MB', megabytes < 400);
  // A shared machine's speed drifts, so runs are compared within their own round.
  const speedUps = (job, factor = 1) => rounds.map((round) => (factor * round[1].seconds) / round[job].seconds);
  const [growths, gains, bounds] = [speedUps(0), speedUps(2), speedUps(3, 2)];
  show('Time for ten times the echoes', spread(growths, 1), '≤ 11', median(growths) <= 11);
  if (availableParallelism() === 1) return;
  show('Gain from a second, separate process', spread(bounds, 2));
  show('Gain from a second worker', spread(gains, 2));
  const shares = gains.map((gain, round) => (100 * gain) / bounds[round]);
  const isMet = median(gains) >= 1.8 || median(shares) >= 95;
  show('The same, in per cent of the process', spread(shares, 0), '≥ 95, or a gain of 1.8', isMet);
  // These share nothing and wait for nothing, so what they lose is the cost of starting and compiling twice.
  show('Gain from two processes with half each', spread(speedUps(4), 2));
}

/** A made-up grid at 16 cells a degree, since the archive's is not ours to ship. */
function writeTerrain(path) {
  const [rows, columns] = [2880, 5760];
  const cells = Buffer.alloc(2 * rows * columns);
  for (let cell = 0; cell < rows * columns; cell++)
    cells.writeInt16BE(Math.round(4000 * Math.sin(cell / columns / 90) * Math.sin((cell % columns) / 70)), 2 * cell);
  writeFileSync(path, cells);
}

export function ground() {
  writeTerrain(scratch('terrain.img'));
  const rough = { terrain: { file: scratch('terrain.img') }, roughness: { rmsHeight: '200 m', rmsSlope: 0.06 } };
  const job = (instrument, count, surface, ...flags) => {
    const rows = repeat(count, (_, row) => `${-80 + (160 * row) / count},${(row / 50) % 360}`);
    writeFileSync(scratch('places.csv'), `latitude (deg),longitude (deg)\n${rows.join('\n')}\n`);
    const altitude = instrument === 'sharad-raw' ? '300 km' : '400 km';
    const set = [
      '--set',
      `radar=${JSON.stringify({ instrument, altitude })}`,
      '--set',
      `surface=${JSON.stringify(surface)}`,
    ];
    const files = ['--track', scratch('places.csv'), '--out', scratch('echo')];
    return ['echo', 'tools/bench/workload.yaml', ...set, ...files, ...flags];
  };
  for (const [instrument, count] of Object.entries({ 'marsis-4': 10_000, 'sharad-raw': 4000 })) {
    const seconds = (surface) => ionoslab(job(instrument, count, surface, '--workers', '1'), { oneCore: true }).seconds;
    const ratio = median(repeat(3, () => seconds(rough) / seconds({})));
    show(`Terrain and roughness, ${instrument}`, `${ratio.toFixed(2)} times a mirror`, '≤ 2', ratio <= 2);
  }
  const flags = ['--common-window', 'datum', '--bits', '8', '--plot', scratch('echo.png'), '--workers', '2'];
  const { seconds, megabytes } = ionoslab(job('sharad-raw', 50_000, rough, ...flags));
  show(
    '50,000 of them, drawn, 2 workers',
    `${seconds.toFixed(0)} s, ${megabytes.toFixed(0)} MB`,
    '< 400 MB',
    megabytes < 400,
  );
}
