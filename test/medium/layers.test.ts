import { expect, it } from 'vitest';
import { parseScenario, simulate } from '../../src/index.js';
import { buildMedium } from '../../src/scenario/build-medium.js';
import { criticalDensity } from '../support/physics.js';
import { chapman, chapmanFunction, sounding, uniform } from '../support/scenarios.js';

const files = {
  density: 'altitude (km),density (m^-3)\n100,2e9\n110,-5e9\n120,4e9\n140,4e9',
  rate: 'altitude (km),rate (s^-1)\n50,1e7\n100,1e5',
  field: 'altitude (km),east (nT),north (nT),up (nT)\n100,10,20,30\n200,30,0,-30',
};
const load = (inputs) => parseScenario(sounding({ altitude: 2000, ...inputs }), { files });
const mediumOf = (inputs) => buildMedium(load(inputs).resolve(), []);
const table = (file, more = {}) => ({ model: 'table', file, ...more });

it.each([
  [
    'gamma',
    [{ model: 'gamma', peakPlasmaFrequency: '1 MHz', base: '80 km', shape: '20 km' }],
    (criticalDensity(1e6) * 20e3 * Math.E ** 2) / 4,
  ],
  ['chapman', [chapman(1e10)], 1e10 * 12e3 * Math.sqrt(2 * Math.PI * Math.E)],
  ['uniform, past both ends of the path', [uniform(1e9, -50, 3000)], 1e9 * 2000e3],
  ['layers that overlap', [uniform(1e9, 10, 30), uniform(2e9, 20, 25)], 3e13],
  ['a table, whose negative row is zero', [table('density')], 11e13],
  ['part of a table', [table('density', { from: '115 km', to: '130 km' })], 5.5e13],
])('holds the exact electron content of %s', (_, layers, exact) => {
  expect(simulate(load({ layers })).tecPerM2 / exact).toBeWithin(1e-6, 1);
});

it.each([100, 130, 170])('holds the part of a Chapman layer that lies between the ground and %d km', (altitude) => {
  const tec = (layer) => simulate(sounding({ altitude, layers: [layer(1e10, 130, 60)] })).tecPerM2;
  expect(tec(chapman) / tec(chapmanFunction)).toBeWithin(1e-6, 1);
});

it('warns once of negative densities, and of a table that misses the path', () => {
  const warnings = (inputs) => simulate(load({ frequency: 2e7, ...inputs })).warnings;
  expect(warnings({ layers: [table('density'), table('density')] })).toEqual([
    expect.stringContaining('1 of 4 densities are negative'),
  ]);
  expect(warnings({ layers: [table('density')], altitude: 90 }).join()).toContain('adds no electrons');
});

it.each([
  [{ model: 'none' }, 0],
  [{ model: 'constant', rate: '2e5 s^-1' }, 2e5],
  [{ model: 'exponential', rate: '1e7 s^-1', altitude: '50 km', scaleHeight: '25 km' }, 1e7 / Math.E],
  [table('rate'), 1e6],
])('gives the collision rate of %j at 75 km', (collisions, rate) => {
  expect(mediumOf({ collisions }).collisions.at(75e3)).toBeWithin(1e-12 * rate, rate);
});

it('makes a field table linear between rows, and keeps its end values', () => {
  const medium = mediumOf({ field: table('field') });
  const at = (km) => Array.from(medium.field.at(km * 1e3), (tesla) => Number((tesla * 1e9).toFixed(9)));
  expect([0, 125, 900].map(at)).toEqual([
    [10, 20, 30],
    [15, 15, 15],
    [30, 0, -30],
  ]);
});

it.each([0, 2.5])('multiplies a table or a mars model by a factor of %d', (factor) => {
  const site = { solarZenithAngle: '93 deg' };
  for (const [layer, collisions] of [
    [table('density'), table('rate')],
    [{ model: 'mars' }, { model: 'mars' }],
  ]) {
    const plain = mediumOf({ site, layers: [layer], collisions });
    const scaled = mediumOf({ site, layers: [{ ...layer, factor }], collisions: { ...collisions, factor } });
    expect(scaled.density(130e3) / plain.density(130e3)).toBeWithin(1e-12, factor);
    expect(scaled.collisions.at(70e3) / plain.collisions.at(70e3)).toBeWithin(1e-12, factor);
  }
});
