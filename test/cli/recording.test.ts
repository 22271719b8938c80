import { resolve } from 'node:path';
import { describe, expect, it } from 'vitest';
import { ndjson, workspace } from '../support/command.js';
import { sigmfValidator } from '../support/formats.js';
import { itWith, itWithData, python } from '../support/machine.js';
import { C } from '../support/physics.js';
import { chapman, sounding } from '../support/scenarios.js';
import { floats } from '../support/signals.js';

const field = (captures, name) => captures.map((capture) => capture[`ionoslab:${name}`]);
const files = (instrument) => ({
  'a.json': sounding({ instrument, altitude: 300, layers: [chapman(3e10)] }),
  'track.csv': 'altitude (km)\n300\n281.234\n317.5\n',
});
const ALONG = ['echo', 'a.json', '--track', 'track.csv'];

it('writes sharad-raw so that a plain correlation finds the ground', () => {
  const { succeed, text, bytes } = workspace({ 'a.yaml': 'radar: {instrument: sharad-raw, altitude: 300 km}' });
  succeed('echo', 'a.yaml', '--out', 'a');
  const { global, captures } = JSON.parse(text('a.sigmf-meta'));
  expect(global['core:datatype']).toBe('rf32_le');
  const samples = floats(bytes('a.sigmf-data'));
  expect(samples).toHaveLength(3600);
  const sent = Array.from({ length: 2268 }, (_, at) => at * 37.5e-9).map((time) =>
    Math.cos(2 * Math.PI * (25e6 * time - (5e6 * time ** 2) / 85.05e-6)),
  );
  const matches = Array.from({ length: 1332 }, (_, lag) =>
    Math.abs(sent.reduce((sum, value, at) => sum + value * samples[lag + at], 0)),
  );
  const best = Math.max(...matches);
  expect(best / Math.hypot(...sent) / Math.hypot(...samples)).toBeGreaterThan(0.998);
  expect(captures[0]['ionoslab:delay_s'] + matches.indexOf(best) * 37.5e-9).toBeWithin(1e-12, 600e3 / C);
});

describe.each([
  ['sharad-raw', [], 'rf32_le', 4],
  ['sharad-raw', ['--bits', '8', '--common-window'], 'ri8', 1],
  ['marsis-4', ['--set', 'radar.offset=0.7 MHz'], 'cf32_le', 8],
  ['marsis-4', ['--bits', '8', '--set', 'radar.chirp=down'], 'ci8', 2],
])('%s with %j', (instrument, flags, datatype, sampleBytes) => {
  itWith(python)(`is ${datatype}, in which the manual's reader finds each peak`, () => {
    const { json, exec, text, bytes } = workspace(files(instrument));
    const rows = json(...ALONG, ...flags, '--out', 'a', '--format', 'sigmf,npy');
    const { global, captures } = JSON.parse(text('a.sigmf-meta'));
    const lengths = field(captures, 'sample_count');
    expect(global['core:datatype']).toBe(datatype);
    expect(bytes('a.sigmf-data')).toHaveLength(sampleBytes * lengths.reduce((sum, length) => sum + length));
    const peaks = ndjson(exec(python, resolve('docs/read_sigmf.py'), 'a').stdout);
    for (const [at, { surface, truth }] of rows.entries()) {
      expect(peaks[at].peakDbw).toBeWithin(0.05, surface.powerDbw - surface.peakLossDb);
      expect(1e6 * (peaks[at].peakDelayS - truth.vacuumDelayS)).toBeWithin(0.03, surface.peakDelayUs);
    }
    const shown = exec(python, '-c', "import numpy; a = numpy.load('a.raw.npy'); print(a.dtype, *a.shape)").stdout;
    expect(shown).toBe(`${datatype[0] === 'r' ? 'float32' : 'complex64'} 3 ${Math.max(...lengths)}\n`);
  });

  itWithData("is valid against SigMF's schema", () => {
    const { succeed, text } = workspace(files(instrument));
    succeed(...ALONG, ...flags, '--out', 'a');
    const isValid = sigmfValidator();
    expect(isValid(JSON.parse(text('a.sigmf-meta'))), JSON.stringify(isValid.errors)).toBe(true);
  });
});

describe('--common-window', () => {
  it.each([
    ['transmission', () => 0],
    ['datum', (altitudeKm) => (2e3 * altitudeKm) / C],
  ])('gives one start after the %s, and one length that holds every echo', (from, originOf) => {
    const { succeed, text } = workspace(files('marsis-4'));
    const { stderr } = succeed(...ALONG, '--common-window', from, '--corrected', '--out', 'a');
    const [own, corrected] = ['a', 'a-corrected'].map((base) => JSON.parse(text(`${base}.sigmf-meta`)));
    const { start, samples } = own.global['ionoslab:instrument'].window;
    for (const capture of [...own.captures, ...corrected.captures]) {
      const origin = originOf(capture['ionoslab:inputs']['radar.altitude (km)']);
      expect(capture['ionoslab:delay_s'] - origin).toBeWithin(1e-15, start);
      expect(capture['ionoslab:sample_count']).toBe(samples);
      expect(capture['ionoslab:outside_share']).toBeLessThan(1e-5);
    }
    expect(stderr).not.toMatch(/warning/i);
  });

  it('is recorded in a scenario that makes the same bytes again, as shards and threads do', () => {
    const { succeed, text, write, bytes } = workspace(files('sharad-raw'));
    const job = [...ALONG, '--common-window', '--bits', '8', '--set', 'noise.model=galactic'];
    succeed(...job, '--out', 'a');
    succeed(...job, '--out', 'b', '--workers', '2');
    for (const shard of ['1/2', '2/2']) succeed(...job, '--out', 'c', '--shard', shard);
    succeed('merge', 'c');
    write('again.json', JSON.parse(text('a.sigmf-meta')).global['ionoslab:base']);
    succeed('echo', 'again.json', '--track', 'track.csv', '--out', 'd');
    for (const base of ['b', 'c', 'd'])
      expect(bytes(`${base}.sigmf-data`).equals(bytes('a.sigmf-data')), base).toBe(true);
  });

  it("keeps SHARAD's 3600 samples where they hold the echoes, and warns where they do not", () => {
    const { succeed, text } = workspace({ ...files('sharad-raw'), 'level.csv': 'altitude (km)\n300\n301\n' });
    const windowOf = (base) => JSON.parse(text(`${base}.sigmf-meta`)).global['ionoslab:instrument'].window;
    expect(succeed('echo', 'a.json', '--track', 'level.csv', '--common-window', '--out', 'a').stderr).not.toMatch(
      /window/,
    );
    expect(succeed(...ALONG, '--common-window', 'datum', '--out', 'b').stderr).not.toMatch(/window/);
    expect(['a', 'b'].map((base) => windowOf(base).samples)).toEqual([3600, 3600]);
    expect(succeed(...ALONG, '--common-window', '--out', 'c').stderr).toMatch(
      /needs \d+ samples, but the radar records 3600/,
    );
  });

  it('names the row that a stated window misses', () => {
    const { succeed, refusal } = workspace(files('marsis-4'));
    const set = ['--set', 'radar.window={start: 1850 us, samples: 700}'];
    expect(succeed(...ALONG, ...set).stderr).toMatch(/track.csv:4: .*outside the receive window/);
    expect(refusal(...ALONG, ...set, '--common-window')).toMatch(/radar.window is stated/);
    expect(refusal(...ALONG, '--common-window', 'ground')).toMatch(/transmission or datum, but got "ground"/);
  });
});

describe('--bits', () => {
  it('finds one scale that clips nothing and uses most of the levels', () => {
    const { succeed, text, bytes } = workspace(files('marsis-4'));
    succeed(...ALONG, '--bits', '8', '--out', 'a');
    const { captures } = JSON.parse(text('a.sigmf-meta'));
    expect(new Set(field(captures, 'scale')).size).toBe(1);
    expect(field(captures, 'clipped_samples')).toEqual([0, 0, 0]);
    expect(Math.max(...new Int8Array(bytes('a.sigmf-data')))).toBeWithin(6, 85);
  });

  it('keeps a stated full scale, and counts what clips', () => {
    const { succeed, text, refusal } = workspace(files('sharad-raw'));
    const { stdout } = succeed(...ALONG, '--bits', '4', '--set', 'radar.quantizer.fullScale=-110 dBW', '--out', 'a');
    const { captures } = JSON.parse(text('a.sigmf-meta'));
    expect(captures[0]['ionoslab:scale']).toBeWithin(1e-15, 10 ** -5.5 / 7);
    const clipped = field(captures, 'clipped_samples').reduce((sum, count) => sum + count);
    expect(clipped).toBeGreaterThan(1000);
    expect(stdout).toMatch(new RegExp(`Clipped samples\\n.* ${clipped}\\n`));
    expect(refusal(...ALONG, '--bits', '16')).toMatch(/--bits.*from 2 to 8/);
  });
});

it('refuses a track that mixes real and complex samples', () => {
  const { refusal } = workspace({ ...files('sharad'), 'track.csv': 'radar.instrument\nsharad\nsharad-raw\n' });
  expect(refusal(...ALONG)).toMatch(/track.csv:3: this row's sampling differs/);
});
