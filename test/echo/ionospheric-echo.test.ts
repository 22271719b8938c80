import { expect, it } from 'vitest';
import { propagate, synthesizeEcho } from '../../src/index.js';
import { C, criticalDensity, decibels, steps } from '../support/physics.js';
import { chapman, sounding } from '../support/scenarios.js';

import { mean } from '../support/signals.js';

const WITH = { ionosphericEcho: true };
const energyOf = ({ raw }) => raw.reduce((sum, part) => sum + part * part, 0);

/** The Fourier transform of a channel at an offset from the centre, with time counted from the transmission. */
function spectrumAt({ raw, delayS }, sampleRate, offset) {
  let [re, im] = [0, 0];
  for (let at = 0; at < raw.length / 2; at++) {
    const angle = -2 * Math.PI * offset * (delayS + at / sampleRate);
    re += raw[2 * at] * Math.cos(angle) - raw[2 * at + 1] * Math.sin(angle);
    im += raw[2 * at] * Math.sin(angle) + raw[2 * at + 1] * Math.cos(angle);
  }
  return { size: Math.hypot(re, im), phase: Math.atan2(im, re) };
}

it("has a linear layer's exact phase, and the power that its rays' spreading leaves", () => {
  // X reaches 1 at L = 60 km·(f / 3 MHz)² under 300 km, and the echo is i·exp(−2ik·(100 km + 2L/3)).
  const ramp = { model: 'function', at: (z) => (criticalDensity(3e6) * Math.max(0, 3e5 - z)) / 6e4, marks: [3e5] };
  const echo = synthesizeEcho(sounding({ instrument: 'marsis-2', layers: [ramp] }), WITH);
  const mirror = synthesizeEcho(sounding({ instrument: 'marsis-2', surface: { permittivity: 4 } }));
  const depthAt = (frequency) => 6e4 * (frequency / 3e6) ** 2;
  // By Snell's law for shells, rays near the vertical spread as over ∫ (r₀/r)² dr/n. In the ramp, dr/n = 2L·dn.
  const [radar, rampTop] = [3793.5e3, 3693.5e3];
  const inRamp = (depth) =>
    mean(steps(0.005, 0.995, 100).map((n) => 2 * depth * (radar / (rampTop - depth * (1 - n * n))) ** 2));
  const spreadOver = (depth) => (1e5 * radar) / rampTop + inRamp(depth);
  for (const offset of steps(-4e5, 4e5, 12)) {
    const [own, vacuum] = [echo, mirror].map(({ coPolar }) => spectrumAt(coPolar, 1.4e6, offset));
    const [k, depth] = [(2 * Math.PI * (3e6 + offset)) / C, depthAt(3e6 + offset)];
    // The ground of the vacuum echo reflects −1/3.
    expect(own.size / vacuum.size / 3).toBeWithin(0.02, (4e5 * radar) / 3393.5e3 / spreadOver(depth));
    const miss = own.phase - vacuum.phase + Math.PI - (Math.PI / 2 - 2 * k * (1e5 + (2 / 3) * depth - 4e5));
    expect(Math.atan2(Math.sin(miss), Math.cos(miss))).toBeWithin(0.02, 0);
  }
  const { powerDbw, delayUs, earliestUs, latestUs } = echo.truth.ionosphericEcho;
  const delayAt = (frequency) => (2e6 * (1e5 + 2 * depthAt(frequency))) / C;
  expect([echo.status, echo.surface]).toEqual(['cutoff', null]);
  expect(earliestUs).toBeWithin(1, delayAt(2.5e6));
  expect(latestUs).toBeWithin(1, delayAt(3.5e6));
  const delays = steps(2.5e6, 3.5e6, 401).map(delayAt);
  const powers = steps(2.5e6, 3.5e6, 401).map((frequency) => spreadOver(depthAt(frequency)) ** -2);
  expect(delayUs).toBeWithin(1, mean(delays.map((delay, at) => delay * powers[at])) / mean(powers));
  expect(powerDbw).toBeWithin(0.05, decibels(energyOf(echo.coPolar) / 350));
});

it('shares between the antennas the power that each mode brings back', () => {
  const inputs = { layers: [chapman(3e11)], up: 3000, rate: 5e3, ellipticity: 45 };
  const options = { ...WITH, crossPolar: true };
  const [lossy, lossless] = [inputs, { ...inputs, rate: 'none' }].map((one) =>
    synthesizeEcho(sounding({ instrument: 'marsis-2', ...one }), options),
  );
  // RHCP is the ordinary wave here, and a circular antenna does not hear its own echo.
  const { lossDb } = [...propagate(sounding({ frequency: 3e6, ...inputs }), { mode: 'ordinary' })].at(-1);
  const [own, free] = [lossy, lossless].map(({ crossPolar }) => spectrumAt(crossPolar, 1.4e6, 0).size);
  expect(lossDb).toBeGreaterThan(2);
  expect(2 * decibels(free / own)).toBeWithin(0.05, lossDb);
  expect(energyOf(lossy.coPolar)).toBeLessThan(1e-12 * energyOf(lossy.crossPolar));
});

it("leaves the ground's echo as it was, in a wider window", () => {
  const scenario = sounding({ instrument: 'marsis-2', layers: [chapman(criticalDensity(2.8e6))], up: 50 });
  const [plain, both] = [{}, WITH].map((options) => synthesizeEcho(scenario, { ...options, corrected: true }));
  const { ionosphericEcho, ...truth } = both.truth;
  expect([both.surface, truth]).toEqual([plain.surface, plain.truth]);
  expect(ionosphericEcho.latestUs).toBeLessThan(1e6 * truth.vacuumDelayS);
  for (const offset of [0, 3e5]) {
    const [before, after] = [plain, both].map(({ coPolar }) => spectrumAt(coPolar, 1.4e6, offset));
    expect(after.size / before.size).toBeWithin(0.01, 1);
    expect(after.phase).toBeWithin(0.01, before.phase);
  }
  expect(energyOf(both.corrected)).toBe(energyOf(plain.corrected));
  expect(both.corrected.raw).toHaveLength(both.coPolar.raw.length);
});

it('adds nothing to a band that passes, and refuses a slant path', () => {
  const inputs = { instrument: 'marsis-4', layers: [chapman(1e10)], noise: { model: 'galactic' } };
  const [plain, both] = [{}, WITH].map((options) => synthesizeEcho(sounding(inputs), options));
  expect(both).toEqual({ ...plain, truth: { ...plain.truth, ionosphericEcho: null } });
  expect(() => synthesizeEcho(sounding({ ...inputs, path: { angle: '1 deg' } }), WITH)).toThrow(/vertical paths alone/);
});
