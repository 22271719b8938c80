import { createHash } from 'node:crypto';
import { describe, expect, it } from 'vitest';
import { example, MAIN, workspace } from '../support/command.js';

/** Far more rows than are checked before the threads start. */
const ROWS = 3500;
const trackOf = (heading, usual, last) => [heading, ...Array(ROWS - 1).fill(usual), last].join('\n');

describe.each(['1', '2'])('with %s workers, a wrong last row', (workers) => {
  it.each([
    ['sweep', 'altitude (km)', '400', '-5', 'radar.altitude'],
    ['plan', 'altitude (km)', '400', '-5', 'radar.altitude'],
    ['echo', 'radar.sampleRate (MHz)', '1.4', '2.8', "sample rate differs from the first row's"],
  ])('of %s is refused before any row is printed or any file changed', (command, heading, usual, last, cause) => {
    const { refusal, list, text } = workspace({ 't.csv': trackOf(heading, usual, last), 'a.csv': 'earlier' });
    const job = [command, example('marsis-day'), '--track', 't.csv', '--format', 'csv', '--workers', workers];
    for (const flags of [[], ['--out', 'a.csv'], ['--out', 'a.csv', '--shard', '1/100']]) {
      const message = refusal(...job, ...flags);
      expect(message).toContain(`t.csv:${ROWS + 1}: `);
      expect(message).toContain(cause);
    }
    expect([list(), text('a.csv')]).toEqual([['a.csv', 't.csv'], 'earlier']);
  });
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
