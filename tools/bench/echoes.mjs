import { writeFileSync } from 'node:fs';
import { pythonWith } from '../python.mjs';
import { ionoslab, median, repeat, scratch, show, spread, timed } from './measure.mjs';

const BASELINE = 'tools/bench/baseline.py';
const CLOSED_FORM = 'tools/bench/closed_form.py';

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
  return (workers) => [
    'echo',
    'tools/bench/workload.yaml',
    '--track',
    track,
    '--out',
    scratch('echo'),
    '--workers',
    `${workers}`,
  ];
}

export function againstNumpy({ rounds }) {
  const python = process.env.PYTHON ?? pythonWith('numpy');
  if (!python) return show('Echoes against NumPy', 'skipped: install Python 3 with NumPy, or name it in PYTHON');
  const { OPENBLAS_CORETYPE: _core, OPENBLAS_L2_SIZE: _cache, ...env } = process.env;
  const count = 20_000;
  const job = echoJob(count)(1);
  const rateOf = (script) => JSON.parse(timed([python, '-B', script], { env, oneCore: true }).stdout).echoesPerSecond;
  const rates = repeat(rounds, () => [
    count / ionoslab(job, { oneCore: true }).seconds,
    rateOf(BASELINE),
    rateOf(CLOSED_FORM),
  ]);
  for (const [at, name] of ['ionoslab', 'NumPy slabs', 'NumPy closed form'].entries()) {
    show(
      `Echoes a second, ${name}`,
      spread(
        rates.map((round) => round[at]),
        0,
      ),
    );
    if (at > 0)
      show(
        '  ionoslab over that',
        spread(
          rates.map((round) => round[0] / round[at]),
          2,
        ),
      );
  }
  const gap = Number(timed([python, '-B', 'tools/bench/agreement.py', BASELINE, scratch('echo')], { env }).stdout);
  show("Largest gap to the slabs' transfer function", `${gap.toExponential(1)} of vacuum`);
}

export function scaling({ rounds }) {
  const job = echoJob(100_000);
  const pairs = repeat(rounds, () => [1, 2].map((workers) => ionoslab(job(workers))));
  for (const at of [0, 1]) {
    const megabytes = Math.max(...pairs.map((pair) => pair[at].megabytes));
    show(
      `100,000 echoes, --workers ${at + 1}`,
      `${spread(
        pairs.map((pair) => pair[at].seconds),
        1,
      )} s, ${megabytes.toFixed(0)} MB`,
    );
  }
}

/** A made-up grid at 16 cells a degree, since the archive's is not ours to ship. */
function writeTerrain(path) {
  const [rows, columns] = [2880, 5760];
  const cells = Buffer.alloc(2 * rows * columns);
  for (let cell = 0; cell < rows * columns; cell++)
    cells.writeInt16BE(Math.round(4000 * Math.sin(cell / columns / 90) * Math.sin((cell % columns) / 70)), 2 * cell);
  writeFileSync(path, cells);
}

export function ground({ rounds }) {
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
    const ratio = median(repeat(rounds, () => seconds(rough) / seconds({})));
    show(`Terrain and roughness, ${instrument}`, `${ratio.toFixed(2)} times a mirror`);
  }
  const flags = ['--common-window', 'datum', '--bits', '8', '--plot', scratch('echo.png'), '--workers', '2'];
  const { seconds, megabytes } = ionoslab(job('sharad-raw', 50_000, rough, ...flags));
  show('50,000 of them, drawn, 2 workers', `${seconds.toFixed(0)} s, ${megabytes.toFixed(0)} MB`);
}
