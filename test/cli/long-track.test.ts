import { createHash } from 'node:crypto';
import { describe, expect, it } from 'vitest';
import { echoes, parseTrack } from '../../src/index.js';
import { example, MAIN, workspace } from '../support/command.js';
import { chapman } from '../support/scenarios.js';

/** Far more rows than are checked before the threads start. */
const ROWS = 3500;
const trackOf = (heading, usual, last) => [heading, ...Array(ROWS - 1).fill(usual), last].join('\n');

describe.each(['1', '2'])('with %s workers, a wrong last row', (workers) => {
  it.each([
    ['sweep', 'altitude (km)', '400', '-5', 'radar.altitude'],
    ['sweep', 'altitude (km)', '400', '4oo', '"oo" is not a unit'],
    ['plan', 'time', '2020-01-01T00:00:00', '2020-13-01T00:00:00', '2020-13-01'],
    ['plan', 'altitude (km)', '400', '-5', 'radar.altitude'],
    ['echo', 'radar.sampleRate (MHz)', '1.4', '2.8', "sample rate differs from the first row's"],
  ])('of %s is refused before any row is printed or any file changed', (command, heading, usual, last, cause) => {
    const { refusal, list, text } = workspace({ 't.csv': trackOf(heading, usual, last), 'a.csv': 'earlier' });
    const job = [command, example('marsis-day'), '--track', 't.csv', '--format', 'csv', '--workers', workers];
    for (const flags of [[], ['--out', 'a.csv'], ['--out', 'a.csv', '--shard', '1/100']]) {
      const message = refusal(...job, ...flags);
      expect(message.match(/t\.csv:\d+: /g)).toEqual([`t.csv:${ROWS + 1}: `]);
      expect(message).toContain(cause);
    }
    expect([list(), text('a.csv')]).toEqual([['a.csv', 't.csv'], 'earlier']);
  });
});

it.each([['--bits', '8'], ['--common-window']])(
  'names only the line of a wrong cell with %s, which reads ahead',
  (...flags) => {
    const rows = trackOf('altitude (km)', '400', '400').split('\n').with(1234, '4oo');
    const { refusal } = workspace({ 't.csv': rows.join('\n') });
    const message = refusal('echo', example('marsis-day'), '--track', 't.csv', '--out', 'a', ...flags);
    expect(message.match(/t\.csv:\d+: /g)).toEqual(['t.csv:1235: ']);
  },
);

it('is read whole by the library, which refuses a wrong last cell at once', () => {
  const radar = { instrument: 'marsis-4', altitude: '400 km' };
  expect(() => parseTrack(trackOf('altitude (km)', '400', '4oo'), { radar })).toThrow(`track:${ROWS + 1}: `);
});

it.each([
  ['a wrong cell', ['--track', 'wrong.csv'], 2, 'wrong.csv:3501: '],
  ['a missing folder', ['--track', 't.csv', '--out', 'no/a'], 2, 'its folder does not exist'],
  ['a track with fewer rows than workers', ['--track', 'one.csv', '--out', 'a'], 0, 'Wrote a.sigmf-data'],
])('ends after %s, though its threads have started', (_, flags, status, said) => {
  const { exec } = workspace({
    'wrong.csv': trackOf('altitude (km)', '400', '4oo'),
    't.csv': trackOf('altitude (km)', '400', '400'),
    'one.csv': 'altitude (km)\n400',
  });
  const outcome = exec(process.execPath, MAIN, 'echo', 'marsis-day', '--workers', '2', ...flags);
  expect(outcome).toMatchObject({ status, stderr: expect.stringContaining(said) });
});

it("writes the library's samples, though windows grow and shrink and rows share their buffers", () => {
  const scenario = {
    radar: { instrument: 'marsis-4', altitude: '400 km' },
    ionosphere: { layers: [chapman(1e10, 130, 12)] },
  };
  const densities = Array.from({ length: 150 }, (_, row) => (row > 60 && row % 7 === 0 ? 2.3e11 : 1e10 + 1e8 * row));
  const track = ['ionosphere.layers.0.peakDensity (m^-3)', ...densities].join('\n');
  const { succeed, bytes } = workspace({ 's.json': scenario, 't.csv': track });
  succeed('echo', 's.json', '--track', 't.csv', '--out', 'a', '--cross-polar');
  const made = [...echoes(scenario, parseTrack(track, scenario), { crossPolar: true })];
  expect(new Set(made.map(({ coPolar }) => coPolar.raw.length)).size).toBeGreaterThan(1);
  for (const [channel, name] of Object.entries({ coPolar: 'a', crossPolar: 'a-cross' })) {
    const expected = Buffer.concat(made.map((echo) => Buffer.from(echo[channel].raw.buffer)));
    expect(bytes(`${name}.sigmf-data`).equals(expected)).toBe(true);
  }
});

describe('a file that only the last row names', () => {
  const LATE = 'altitude (km),density (m^-3)\n100,2e9\n200,2e9';
  const files = {
    's.json': {
      radar: { frequency: '5 MHz', altitude: '400 km' },
      ionosphere: { layers: [{ model: 'table', file: 'usual.csv' }] },
    },
    'usual.csv': LATE.replaceAll('2e9', '1e9'),
    'late.csv': LATE,
    't.csv': trackOf('ionosphere.layers.0.file', 'usual.csv', 'late.csv'),
  };

  it('is in the provenance', () => {
    const { succeed, text } = workspace(files);
    succeed('sweep', 's.json', '--track', 't.csv', '--out', 'a.csv');
    const hash = createHash('sha256').update(LATE).digest('hex');
    expect(JSON.parse(text('a.csv.provenance.json')).files['late.csv']).toBe(hash);
  });

  it('is not written over', () => {
    const { refusal, text } = workspace(files);
    expect(refusal('sweep', 's.json', '--track', 't.csv', '--out', 'late.csv')).toContain('is an input of this run');
    expect(text('late.csv')).toBe(LATE);
  });
});

it.each(['1', '2', '4'])(
  'names the first row that fails, though a later one fails sooner, with %s workers',
  (workers) => {
    const rows = ['1,1e10,0', '1e5,1e10,0', '1,1e10,1e6', '1,1e10,0'];
    const { refusal } = workspace({
      'a.json': {
        radar: { instrument: 'marsis-4', altitude: '400 km' },
        ionosphere: { layers: [chapman(1e10, 130, 10)] },
        surface: { layers: [{ thickness: '1 km', permittivity: 3 }], permittivity: 8 },
      },
      't.csv': ['surface.layers.0.thickness (km),ionosphere.layers.0.peakDensity (m^-3),field.up (nT)', ...rows].join(
        '\n',
      ),
      'later.csv': 'field.up (nT)\n1e6',
    });
    expect(refusal('echo', 'a.json', '--track', 'later.csv')).toContain('gyrofrequency');
    expect(refusal('echo', 'a.json', '--track', 't.csv', '--workers', workers)).toMatch(
      /t\.csv:3: surface.layers ring/,
    );
  },
);
