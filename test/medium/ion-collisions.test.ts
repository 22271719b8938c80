import { expect, it } from 'vitest';
import { fit, parseScenario, simulate, sweep, synthesizeEcho } from '../../src/index.js';
import { loadScenario } from '../../src/node/index.js';
import { buildMedium } from '../../src/scenario/build-medium.js';
import { resolve } from '../../src/scenario/scenario.js';
import { data, itWithData } from '../support/machine.js';

const SLAB = { model: 'uniform', density: '1e5 cm^-3', from: '100 km', to: '300 km' };
const CHAPMAN = { model: 'chapman', peakDensity: '1e5 cm^-3', peakAltitude: '150 km', scaleHeight: '20 km' };
const scenario = (electronTemperature, layer = SLAB, more = {}) => ({
  radar: { frequency: '5 MHz', altitude: '400 km' },
  ionosphere: { layers: [layer], electronTemperature },
  collisions: { model: 'none' },
  ...more,
});
const withTable = (text, keys = {}, layer = SLAB) =>
  parseScenario(JSON.stringify(scenario({ file: 'te.txt', ...keys }, layer)), { files: { 'te.txt': text } });
const rateAt = (one, km) => buildMedium(resolve(one), []).collisionRate(km * 1e3);

/** Nicolet's rate at 1000 K and 10⁵ cm⁻³: (34 + 4.18·4)·10⁵ / 10^4.5. */
const RATE = 160.39072;

it("adds Nicolet's rate to the air's, where there are electrons", () => {
  const air = scenario('1000 K', SLAB, { collisions: { model: 'constant', rate: '40 s^-1' } });
  expect(rateAt(air, 200)).toBeWithin(1e-4, 40 + RATE);
  expect([rateAt(air, 50), rateAt(scenario(undefined), 200)]).toEqual([40, 0]);
  expect(rateAt(scenario('0.08617333 eV'), 200)).toBeWithin(1e-4, RATE);
});

it('absorbs νX / 2cn nepers a metre in a uniform slab', () => {
  const x = (80.616 * 1e11) / 5e6 ** 2;
  const nepers = ((RATE * x) / (2 * 299792458 * Math.sqrt(1 - x))) * 200e3;
  expect(simulate(scenario('1000 K')).oneWay.absorptionDb).toBeWithin(1e-5, (nepers * 20) / Math.LN10);
});

it("gives the loss of a fine sum through a layer, in both solvers, in an echo and on a ray's slant", () => {
  let nepers = 0;
  for (let z = 5; z < 400e3; z += 10) {
    const height = (z - 150e3) / 20e3;
    const perCm3 = Math.max(1e-30, 1e5 * Math.exp(0.5 * (1 - height - Math.exp(-height))));
    const kelvin = 200 + (z / 400e3) * 1000;
    const x = (80.616e6 * perCm3) / 5e6 ** 2;
    const rate = ((34 + 4.18 * Math.log10(kelvin ** 3 / perCm3)) * perCm3) / kelvin ** 1.5;
    nepers += (10 * rate * x) / (2 * 299792458 * Math.sqrt(1 - x));
  }
  const twoWayDb = (2 * nepers * 20) / Math.LN10;
  const base = withTable('altitude (km),Te (K)\n0,200\n400,1200', {}, CHAPMAN);
  for (const edit of [{}, { 'solver.method': 'full-wave' }, { 'path.angle': '0.01 deg' }])
    expect(simulate(base.with(edit)).twoWay.absorptionDb).toBeWithin(1e-3, twoWayDb);
  expect(synthesizeEcho(base.with({ 'radar.instrument': 'marsis-4' })).truth.absorptionDb).toBeWithin(1e-3, twoWayDb);
});

it('never amplifies, however dense and cold the plasma', () => {
  for (const density of ['1e-300 m^-3', '1e20 m^-3']) {
    const rate = rateAt(scenario('10 K', { ...SLAB, density }), 200);
    expect(rate >= 0 && Number.isFinite(rate)).toBe(true);
  }
});

it('can be swept and fitted', () => {
  const [cold, warm] = sweep(scenario(undefined), ['ionosphere.electronTemperature=300,1000 K']);
  expect(warm.twoWay.absorptionDb).toBeWithin(1e-9, simulate(scenario('1000 K')).twoWay.absorptionDb);
  const rows = [{ 'twoWay.absorptionDb': cold.twoWay.absorptionDb, 'twoWay.absorptionDb error': 0.01 }];
  const { values } = fit(scenario('1000 K'), rows, { free: ['ionosphere.electronTemperature'] });
  expect(values['ionosphere.electronTemperature'].value).toBeWithin(0.1, 300);
});

it("reads Te from among other temperatures, also as IRI's own program lists them", () => {
  const listing =
    '  H    ELECTRON DENSITY   TEMPERATURES\n km   Ne/cm-3  Tn/K  Ti/K  Te/K\n100 1e3 -1 -1 -1\n150 1e5 500 600 900\n250 1e5 700 800 1100';
  expect(rateAt(withTable(listing, { missing: -1 }), 200)).toBeWithin(1e-4, RATE);
  expect(() => simulate(withTable(listing))).toThrow(/te.txt:3.*must be positive/);
});

itWithData("reads the temperatures of IRI's web listing", async () => {
  const iri = await loadScenario(scenario({ file: data('iri20051008.dat'), missing: -1 }));
  expect(rateAt(iri, 300)).toBeWithin(0.01, rateAt(scenario('1378.4 K'), 300));
});

it.each([
  [1000, /electronTemperature: 1000 has no unit/],
  ['0.1 K', /electronTemperature: must be from 10 K/],
  ['5 km', /electronTemperature: this is a temperature/],
  [{ file: 'a', colums: {} }, /unknown key "colums"/],
])('refuses %j by its cause', (given, message) => expect(() => simulate(scenario(given))).toThrow(message));

it('asks which column is meant where two could be', () =>
  expect(() => simulate(withTable('z (km),Temperature (K),Te (K)\n0,200,300'))).toThrow(
    /could each be the temperature/,
  ));
