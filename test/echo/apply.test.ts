import fc from 'fast-check';
import { from, lastValueFrom, toArray } from 'rxjs';
import { describe, expect, it } from 'vitest';
import { compress } from '../../src/echo/chirp.js';
import { mixerOf } from '../../src/echo/mixer.js';
import { apply, synthesizeEcho } from '../../src/index.js';
import { instrumentOf } from '../../src/scenario/build-instrument.js';
import { resolve } from '../../src/scenario/scenario.js';
import { between, chapman } from '../support/scenarios.js';
import { powers, sum } from '../support/signals.js';

/** A window that opens 40 samples ahead of the echo through vacuum, and is long enough for any of these ionospheres. */
const windowOf = (samples, stepUs) => ({ start: `${-40.3 * stepUs} us`, from: 'datum', samples });
const MARSIS = { instrument: 'marsis-4', altitude: '400 km', window: windowOf(1024, 1 / 1.4) };
const SHARAD = { instrument: 'sharad-raw', altitude: '300 km', window: windowOf(3600, 0.0375) };

const through = (radar, density, up, east = 0) => ({
  radar,
  ionosphere: { layers: [chapman(density)] },
  field: { model: 'uniform', up: `${up} nT`, east: `${east} nT` },
});
const applied = (scenario, samples, options) => [...apply(scenario, [samples], options)][0];

function compressed(scenario, { delayS }, samples) {
  const instrument = instrumentOf(resolve(scenario).settings.radar);
  const length = samples.length / (instrument.sampling === 'real' ? 1 : 2);
  return compress(mixerOf(instrument, delayS, length).down(samples), instrument);
}

/** The largest difference between two complex echoes, over the second one's peak. */
const gap = (one, other) =>
  Math.sqrt(Math.max(...powers(one.map((part, at) => part - other[at]))) / Math.max(...powers(other)));

function gapsOf(scenario) {
  const vacuum = synthesizeEcho({ radar: scenario.radar }).coPolar;
  const { coPolar, corrected } = synthesizeEcho(scenario, { compressed: true, corrected: true });
  return [
    gap(compressed(scenario, vacuum, applied(scenario, vacuum.raw).samples), coPolar.compressed),
    gap(compressed(scenario, coPolar, applied(scenario, coPolar.raw, { inverse: true }).samples), corrected.compressed),
  ];
}

describe('on a vacuum echo it gives what echo does, and its inverse what corrected does', () => {
  it('in a band that holds a Faraday null', () => {
    const scenario = through(MARSIS, 1e11, 150);
    expect(synthesizeEcho(scenario).truth.polarizationLossDb).toBeGreaterThan(20);
    expect(Math.max(...gapsOf(scenario))).toBeLessThan(1e-3);
  });

  it.each([
    ['real samples', SHARAD],
    ['real samples whose carrier lies between two bins', { ...SHARAD, sampleRate: '26.3 MHz' }],
    [
      'real samples that are not aliased',
      { ...MARSIS, sampling: 'real', sampleRate: '14 MHz', window: windowOf(9000, 1 / 14) },
    ],
    ['an offset', { ...MARSIS, offset: '0.7 MHz' }],
    ['an elliptical antenna', { ...MARSIS, polarization: { angle: '20 deg', ellipticity: '-25 deg' } }],
  ])('for %s', (_, radar) => expect(Math.max(...gapsOf(through(radar, 1e11, 900, 300)))).toBeLessThan(1e-3));

  it("in a band that is partly cut off, within a ten-thousandth of the vacuum's peak", () => {
    const scenario = through({ ...MARSIS, instrument: 'marsis-2', window: windowOf(8192, 1 / 1.4) }, 1e11, 900, 300);
    const { cutoffShare, surface } = synthesizeEcho(scenario);
    expect(cutoffShare).toBeGreaterThan(0.3);
    expect(Math.max(...gapsOf(scenario)) * 10 ** (-surface.peakLossDb / 20)).toBeLessThan(1e-4);
  });

  it('in any field', () =>
    fc.assert(
      fc.property(
        fc.constantFrom(MARSIS, SHARAD),
        between(1e9, 1.4e11),
        between(-2000, 2000),
        between(0, 2000),
        (...given) => {
          expect(Math.max(...gapsOf(through(...given)))).toBeLessThan(1e-3);
        },
      ),
      { numRuns: 20 },
    ));
});

const SLAB = { model: 'uniform', density: '2e10 m^-3', from: '100 km', to: '300 km' };
const inSlab = { radar: MARSIS, ionosphere: { layers: [SLAB] }, collisions: { model: 'none' } };
/** The exact two-way group delay of that slab, in samples. */
const slabDelay = (hertz) => ((4e5 * 1.4e6) / 299792458) * (1 / Math.sqrt(1 - (80.616 * 2e10) / hertz ** 2) - 1);
const centreOf = (values) => sum(values.map((value, at) => value * at)) / sum(values);

/** A short Gaussian pulse at the band's centre. */
const pulseAt = (sample, length = 256) =>
  Float64Array.from({ length: 2 * length }, (_, at) => (at % 2 ? 0 : Math.exp(-(((at / 2 - sample) / 6) ** 2))));

describe('the window', () => {
  it('wraps nothing around, and names the padding that holds what is left out', () => {
    const cut = applied(inSlab, pulseAt(256 - slabDelay(5e6)));
    expect(cut.outsideShare).toBeWithin(0.05, 0.55);
    expect(Math.max(...powers(cut.samples).slice(0, 200))).toBeLessThan(1e-12);
    expect(cut.warnings.join()).toMatch(new RegExp(`^5\\d\\.\\d% .* pad: ${cut.neededPad} would hold it`));
    const whole = applied(inSlab, pulseAt(256 - slabDelay(5e6)), { pad: cut.neededPad });
    expect(whole.warnings).toEqual([]);
    expect(centreOf(powers(whole.samples))).toBeWithin(0.05, 256);
    expect(whole.samples.subarray(0, 512)).toEqual(cut.samples);
  });

  it('loses an early echo to the inverse, unless it is padded at the start', () => {
    const lost = applied(inSlab, pulseAt(30), { inverse: true });
    expect([lost.outsideShare > 0.99, lost.neededPad]).toEqual([true, 0]);
    const padBefore = lost.neededPadBefore;
    const { samples } = applied(inSlab, pulseAt(30), { inverse: true, padBefore });
    expect(centreOf(powers(samples)) - padBefore).toBeWithin(0.05, 30 - slabDelay(5e6));
    expect(sum(powers(samples))).toBeWithin(2e-3, sum(powers(pulseAt(30))));
  });

  it.each([MARSIS, SHARAD])('changes no sample in vacuum, whatever it holds', (radar) => {
    const noise = Float64Array.from({ length: 602 }, (_, at) => Math.sin(at * at));
    const { samples } = applied({ radar }, noise, { padBefore: 3 });
    const later = samples.length - noise.length;
    for (const [at, value] of noise.entries()) expect(samples[at + later]).toBeWithin(1e-6, value);
  });

  it('is empty, with a warning, where the whole band is cut off', () => {
    const { status, samples, warnings } = applied(through(MARSIS, 1e12, 0), pulseAt(30));
    expect([status, samples.length, samples.some(Boolean)]).toEqual(['cutoff', 512, false]);
    expect(warnings.join()).toContain('The whole band is cut off');
  });
});

describe('power', () => {
  it("has the energy, the delay and the width of the compressed echo's, also through a null", () => {
    const spreadOf = (values) =>
      Math.sqrt(sum(values.map((value, at) => value * (at - centreOf(values)) ** 2)) / sum(values));
    for (const scenario of [through(MARSIS, 1e11, 0), through(MARSIS, 1e11, 150), through(MARSIS, 6e10, 900, 900)]) {
      const [vacuum, exact] = [{ radar: MARSIS }, scenario].map((one) =>
        powers(synthesizeEcho(one, { compressed: true }).coPolar.compressed),
      );
      const blurred = [...applied(scenario, Float64Array.from(vacuum), { power: true }).samples];
      expect(sum(blurred) / sum(exact)).toBeWithin(0.01, 1);
      // The sampled chirp's own spectrum lies 1.4 kHz under the band's centre, which is worth up to a tenth of a sample.
      expect(centreOf(blurred)).toBeWithin(0.2, centreOf(exact));
      expect(spreadOf(blurred) / spreadOf(exact)).toBeWithin(0.1, 1);
      expect(Math.min(...blurred)).toBeGreaterThanOrEqual(0);
    }
  });

  it('is left as it is in vacuum', () => {
    const { samples } = applied({ radar: SHARAD }, Float64Array.of(0, 1, 5, 0), { power: true });
    for (const [at, value] of [0, 1, 5, 0].entries()) expect(samples[at]).toBeWithin(1e-6, value);
  });
});

describe('as a stream', () => {
  const track = [{ 'ionosphere.layers.0.density (m^-3)': 0 }, { 'ionosphere.layers.0.density (m^-3)': 2e10 }];

  it('takes a row of the track for each echo of an observable, in its own precision', async () => {
    const echoes = from([pulseAt(50), Float32Array.from(pulseAt(50))]);
    const [still, late] = await lastValueFrom(apply(inSlab, echoes, { track }).pipe(toArray()));
    expect(centreOf(powers(still.samples))).toBeWithin(0.01, 50);
    expect(centreOf(powers(late.samples))).toBeWithin(0.05, 50 + slabDelay(5e6));
    expect([still.samples.constructor, late.samples.constructor]).toEqual([Float64Array, Float32Array]);
  });

  it.each([
    [[pulseAt(9)], { track }, /the track has 2 rows, but there are 1 echoes/],
    [new Set([pulseAt(9), pulseAt(9), pulseAt(9)]), { track }, /there are more echoes/],
    [pulseAt(9), {}, /each echo must be a Float32Array/],
    [[Float32Array.of(1, 2, 3)], {}, /echo 0: has 3 numbers/],
    [[Float32Array.of(1, 2, 3, Number.NaN)], {}, /echo 0: sample 1 is NaN/],
    [[Float32Array.of(-120)], { power: true }, /linear, and not in dB/],
    [[], { power: true, inverse: true }, /cannot go together/],
    [[], { pad: 1.5 }, /pad: must be a whole number/],
  ])('refuses case %# by its cause', (echoes, options, message) =>
    expect(() => [...apply(inSlab, echoes, options)]).toThrow(message),
  );
});
