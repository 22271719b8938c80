import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { decode } from 'fast-png';
import Papa from 'papaparse';
import { describe, expect, it } from 'vitest';
import { example, ndjson, reference, workspace } from '../support/command.js';
import { sigmfValidator } from '../support/formats.js';
import { data, itWith, itWithData, python } from '../support/machine.js';
import { C, decibels } from '../support/physics.js';
import { floats, powers } from '../support/signals.js';

const expected = JSON.parse(readFileSync('test/reference/expected.json', 'utf8')).echo;

/** A plain echo, one that is smeared into a longer window, one that is cut off, and the first again. */
const TRACK =
  'time,ionosphere.layers.0.peakDensity (m^-3)\n2020-01-01,1e10\n2020-01-02,2.3e11\n2020-01-03,9e11\n2020-01-04,1e10\n';
const ALONG = ['echo', reference('echo-day'), '--track', 'track.csv'];

describe('SigMF', () => {
  for (const [name, frequency, watts] of [
    ['echo-night', 1.8e6, 3],
    ['echo-day', 5e6, 3],
    ['echo-sharad', 2e7, 10],
  ]) {
    itWith(python)(`gives the manual's NumPy example the reference peak of ${name}`, () => {
      const { json, exec } = workspace();
      const { truth } = json('echo', reference(name), '--out', 'a');
      const [{ peakDelayS, peakDbw }] = ndjson(exec(python, resolve('docs/read_sigmf.py'), 'a').stdout);
      const there = C * truth.vacuumDelayS;
      const curvature = (3393.5e3 / (3393.5e3 + there / 2)) ** 2;
      const vacuumDbw = decibels(
        (curvature * watts * 10 ** 0.43 * (C / frequency) ** 2) / 9 / (4 * Math.PI * there) ** 2,
      );
      expect(vacuumDbw - peakDbw).toBeWithin(...expected[name]['surface.peakLossDb'].toReversed());
      expect(1e6 * (peakDelayS - truth.vacuumDelayS)).toBeWithin(...expected[name]['surface.peakDelayUs'].toReversed());
    });
  }

  itWithData("is valid against the format's schema, with the extension declared", () => {
    const { succeed, text } = workspace({ 'track.csv': TRACK });
    succeed(...ALONG, '--out', 'a', '--cross-polar', '--corrected');
    const isValid = sigmfValidator();
    for (const base of ['a', 'a-cross', 'a-corrected']) {
      const meta = JSON.parse(text(`${base}.sigmf-meta`));
      expect(isValid(meta), JSON.stringify(isValid.errors)).toBe(true);
      expect(meta.global['core:extensions']).toMatchObject([{ name: 'ionoslab' }]);
    }
  });

  it('has a capture for each echo, end to end', () => {
    const { succeed, text, bytes } = workspace({ 'track.csv': TRACK });
    succeed(...ALONG, '--out', 'a');
    const { captures } = JSON.parse(text('a.sigmf-meta'));
    expect(captures.map((capture) => capture['ionoslab:status'])).toEqual(['echo', 'echo', 'cutoff', 'echo']);
    const ends = captures.map((capture) => capture['core:sample_start'] + capture['ionoslab:sample_count']);
    expect([0, ...ends]).toEqual([
      ...captures.map((capture) => capture['core:sample_start']),
      bytes('a.sigmf-data').length / 8,
    ]);
  });

  it('records a scenario that makes the same bytes again, and another seed makes others', () => {
    const { succeed, text, write, bytes } = workspace();
    succeed('echo', example('marsis-night'), '--set', 'field.up=77 nT', '--out', 'a');
    write('again.json', JSON.parse(text('a.sigmf-meta')).global['ionoslab:scenario']);
    succeed('echo', 'again.json', '--out', 'b');
    succeed('echo', 'again.json', '--out', 'c', '--set', 'noise.seed=2');
    expect(['b', 'c'].map((base) => bytes(`${base}.sigmf-data`).equals(bytes('a.sigmf-data')))).toEqual([true, false]);
  });
});

itWith(python)('writes arrays that NumPy loads, with short windows padded by zeros', () => {
  const { succeed, exec, text } = workspace({ 'track.csv': TRACK });
  succeed(...ALONG, '--out', 'a', '--format', 'npy,sigmf');
  const lengths = JSON.parse(text('a.npy.json')).echoes.map(({ samples }) => samples);
  expect(lengths[1]).toBeGreaterThan(lengths[0]);
  const script = `import numpy as np
raw, flat = np.load('a.raw.npy'), np.fromfile('a.sigmf-data', '<c8')
rows = [np.pad(row, (0, raw.shape[1] - len(row))) for row in np.split(flat, np.cumsum([${lengths}])[:-1])]
print(raw.dtype, np.array_equal(raw, rows), np.load('a.compressed.npy').shape)`;
  expect(exec(python, '-c', script).stdout).toBe(`complex64 True (4, ${lengths[1]})\n`);
});

it('pipes the power of the raw samples as CSV and NDJSON, after what made them', () => {
  const { succeed, bytes } = workspace();
  const single = ['echo', example('marsis-night'), '--set', 'title=a,=1+1'];
  succeed(...single, '--out', 'a');
  const rawDbw = powers(floats(bytes('a.sigmf-data'))).map(decibels);
  const [made, echo] = ndjson(succeed(...single, '--format', 'ndjson').stdout);
  const table = succeed(...single, '--format', 'csv').stdout;
  const rows = Papa.parse(table, { header: true, comments: '#', dynamicTyping: true, skipEmptyLines: true }).data;
  expect(made).toMatchObject({ type: 'provenance', version: expect.any(String), scenario: { title: 'a,=1+1' } });
  expect(JSON.parse(table.slice(2, table.indexOf('\n'))).scenario).toEqual(made.scenario);
  expect(table).not.toContain(',=');
  expect(rows.map((row) => row.rawDbw)).toEqual(echo.coPolar.rawDbw);
  expect(rows[7].delayUs).toBeWithin(1e-4, 1e6 * echo.coPolar.delayS + 5);
  for (const [sample, power] of rawDbw.entries()) expect(rows[sample].rawDbw).toBeWithin(1e-3, power);
});

it('draws a radargram that records its scenario', () => {
  const { json, bytes } = workspace({ 'track.csv': TRACK });
  expect(json(...ALONG, '--plot', 'a.png')).toHaveLength(4);
  const { width, text } = decode(bytes('a.png'));
  expect(width).toBeGreaterThan(1000);
  expect(JSON.parse(text.ionoslab).scenario.radar.instrument).toBe('marsis-4');
});

it('refuses a wrong row by its line, before anything is written', () => {
  const { refusal, list, text } = workspace({ 'a.sigmf-data': 'earlier', 'track.csv': `${TRACK}2020-01-05,-1\n` });
  expect(refusal(...ALONG, '--out', 'a')).toMatch(/track\.csv:6: .*peakDensity: cannot be negative/);
  expect([list(), text('a.sigmf-data')]).toEqual([['a.sigmf-data', 'track.csv'], 'earlier']);
});

itWithData('makes a radargram of a whole SHARAD track in the G110 field', () => {
  const { json, bytes } = workspace();
  const track = data('s_06158901_geom.tab');
  const echoes = json(
    'echo',
    example('crustal'),
    '--set',
    `field.file=${data('g110.txt')}`,
    '--set',
    'radar.instrument=sharad',
    '--track',
    track,
    '--workers',
    '1',
    '--plot',
    'a.png',
  );
  expect(echoes).toHaveLength(readFileSync(track, 'utf8').trim().split('\n').length);
  expect(echoes.every(({ surface }) => surface.peakDelayUs > 0 && surface.peakDelayUs < 5)).toBe(true);
  expect(decode(bytes('a.png')).height).toBeGreaterThan(500);
});
