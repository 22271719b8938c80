import { take } from 'rxjs';
import { describe, expect, it } from 'vitest';
import { echoes, plan, simulate, synthesizeEcho } from '../../src/index.js';
import { fault } from '../support/faults.js';
import { C, criticalDensity, DEG, decibels, steps } from '../support/physics.js';
import { chapman, collect, sounding } from '../support/scenarios.js';
import { compressedAt, mean, powers } from '../support/signals.js';

const ALL = { compressed: true, crossPolar: true, corrected: true };
const echoOf = (inputs) => synthesizeEcho(sounding({ instrument: 'marsis-4', ...inputs }), ALL);
const energy = ({ raw }) => powers(raw).reduce((sum, power) => sum + power);
/** The radar equation at 400 km, for a sphere of Mars's radius a, whose cross-section is π·(a·h/(a + h))². */
const mirrorWatts = (watts, frequency) =>
  (watts * 10 ** 0.43 * (C / frequency) ** 2 * Math.PI * ((3393.5e3 * 4e5) / 3793.5e3) ** 2) /
  (4 * Math.PI) ** 3 /
  4e5 ** 4;

describe('in vacuum', () => {
  it.each([
    ['marsis-1', 3, 1.8e6, 1e6, 250e-6, 512],
    ['marsis-4', 3, 5e6, 1e6, 250e-6, 512],
    ['sharad', 10, 20e6, 10e6, 85e-6, 3600],
  ])(
    '%s records an up-chirp with the power of the radar equation',
    (instrument, watts, frequency, band, length, samples) => {
      const { coPolar, surface, sampleRateHz } = echoOf({ instrument });
      const expected = mirrorWatts(watts, frequency) / 9;
      expect(surface.powerDbw).toBeWithin(1e-6, decibels(expected));
      for (const figure of ['peakLossDb', 'peakDelayUs', 'signalLossDb']) expect(surface[figure]).toBeWithin(1e-4, 0);
      expect(coPolar.raw).toHaveLength(2 * samples);
      for (let sample = 0; sample < samples; sample++) {
        const time = coPolar.delayS + sample / sampleRateHz - 800e3 / C;
        const size = time > -1e-12 && time < length - 1e-12 ? -1 : 0;
        const phase = Math.PI * (band / length) * (time - length / 2) ** 2 - (2 * Math.PI * frequency * 800e3) / C;
        expect(coPolar.raw[2 * sample] / Math.sqrt(expected)).toBeWithin(1e-4, size * Math.cos(phase));
        expect(coPolar.raw[2 * sample + 1] / Math.sqrt(expected)).toBeWithin(1e-4, size * Math.sin(phase));
      }
    },
  );

  it('compresses to the width and sidelobes of a Hann weight', () => {
    const echo = echoOf({});
    const at = (cells) => decibels(compressedAt(echo, echo.coPolar, cells * 1e-6)) - echo.surface.powerDbw;
    expect(at(0)).toBeWithin(0.01, 0);
    // Harris 1978: 1.44 cells wide at −3 dB, with a highest sidelobe of −31.5 dB.
    for (const side of [-1, 1]) expect(at((side * 1.44) / 2)).toBeWithin(0.05, -3.01);
    expect(Math.max(...steps(2, 20, 400).map(at))).toBeWithin(0.5, -31.5);
  });

  /** dB against a mirror at each delay, less the top face's own echo, whose sidelobes would add to it. */
  function buried(thickness, lossTangent) {
    const top = { permittivity: 4, lossTangent };
    const echo = echoOf({ surface: { permittivity: 25, layers: [{ thickness: `${thickness} m`, ...top }] } });
    const face = echoOf({ surface: top }).coPolar.compressed;
    const compressed = echo.coPolar.compressed.map((value, at) => value - (face[at] ?? 0));
    return (time) => decibels(compressedAt(echo, { ...echo.coPolar, compressed }, time) / mirrorWatts(3, 5e6));
  }

  it('shows a buried layer at the right delay and strength', () => {
    const [thickness, lossTangent] = [1500, 0.002];
    const delay = (2 * thickness * 2) / C;
    const [top, bottom, absorbed] = [1 / 9, (3 / 7) ** 2, Math.exp(-2 * Math.PI * 5e6 * lossTangent * delay)];
    const first = (1 - top) ** 2 * bottom * absorbed;
    const at = buried(thickness, lossTangent);
    expect(at(delay)).toBeWithin(0.02, decibels(first));
    expect(at(delay - 3e-7)).toBeWithin(0.05, at(delay + 3e-7));
  });

  it('lengthens the window for a deep layer and its multiples, so that nothing wraps around', () => {
    const at = buried(30e3, 0);
    expect(at(120e3 / C)).toBeWithin(0.02, decibels((8 / 9) ** 2 * (3 / 7) ** 2));
    expect(at(240e3 / C)).toBeWithin(0.02, decibels(((8 / 9) ** 2 * (3 / 7) ** 4) / 9));
    expect(Math.max(...steps(-10e-6, 140e-6, 200).map(at))).toBeLessThan(-65);
  });

  it('loses what the curvature spreads, 1.84 dB from 800 km', async () => {
    expect(synthesizeEcho(await fault('curvature')).surface.powerDbw).toBeWithin(0.005, -110.88);
  });

  it('gives the SNR of the faces that the pulse cannot resolve, in an echo and in a plan', async () => {
    const scenario = await fault('thin-top-layer');
    const [{ bands }] = plan(scenario, [{}], { bands: ['marsis-3'] });
    for (const { snrDb } of [synthesizeEcho(scenario).surface, bands['marsis-3']])
      expect(snrDb).toBeWithin(0.05, 27.88);
  });

  it.each([1, 11.85, 40, 100, 160, 220])('has figures that its own samples bear out, under %f m of dust', (metres) => {
    const surface = { permittivity: 7, layers: [{ thickness: `${metres} m`, permittivity: 1.6 }] };
    const noise = { model: 'galactic' };
    const peakOf = (echo) =>
      decibels(Math.max(...steps(-2e-6, 4e-6, 241).map((at) => compressedAt(echo, echo.coPolar, at))));
    const [bare, dusty] = [{}, { surface }].map((ground) => ({
      ...echoOf(ground),
      ...echoOf({ ...ground, noise }).surface,
    }));
    expect(dusty.snrDb - bare.snrDb).toBeWithin(0.03, peakOf(dusty) - peakOf(bare));
    expect(dusty.powerDbw - bare.powerDbw).toBeWithin(0.1, decibels(energy(dusty.coPolar) / energy(bare.coPolar)));
    const [{ bands }] = plan(sounding({ surface }), [{}], { bands: ['marsis-4'] });
    expect(bands['marsis-4'].snrDb).toBeWithin(0.05, dusty.snrDb);
  });

  it('leaves out of those figures a face that it resolves', () => {
    const layers = [{ thickness: '1 m', permittivity: 1.6 }];
    const over = (surface) => echoOf({ surface, noise: { model: 'galactic' } }).surface;
    const deep = over({ permittivity: 80, layers: [...layers, { thickness: '1 km', permittivity: 3 }] });
    expect(deep.snrDb).toBeWithin(0.01, over({ permittivity: 3, layers }).snrDb);
  });

  it("takes the user's own instrument", () => {
    const radar = {
      frequency: '9 MHz',
      altitude: '400 km',
      bandwidth: '2.8 MHz',
      pulseLength: '100 µs',
      power: '40 dBm',
    };
    expect(synthesizeEcho({ radar }).surface.powerDbw).toBeWithin(1e-6, decibels(mirrorWatts(10, 9e6) / 9));
    expect(() => synthesizeEcho({ radar: { ...radar, sampleRate: '1 MHz' } })).toThrow(/would alias/);
    expect(() => synthesizeEcho({ radar: { ...radar, bandwidth: undefined } })).toThrow(/needs an instrument/);
  });
});

describe('through the ionosphere', () => {
  const day = { layers: [chapman(1.3e11)], up: 300, east: 100, rate: 'mars' };

  it('gives the ground truth that a single wave meets', () => {
    const { twoWay, tecPerM2 } = simulate(sounding({ instrument: 'marsis-4', ...day }));
    const { truth } = echoOf(day);
    expect(truth.tecPerM2).toBe(tecPerM2);
    for (const field of ['rotationDeg', 'ellipticityDeg', 'absorptionDb', 'polarizationLossDb', 'excessDelayUs'])
      expect(truth[field], field).toBeWithin(0.01, twoWay[field]);
  });

  it('shares all the energy between the two antennas without collisions', () => {
    const { coPolar, crossPolar } = echoOf({ ...day, rate: 'none' });
    expect(energy(crossPolar) / energy(coPolar)).toBeGreaterThan(0.1);
    expect((energy(coPolar) + energy(crossPolar)) / energy(echoOf({}).coPolar)).toBeWithin(2e-3, 1);
  });

  it('gives back the vacuum pulse when it is ideally corrected', () => {
    const echo = echoOf({ layers: day.layers });
    expect(echo.surface.peakLossDb).toBeGreaterThan(5);
    expect(decibels(compressedAt(echo, echo.corrected, 0))).toBeWithin(0.01, echoOf({}).surface.powerDbw);
  });

  it('follows a smeared echo with a longer window, and nothing wraps around', () => {
    const scenario = sounding({ instrument: 'marsis-4', layers: [chapman(criticalDensity(4.45e6), 130, 25)] });
    const [own, long] = [512, 2 ** 15].map((samples) =>
      synthesizeEcho({ ...scenario, radar: { ...scenario.radar, samples } }, ALL),
    );
    expect(own.coPolar.raw.length / 2).toBeGreaterThan(512);
    const offset = Math.round((own.coPolar.delayS - long.coPolar.delayS) * 1.4e6);
    const gaps = own.coPolar.compressed.map((value, at) => value - long.coPolar.compressed[at + 2 * offset]);
    expect(decibels(Math.max(...powers(gaps)) / Math.max(...powers(own.coPolar.compressed)))).toBeLessThan(-55);
  });

  it('brings no echo at frequencies that are cut off, and says what share they are', () => {
    const partly = echoOf({ layers: [chapman(criticalDensity(4.8e6))] });
    expect(partly.cutoffShare).toBeWithin(1e-4, 0.3);
    expect(partly.surface.signalLossDb).toBeWithin(0.02, -decibels(0.7));
    expect(energy(partly.coPolar) / energy(echoOf({}).coPolar)).toBeWithin(0.01, 0.7);
    expect(partly.truth.phaseRad.map((phase) => phase === null).lastIndexOf(true)).toBe(6);
    // No frequency arrives as late as the window's end, so anything there has wrapped around.
    expect(decibels(powers(partly.coPolar.raw).at(-1)) - partly.surface.powerDbw).toBeLessThan(-70);
    const wholly = echoOf({ layers: [chapman(criticalDensity(6e6))] });
    expect(wholly).toMatchObject({ status: 'cutoff', cutoffShare: 1, surface: null });
    expect(energy(wholly.coPolar)).toBe(0);
  });

  it('keeps its figures finite and right under hundreds of dB', () => {
    const inputs = { instrument: 'marsis-4', layers: [chapman(1e11, 50, 10)], rate: 1e9 };
    const { absorptionDb } = simulate(sounding(inputs)).twoWay;
    expect(absorptionDb).toBeGreaterThan(300);
    const { surface, coPolar } = echoOf(inputs);
    expect(surface.signalLossDb).toBeWithin(0.1, absorptionDb);
    expect(coPolar.raw.every(Number.isFinite)).toBe(true);
  });

  it("gives back a SHARAD echo's TEC within 10% from the phase of its samples", async () => {
    const { lusolve, multiply, transpose } = await import('mathjs');
    const site = { solarZenithAngle: '45 deg' };
    const [echo, vacuum] = [[{ model: 'mars' }], []].map((layers) => echoOf({ instrument: 'sharad', layers, site }));
    const phaseAt = ({ coPolar: { raw, delayS } }, offset) => {
      let [re, im] = [0, 0];
      for (let at = 0; at < raw.length; at += 2) {
        const turn = -2 * Math.PI * offset * (delayS - 800e3 / C + (at / 2) * 37.5e-9);
        re += raw[at] * Math.cos(turn) - raw[at + 1] * Math.sin(turn);
        im += raw[at] * Math.sin(turn) + raw[at + 1] * Math.cos(turn);
      }
      return Math.atan2(im, re);
    };
    const offsets = steps(-4.5e6, 4.5e6, 361);
    const phases = [];
    for (const offset of offsets) {
      const phase = phaseAt(echo, offset) - phaseAt(vacuum, offset);
      phases.push(phase + 2 * Math.PI * Math.round(((phases.at(-1) ?? phase) - phase) / (2 * Math.PI)));
    }
    // Campbell and Watters 2016: the phase is E·10¹⁶·f^−1.93, and TEC ≈ 0.29·E·10¹⁶.
    const terms = offsets.map((offset) => [1e16 * (20e6 + offset) ** -1.93, 1, offset / 1e6]);
    const [[distortion]] = lusolve(multiply(transpose(terms), terms), multiply(transpose(terms), phases));
    expect((0.29e16 * distortion) / echo.truth.tecPerM2).toBeWithin(0.1, 1);
    expect(phases[20] - phases[340]).toBeWithin(2 / DEG, echo.truth.phaseRad[2] - echo.truth.phaseRad[18]);
  });
});

describe('noise', () => {
  const noisy = (noise) => sounding({ instrument: 'marsis-4', layers: [chapman(5e10)], noise });
  const rows = Array(200).fill({ 'field.up (nT)': 30 });

  it.each([
    { model: 'temperature', temperature: '1e6 K', seed: 3 },
    { model: 'galactic', seed: 3 },
  ])('as measured in the samples gives the reported SNR, for %j', async (noise) => {
    const [clean] = await collect(echoes(noisy({ model: 'none' }), rows.slice(0, 1), ALL));
    const many = await collect(echoes(noisy(noise), rows, ALL));
    const measured = (stage, count) =>
      decibels(
        mean(
          many.flatMap(({ coPolar }) =>
            powers(coPolar[stage].map((value, at) => value - clean.coPolar[stage][at])).slice(0, count),
          ),
        ),
      );
    const { snrDb, rawSnrDb, powerDbw, peakDelayUs } = many[0].surface;
    expect(powerDbw - measured('raw', 512)).toBeWithin(0.05, rawSnrDb);
    expect(decibels(compressedAt(clean, clean.coPolar, peakDelayUs * 1e-6)) - measured('compressed', 160)).toBeWithin(
      0.15,
      snrDb,
    );
    if (noise.temperature) expect(measured('raw', 512)).toBeWithin(0.05, decibels(1.380649e-23 * 1e6 * 1.4e6));
  });

  it('follows the seed, and differs between rows, seeds and antennas', async () => {
    const run = (seed) => collect(echoes(noisy({ model: 'galactic', seed }), rows, ALL).pipe(take(2)));
    const [first, again, other] = [await run(1), await run(1), await run(2)];
    expect(again).toEqual(first);
    const starts = [...first, ...other].flatMap(({ coPolar, crossPolar }) => [coPolar.raw[0], crossPolar.raw[0]]);
    expect(new Set(starts).size).toBe(8);
  });
});

it('refuses a wrong row before the first echo', async () => {
  const track = [{ altitude: '300 km' }, { altitude: '-1 km' }];
  await expect(collect(echoes(sounding({ instrument: 'sharad' }), track).pipe(take(1)))).rejects.toThrow(
    /track row 1: .*cannot be negative/,
  );
});
