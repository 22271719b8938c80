import Papa from 'papaparse';
import { expect, it } from 'vitest';
import { example, workspace } from '../support/command.js';
import { data, itWithData } from '../support/machine.js';

const PASS = ['plan', example('dipole-pass'), '--track', example('tables/pass.csv')];

it('plans the shipped pass: a high band by day, the lowest at night, and a higher one over the magnet', () => {
  const { json, text } = workspace();
  const rows = json(...PASS, '--out', 'rows.csv');
  const bandAt = (latitude) => rows.find(({ latitudeDeg }) => latitudeDeg <= latitude).band;
  expect(['marsis-3', 'marsis-4']).toContain(bandAt(-15));
  expect(rows.at(-1).band).toBe('marsis-1');
  expect(bandAt(-50)).not.toBe('marsis-1');
  const table = Papa.parse(text('rows.csv'), { header: true, dynamicTyping: true, skipEmptyLines: true });
  expect(table.errors).toEqual([]);
  expect(table.data).toMatchObject(
    rows.map(({ band, bands }) => ({ band, 'marsis-4.worstLossDb': bands['marsis-4'].worstLossDb })),
  );
});

it('prints a schedule with no segment under the shortest allowed', () => {
  const { succeed, text } = workspace();
  const { stdout } = succeed(...PASS, '--min-segment', '20', '--schedule', 'segments.json');
  const segments = JSON.parse(text('segments.json'));
  expect(stdout.trim().split('\n')).toHaveLength(segments.length + 1);
  expect(Math.min(...segments.map(({ from, to }) => to.row - from.row + 1))).toBeGreaterThanOrEqual(20);
});

it('maps the planet at a given solar zenith angle', () => {
  const bandsAt = (angle) =>
    workspace()
      .json('plan', example('marsis-day'), '--set', 'field.up=0', '--map', '--step', '45', '--zenith-angle', angle)
      .map(({ band }) => band);
  expect(bandsAt('65')).toEqual(Array(32).fill('marsis-4'));
  expect(bandsAt('150')).toEqual(Array(32).fill('marsis-1'));
});

it.each([
  [['plan', example('dipole-pass')], /either --track FILE or --map/],
  [[...PASS, '--max-loss', 'lots'], /--max-loss/],
  [[...PASS, '--min-segment', '3 nT'], /number of rows, a time/],
])('refuses %j', (args, message) => {
  expect(workspace().refusal(...args)).toMatch(message);
});

itWithData('schedules a whole SHARAD track in the G110 field', () => {
  const { succeed, text } = workspace();
  succeed(
    'plan',
    example('crustal'),
    '--set',
    `field.file=${data('g110.txt')}`,
    '--workers',
    '1',
    '--track',
    data('s_01373501_geom.tab'),
    '--schedule',
    's.json',
  );
  const segments = JSON.parse(text('s.json'));
  expect(segments[0].from).toMatchObject({ row: 0, time: '2009-07-01T17:49:10.557Z' });
  expect(segments.slice(1).map(({ from }) => from.row)).toEqual(segments.slice(0, -1).map(({ to }) => to.row + 1));
  // It starts 38° from the subsolar point, where the plasma frequency is over 3 MHz and even band 4 loses over 10 dB.
  expect(segments[0].reason).toMatch(/marsis-2: cutoff.*marsis-4 loses least, [\d.–]+ dB over the limit/);
});

it('shows the spread in the schedule, the rows and the page', () => {
  const { succeed, text } = workspace();
  const { stdout } = succeed(...PASS, '--spread', '--out', 'rows.csv', '--html', 'p.html');
  expect(stdout).toMatch(/marsis-4 .* [\d.]+–[\d.]+ dB +may fail at \d+ rows/);
  const table = Papa.parse(text('rows.csv'), { header: true, skipEmptyLines: true });
  expect(table.errors).toEqual([]);
  expect(table.meta.fields).toEqual(expect.arrayContaining(['marsis-3.spread.worstLossDb.high', 'spread.inDoubt']));
  expect(text('p.html')).toContain('if dense');
  expect(JSON.parse(text('rows.csv.provenance.json')).options.spread).toBe(true);
});
