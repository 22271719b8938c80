import { copyFileSync, mkdirSync, readdirSync, rmSync, statSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { example, workspace } from '../support/command.js';

const TRACK = `sza (deg),latitude (deg)\n${Array.from({ length: 23 }, (_, row) => `${50 + 3 * row},${-40 - row}`).join('\n')}`;
const JOBS = {
  echo: (to) => [
    'echo',
    example('dipole-pass'),
    '--track',
    'track.csv',
    '--format',
    'sigmf,npy,csv,ndjson',
    '--cross-polar',
    '--out',
    `${to}/a`,
    '--plot',
    `${to}/a.svg`,
  ],
  sweep: (to) => [
    'sweep',
    example('oblique'),
    '--vary',
    'radar.frequency=3..5 MHz:7',
    '--vary',
    'field.up=0,9 nT',
    '--out',
    `${to}/a.json`,
    '--plot',
    `${to}/a.svg`,
  ],
  plan: (to) => [
    'plan',
    example('dipole-pass'),
    '--track',
    'track.csv',
    '--out',
    `${to}/a.csv`,
    '--schedule',
    `${to}/s.csv`,
    '--html',
    `${to}/a.html`,
  ],
};

it.each(Object.entries(JOBS))('%s writes the same bytes with one thread, with three, and in shards', (_, job) => {
  const { succeed, path, bytes } = workspace({ 'track.csv': TRACK });
  for (const folder of ['one', 'threads', 'shards']) mkdirSync(path(folder));
  succeed(...job('one'), '--workers', '1');
  succeed(...job('threads'), '--workers', '3');
  for (const shard of ['3/3', '1/3', '2/3']) succeed(...job('shards'), '--shard', shard);
  succeed(
    'merge',
    ...readdirSync(path('shards'))
      .map((name) => `shards/${name}`)
      .reverse(),
  );
  const names = readdirSync(path('one'));
  expect(names.length).toBeGreaterThan(1);
  for (const name of names) {
    for (const folder of ['threads', 'shards'])
      expect(bytes(`${folder}/${name}`).equals(bytes(`one/${name}`)), `${folder}/${name}`).toBe(true);
  }
});

describe('shards', () => {
  const job = (values = '1,2') => ['sweep', example('oblique'), '--vary', `field.up=${values} nT`, '--out', 'a.csv'];
  function sharded() {
    const place = workspace();
    for (const shard of ['1/3', '2/3', '3/3']) place.succeed(...job(), '--shard', shard);
    return place;
  }

  it('merge when there are more of them than rows', () => {
    const { succeed, text } = sharded();
    succeed('merge', 'a.csv');
    expect(text('a.csv')).toBe(succeed(...job().slice(0, -2)).stdout);
  });

  it('are not redone when finished, but are when damaged or from another job', () => {
    const { json, path, write, bytes } = sharded();
    const before = statSync(path('a.csv.part-2-of-3')).ino;
    expect(json(...job(), '--shard', '2/3').skipped).toBe(true);
    expect(statSync(path('a.csv.part-2-of-3')).ino).toBe(before);
    write('a.csv.part-2-of-3', bytes('a.csv.part-2-of-3').subarray(0, -1));
    expect(json(...job(), '--shard', '2/3').skipped).toBe(false);
    expect(json(...job('1,3'), '--shard', '2/3').skipped).toBe(false);
  });

  it.each([
    ['missing', ({ path }) => rmSync(path('a.csv.part-2-of-3')), /missing a\.csv\.part-2-of-3 \(--shard 2\/3\)/],
    [
      'repeated',
      ({ path }) => copyFileSync(path('a.csv.part-2-of-3'), path('a.csv.part-3-of-3')),
      /part-2-of-3 and a\.csv\.part-3-of-3 are both shard 2\/3/,
    ],
    ['mismatched', ({ succeed }) => succeed(...job('1,3'), '--shard', '1/3'), /a\.csv\.part-1-of-3: made with another/],
    [
      'altered',
      ({ write, bytes }) =>
        write(
          'a.csv.part-3-of-3',
          Buffer.from(bytes('a.csv.part-3-of-3').toString('latin1').replace('2,echo', '7,echo'), 'latin1'),
        ),
      /a\.csv\.part-3-of-3: is cut short or damaged/,
    ],
  ])('are refused by name when one is %s', (_, spoil, message) => {
    const place = sharded();
    spoil(place);
    expect(place.refusal('merge', 'a.csv')).toMatch(message);
    expect(place.list().filter((name) => !name.includes('.part-'))).toEqual([]);
  });

  it.each(['0/3', '4/3', 'half'])('cannot be numbered %s', (shard) => {
    expect(workspace().refusal(...job(), '--shard', shard)).toContain('I from 1 to N');
  });
});

describe('no input is written over', () => {
  const FILES = {
    'pass.csv': TRACK,
    'density.csv': 'altitude (km),density (m^-3)\n100,0\n130,1e10\n160,0',
    'unread.csv': 'altitude (km),up (nT)\n0,1\n500,1',
    'mine.json': {
      radar: { instrument: 'marsis-4', altitude: '400 km' },
      ionosphere: { layers: [{ model: 'table', file: 'density.csv' }] },
      field: { model: 'table', file: 'unread.csv' },
    },
  };
  const job = (command) => [command, 'mine.json', '--track', 'pass.csv', '--set', 'field={model: uniform}'];
  function expectRefused(place, ...args) {
    const contents = () => place.list().map((name) => [name, place.bytes(name)]);
    const before = contents();
    expect(place.refusal(...args)).toContain('is an input of this');
    expect(contents()).toEqual(before);
  }

  describe.each([[[]], [['--shard', '1/2']]])('by a job with %j', (shard) => {
    it.each([
      ['echo', '--format', 'csv', '--out', 'pass'],
      ['plan', '--out', 'pass.csv'],
      ['plan', '--out', 'rows.csv', '--schedule', 'density.csv'],
      ['plan', '--out', 'rows.csv', '--html', 'mine.json'],
      ['sweep', '--out', 'unread.csv'],
    ])('%s %s %s', (command, ...args) => expectRefused(workspace(FILES), ...job(command), ...args, ...shard));
  });

  it.each([...Object.keys(FILES), 'rows.csv.part-1-of-1'])('by merge --out %s', (name) => {
    const place = workspace(FILES);
    place.succeed(...job('sweep'), '--out', 'rows.csv', '--shard', '1/1');
    expectRefused(place, 'merge', 'rows.csv', '--out', name);
  });

  it('by a merge in another folder, which has its own copy of the track', () => {
    const there = workspace(FILES);
    there.succeed(...job('echo'), '--format', 'csv', '--out', 'orbit', '--shard', '1/1');
    const here = workspace({ 'orbit.csv': TRACK, 'orbit.part-1-of-1': there.bytes('orbit.part-1-of-1') });
    expectRefused(here, 'merge', 'orbit');
  });

  it('by a part that has the name of the track', () => {
    const place = workspace({ ...FILES, 'a.part-1-of-1': TRACK });
    const { status } = place.run('sweep', 'mine.json', '--track', 'a.part-1-of-1', '--out', 'a', '--shard', '1/1');
    expect([status, place.text('a.part-1-of-1')]).toEqual([2, TRACK]);
  });
});
