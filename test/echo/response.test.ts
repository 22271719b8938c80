import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { parseScenario, synthesizeEcho } from '../../src/index.js';
import { loadScenario } from '../../src/node/index.js';
import { data, itWithData } from '../support/machine.js';
import { steps } from '../support/physics.js';
import { floats, mean, powers, spectrumAt, sum } from '../support/signals.js';

const MARSIS = { instrument: 'marsis-4', altitude: '400 km' };
const decibels = ([re, im]) => 10 * Math.log10(re * re + im * im);
const over = ([a, b], [c, d]) => [(a * c + b * d) / (c * c + d * d), (b * c - a * d) / (c * c + d * d)];

describe('radar.offset', () => {
  const echoAt = (offset) =>
    synthesizeEcho({ radar: { ...MARSIS, offset }, noise: { model: 'galactic' } }, { compressed: true });

  it('turns each raw sample by its frequency, from the first, and leaves the compressed ones', () => {
    const [plain, shifted] = [echoAt(0).coPolar, echoAt('0.35 MHz').coPolar];
    for (const sample of [0, 1, 2, 3, 101]) {
      const [re, im] = over(...[shifted, plain].map(({ raw }) => raw.subarray(2 * sample, 2 * sample + 2)));
      expect(re).toBeWithin(1e-5, Math.cos((sample * Math.PI) / 2));
      expect(im).toBeWithin(1e-5, Math.sin((sample * Math.PI) / 2));
    }
    for (const [at, part] of plain.compressed.entries()) expect(shifted.compressed[at]).toBeWithin(1e-11, part);
    expect([echoAt(0).offsetHz, echoAt('0.7 MHz').offsetHz]).toEqual([undefined, 7e5]);
  });

  it('is refused for real samples, and where it is the carrier', () => {
    const radar = { ...MARSIS, instrument: 'sharad-raw', offset: '1 MHz' };
    expect(() => synthesizeEcho({ radar })).toThrow(/offset is for complex samples/);
    expect(() => echoAt('5 MHz')).toThrow(/offset is over the sample rate/);
  });
});

describe('radar.response as a table', () => {
  const echoWith = (text) =>
    synthesizeEcho(parseScenario({ radar: { ...MARSIS, response: { file: 'r.csv' } } }, { files: { 'r.csv': text } }));
  const HEADER = 'frequency (MHz),gain (dB),phase (deg)\n';
  const ideal = synthesizeEcho({ radar: MARSIS }).coPolar.raw;

  it('multiplies the ideal chirp, and keeps its power', () => {
    // A tilt of 6 dB, and a phase that crosses half a turn.
    const { raw } = echoWith(`${HEADER}4.5,20,150\n5.5,26,-150`).coPolar;
    const [low, high] = [-0.25, 0.25].map((mhz) => over(spectrumAt(raw, mhz / 1.4), spectrumAt(ideal, mhz / 1.4)));
    expect(decibels(high) - decibels(low)).toBeWithin(0.02, 3);
    expect([low, high].map(([re, im]) => Math.round((Math.atan2(im, re) * 180) / Math.PI))).toEqual([165, -165]);
    expect(sum(powers(raw)) / sum(powers(ideal))).toBeWithin(0.01, 1);
  });

  it('says that a missing phase is taken as zero', () =>
    expect(echoWith('frequency (MHz),gain (dB)\n4,0\n6,0').warnings.join()).toContain('no phase column'));

  it.each([
    [`${HEADER}-0.5,0,0\n0.5,0,0`, /radar.response: it runs from -0.5 to 0.5 MHz, but the band runs from 4.5 to 5.5/],
    [`${HEADER}4,0,0\n6,0,-36000`, /delays the chirp by 50 µs/],
    [`${HEADER}4,0,0\n4,1,0\n6,0,0`, /the frequency 4 MHz is on line 2 too/],
    ['frequency (MHz),gain,phase (deg)\n4,1,0\n6,1,0', /gain.*has no unit/],
  ])('refuses %j', (text, message) => expect(() => echoWith(text)).toThrow(message));
});

describe("radar.response as SHARAD's calibrated chirp", () => {
  const fileOf = (name) => data(`sharad-chirps/reference_chirp_${name}.dat`);
  const echoOf = async (instrument, response) =>
    synthesizeEcho(await loadScenario({ radar: { instrument, altitude: '300 km', response } }));

  itWithData.each(['m20tx_m20rx', 'p20tx_p20rx', 'p60tx_p60rx'])('%s is what the echo holds', async (name) => {
    const chirp = floats(readFileSync(fileOf(name)));
    const bins = steps(260, 1790, 171).map(Math.round);
    /** The echo's spectrum over the chirp's, once the echo's 112 samples of lead are taken off. */
    const ratiosOf = ({ coPolar }) =>
      bins.map((bin) =>
        over(spectrumAt(coPolar.raw, bin / 4096, { isReal: true, from: 112 }), [chirp[bin], chirp[2048 + bin]]),
      );
    const spread = (values) => Math.sqrt(mean(values.map((value) => (value - mean(values)) ** 2)));
    const [real, ideal] = await Promise.all(
      [{ file: fileOf(name) }, undefined].map((one) => echoOf('sharad-raw', one)),
    );
    const ratios = ratiosOf(real);
    expect(spread(ratios.map(decibels))).toBeLessThan(0.5);
    expect(spread(ratios.map((ratio) => over(ratio, ratios[0])).map(([re, im]) => Math.atan2(im, re)))).toBeLessThan(
      0.05,
    );
    expect(spread(ratiosOf(ideal).map(decibels))).toBeGreaterThan(1.5);
    const energyOf = ({ coPolar }) => sum(coPolar.raw.map((value) => value * value));
    expect(energyOf(real) / energyOf(ideal)).toBeWithin(0.02, 1);
  });

  it.each([
    [new Uint8Array(9000), /has 9000 bytes, but a calibrated chirp of SHARAD has 16384/],
    [new Uint8Array(16384).fill(1, 4), /not its little-endian numbers/],
  ])('is refused if it is damaged, as in case %#', (bytes, message) => {
    const radar = { instrument: 'sharad', altitude: '300 km', response: { file: 'a.dat' } };
    expect(() => synthesizeEcho(parseScenario({ radar }, { files: { 'a.dat': bytes } }))).toThrow(message);
  });

  itWithData('is refused for another band', () =>
    expect(echoOf('marsis-4', { file: fileOf('p20tx_p20rx') })).rejects.toThrow(/from 14.9\d* to 25.0\d* MHz/),
  );
});
