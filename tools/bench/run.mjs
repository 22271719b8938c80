// Usage: npm run bench [-- NAME… --against COMMIT --rounds N]. docs/performance.md gives the method and the current figures.
import { writeFileSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { published } from './data.mjs';
import { againstNumpy, ground, scaling } from './echoes.mjs';
import { explorer } from './explorer.mjs';
import { canPin, ionoslab, median, repeat, scratch, show, timed } from './measure.mjs';
import { track } from './track.mjs';

/** The latest release. */
const RELEASE = 'e07d07e';
/** Of `echoes` and `scaling`. One run differs from the next by more than their aims allow for, so the medians need many. */
const ROUNDS = 15;

function onOneCore(name, limit, ...args) {
  const seconds = median(repeat(3, () => ionoslab(args, { oneCore: true }).seconds));
  show(`${name}, one core`, `${seconds.toFixed(1)} s`, limit && `≤ ${limit} s`, !limit || seconds <= limit);
}

const BARE = ['-e', '0'];
const command = (...args) => ['dist/cli/main.js', ...args];

/** Times two short commands in turn, so that a drift in the machine's speed falls on both. */
function against(name, limit, ...commands) {
  const rounds = repeat(21, () => commands.map((args) => timed([process.execPath, ...args]).seconds));
  const [base, own] = [0, 1].map((at) => median(rounds.map((round) => round[at])));
  show(name, `${(1e3 * own).toFixed(0)} ms, ${(own / base).toFixed(1)} times`, `≤ ${limit}`, own / base <= limit);
}

const grid = (side) => [
  'sweep',
  'scenarios/marsis-night.yaml',
  ...['--vary', `radar.frequency=1.5..5.5 MHz:${side}`, '--vary', `field.up=0..1600 nT:${side}`],
  ...['--out', scratch('rows.csv'), '--workers', '1'],
];

const BENCHMARKS = {
  track,
  echoes: againstNumpy,
  start: () => against('A whole run, against node -e 0', 5, BARE, command('run', 'marsis-day')),
  paths() {
    const slant = ['--set', 'path={angle: 30 deg, azimuth: 60 deg}'];
    against('A slant run, against a vertical one', 2, command('run', 'sharad'), command('run', 'sharad', ...slant));
    against('An Earth P-band run, against node -e 0', 5, BARE, command('run', 'earth-p-band'));
    const overEarth = ['earth-p-band', '--set', 'radar.instrument=sharad', '--set', 'path.angle=0 deg'];
    onOneCore("A SHARAD echo in the Earth's field", undefined, 'echo', ...overEarth);
  },
  ionogram() {
    const of = (name, ...args) => command('ionogram', `test/reference/paths/${name}.yaml`, '--json', ...args);
    against('160 frequencies at Mars, against node -e 0', 5, BARE, of('mars-strong-field'));
    against('160 at the Earth, against node -e 0', 20, BARE, of('earth-ionosonde', '--frequencies', '1.5..9 MHz:160'));
    const band = ['marsis-day', '--set', 'radar.instrument=marsis-2', '--ionospheric-echo'];
    onOneCore("One echo with the ionosphere's own", undefined, 'echo', ...band);
  },
  sweep: () => onOneCore('100 × 100 sweep', 5, ...grid(100)),
  report: () => onOneCore('Report', 30, 'report', '--out', scratch('report.html')),
  map() {
    const [coefficients] = published('2° map', 'g110.txt') ?? [];
    if (!coefficients) return;
    const outputs = ['--out', scratch('map.csv'), '--html', scratch('map.html')];
    onOneCore(
      '2° night map, G110',
      120,
      'plan',
      'scenarios/crustal.yaml',
      '--set',
      `field.file=${coefficients}`,
      '--map',
      ...outputs,
      '--workers',
      '1',
    );
  },
  fit() {
    const [geometry] = published('Fit to a track', 's_00792303_geom.tab') ?? [];
    if (!geometry) return;
    const layers = [
      { model: 'mars' },
      { model: 'chapman', peakDensity: '5e9 m^-3', peakAltitude: '260 km', scaleHeight: '20 km' },
    ];
    writeFileSync(scratch('fit.json'), JSON.stringify({ radar: { instrument: 'sharad' }, ionosphere: { layers } }));
    const free = ['0.solarActivity', '1.peakDensity', '1.peakAltitude'].map((key) => `ionosphere.layers.${key}`);
    onOneCore(
      "Three values to a track's TEC",
      60,
      'fit',
      scratch('fit.json'),
      '--data',
      geometry,
      '--free',
      free.join(),
    );
  },
  'full-wave'() {
    for (const name of ['marsis-day', 'sharad'])
      onOneCore(
        `Full-wave run of ${name}`,
        undefined,
        'run',
        `scenarios/${name}.yaml`,
        '--set',
        'solver.method=full-wave',
      );
  },
  explorer,
  ground,
  scaling,
  memory() {
    const [tenth, whole] = [316, 1000].map((side) => ionoslab(grid(side)));
    const figures = ({ seconds, megabytes }) => `${seconds.toFixed(0)} s, ${megabytes.toFixed(0)} MB`;
    show('Sweep of 100,000 rows', figures(tenth));
    show('Sweep of 1,000,000 rows', figures(whole), 'flat memory', whole.megabytes < 1.25 * tenth.megabytes);
  },
};

const options = { against: { type: 'string', default: RELEASE }, rounds: { type: 'string', default: `${ROUNDS}` } };
const { values, positionals } = parseArgs({ options, allowPositionals: true });
const names = positionals.length > 0 ? positionals : Object.keys(BENCHMARKS);
if (!names.every((name) => Object.hasOwn(BENCHMARKS, name))) {
  console.error(`Choose from ${Object.keys(BENCHMARKS).join(', ')}.`);
  process.exit(2);
}
if (!/^[1-9]\d*$/.test(values.rounds)) {
  console.error('--rounds takes a whole number, of 1 or more.');
  process.exit(2);
}
console.log(`${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.version}`);
if (!canPin) console.log('taskset is missing, so no run is pinned to one core.');
for (const name of names) await BENCHMARKS[name]({ against: values.against, roundCount: Number(values.rounds) });
