import { describe, expect, it } from 'vitest';
import { sweep, synthesizeEcho } from '../../src/index.js';
import { logChapmanFunction, marsCollisions, marsLayers } from '../../src/medium/mars.js';
import { loadScenario } from '../../src/node/index.js';
import { ASTRONOMICAL_UNIT } from '../../src/plasma/constants.js';
import { buildMedium } from '../../src/scenario/build-medium.js';
import { resolve } from '../../src/scenario/scenario.js';
import { example } from '../support/command.js';
import { DEG, steps } from '../support/physics.js';
import { collect, sounding } from '../support/scenarios.js';

const mars = (site = {}, more = {}) => sounding({ frequency: 2e7, layers: [{ model: 'mars', ...more }], site });

function peakOf(scenario) {
  const medium = buildMedium(resolve(scenario), []);
  const km = steps(80, 300, 2201).reduce((best, z) =>
    medium.density(z * 1e3) > medium.density(best * 1e3) ? z : best,
  );
  return { km, density: medium.density(km * 1e3) };
}

describe('the mars ionosphere', () => {
  it('peaks at about 1.5e11 m⁻³, at 125–135 km, with the Sun overhead', () => {
    const { km, density } = peakOf(mars({ solarZenithAngle: 0 }));
    expect(km).toBeWithin(5, 130);
    expect(density).toBeWithin(0.1e11, 1.5e11);
  });

  it('is denser and higher nearer the Sun, and grows with its activity', () => {
    const peak = (site, more) => peakOf(mars({ solarZenithAngle: 0, ...site }, more));
    const [near, far] = ['1.38 AU', '1.66 AU'].map((sunDistance) => peak({ sunDistance }));
    expect(near.density).toBeGreaterThan(far.density);
    expect(near.km / far.km).toBeWithin(0.01, Math.sqrt(1.66 / 1.38));
    const densities = [50, 80, 200, 400].map((solarActivity) => peak({}, { solarActivity }).density);
    expect(densities).toEqual(densities.toSorted((a, b) => a - b));
    expect(densities[0]).toBeGreaterThan(0);
  });

  it.each(['0.1 AU', '1.38 AU', '1.66 AU', '30 AU'])(
    'falls smoothly through the terminator at %s',
    async (sunDistance) => {
      const results = await collect(sweep(mars({ sunDistance }), ['site.solarZenithAngle=0..180 deg:721']));
      const ratios = results.slice(1).map((next, at) => next.tecPerM2 / results[at].tecPerM2);
      expect(Math.max(...ratios)).toBeLessThan(1 + 1e-6);
      expect(Math.max(...ratios.slice(1).map((next, at) => Math.abs(next - ratios[at])))).toBeLessThan(0.02);
    },
  );

  it('lifts the air with the layers, so that the collisions at each peak stay the same through the year', () => {
    const [near, far] = [1.38, 1.66].map((au) => {
      const distance = au * ASTRONOMICAL_UNIT;
      const [main, lower, meteoric] = marsLayers({ zenithAngle: 1, distance, activity: 80 });
      return [main, lower, meteoric].map(({ peakAltitude }) => marsCollisions(distance).at(peakAltitude));
    });
    for (const [at, rate] of near.entries()) expect(rate / far[at]).toBeWithin(1e-9, 1);
  });

  it('keeps the topside lit at the terminator, where the main peak has faded, and loses it once the shadow has passed', () => {
    const densityAt = (km, angle) =>
      buildMedium(resolve(mars({ solarZenithAngle: `${angle} deg` })), []).density(km * 1e3);
    expect(densityAt(133, 90) / densityAt(133, 0)).toBeLessThan(0.2);
    expect(densityAt(300, 90) / densityAt(300, 0)).toBeGreaterThan(0.7);
    // At 110° the planet's own shadow is R·(1/sin χ − 1) = 218 km high, and that of the air 150 km more.
    expect(densityAt(300, 110) / densityAt(300, 0)).toBeLessThan(0.01);
  });
});

it('ships a blackout that costs 10–21 dB at 4 MHz at night', async () => {
  expect(synthesizeEcho(await loadScenario(example('blackout'))).surface.signalLossDb).toBeWithin(5.5, 15.5);
});

it("gives Chapman's function its limits: sec χ for a large planet, and X·eˣ·K₁(X) at the horizon", () => {
  expect(Math.exp(logChapmanFunction(1e6, 60 / DEG))).toBeWithin(1e-4, 2);
  expect(Math.exp(logChapmanFunction(370, Math.PI / 2))).toBeWithin(
    1e-4,
    Math.sqrt((Math.PI * 370) / 2) * (1 + 3 / (8 * 370)),
  );
});

it("sums Chapman's function as a plain sum of small steps does, before the terminator and past it", () => {
  const [radius, step] = [613, 0.01];
  for (const degrees of [0, 20, 55, 80, 89.9, 90, 90.1, 97, 129]) {
    const cosine = Math.cos(degrees / DEG);
    const air = (along) => Math.exp(radius - Math.sqrt(radius ** 2 + 2 * along * radius * cosine + along ** 2));
    // Simpson's rule
    let sum = 0;
    for (let at = 0; at < 70_000; at++) sum += air(at * step) + 4 * air((at + 0.5) * step) + air((at + 1) * step);
    expect(logChapmanFunction(radius, degrees / DEG), `${degrees}°`).toBeWithin(1e-8, Math.log((sum * step) / 6));
  }
});
