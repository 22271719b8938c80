import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { ionogram, simulate, synthesizeEcho } from '../src/index.js';
import { loadScenario } from '../src/node/index.js';
import { reference } from './support/command.js';
import { data, itWithData } from './support/machine.js';
import { appletonHartree, C, steps } from './support/physics.js';
import { chapmanFunction } from './support/scenarios.js';

const expected = JSON.parse(readFileSync('test/reference/expected.json', 'utf8'));

const profile = { 'ionosphere.layers.0.file': data('maven-rose-20160823.csv') };
const DATA_FILES = {
  'measured-profile': profile,
  'measured-profile-crustal': { ...profile, 'field.file': data('g110.txt') },
};

function check(cases, compute, set = {}) {
  for (const [name, fields] of Object.entries(cases)) {
    (name in DATA_FILES ? itWithData : it)(name, async () => {
      const result = compute(await loadScenario(reference(name), { set: { ...DATA_FILES[name], ...set } }));
      for (const [field, [value, tolerance]] of Object.entries(fields)) {
        const found = field.split('.').reduce((part, key) => part[key], result);
        expect(found, field).toBeWithin(tolerance, value);
      }
    });
  }
}

describe('stepped cases', () => check(expected.stepped, simulate));
describe('stepped cases, run full-wave', () => check(expected.stepped, simulate, { 'solver.method': 'full-wave' }));
describe('echo cases', () => check(expected.echo, synthesizeEcho));
describe('full-wave cases', () => check(expected['full-wave'], simulate));

const paths = JSON.parse(readFileSync('test/reference/paths/expected.json', 'utf8'));
const { slant } = paths;
const inFolder = (cases) => Object.fromEntries(Object.entries(cases).map(([name, one]) => [`paths/${name}`, one]));

describe('slant cases', () => {
  check(inFolder(slant), simulate);

  describe('with their delays held far closer than the reference asks', () => {
    const delays = Object.entries(slant).map(([name, one]) => [
      name,
      { 'oneWay.excessDelayUs': [one['oneWay.excessDelayUs'][0], 2e-3] },
    ]);
    check(inFolder(Object.fromEntries(delays)), simulate);
  });

  it.each(['stepped', 'full-wave'])("gives the two modes' mean delay at Earth's zenith, %s", async (method) => {
    const layers = [chapmanFunction(8e11, 300, 50), chapmanFunction(1e11, 110, 8)];
    const cycles = (frequency) =>
      steps(2e3, 998e3, 250).reduce((sum, altitude) => {
        const density = layers[0].at(altitude) + layers[1].at(altitude);
        const [one, other] = appletonHartree({ frequency, density, across: 18_000, along: 42_000 });
        return sum + (((one.re ?? one) + (other.re ?? other)) / 2 - 1) * 4e3 * (frequency / C);
      }, 0);
    const meanUs = ((cycles(30.001e6) - cycles(29.999e6)) / 2e3) * 1e6;
    const { oneWay } = simulate(
      await loadScenario(reference('paths/earth-zenith'), { set: { 'solver.method': method } }),
    );
    expect(oneWay.excessDelayUs).toBeWithin(2e-3, meanUs);
    expect(meanUs).toBeWithin(2e-3, slant['earth-zenith']['oneWay.excessDelayUs'][0]);
  });
});

describe('ionogram cases', () => {
  for (const [name, rows] of Object.entries(paths.ionogram)) {
    it.each(Object.entries(rows))(`${name} at %s MHz`, async (mhz, fields) => {
      const [row] = ionogram(await loadScenario(reference(`paths/${name}`)), { frequencies: `${mhz} MHz` });
      for (const [field, wanted] of Object.entries(fields)) {
        const found = field.split('.').reduce((part, key) => part[key], row);
        // Far closer than the reference asks, and about what its own rounding allows.
        if (Array.isArray(wanted)) expect(found, field).toBeWithin(0.02, wanted[0]);
        else expect(found, field).toBe(wanted);
      }
    });
  }
});
