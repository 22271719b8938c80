import { expect, it } from 'vitest';
import { parseScenario } from '../../src/index.js';
import { loadScenario } from '../../src/node/index.js';
import { buildMedium } from '../../src/scenario/build-medium.js';
import { fault } from '../support/faults.js';
import { data, itWithData } from '../support/machine.js';
import { sounding } from '../support/scenarios.js';

function fieldOf(scenario, km = 0) {
  const warnings = [];
  const nanotesla = Array.from(buildMedium(scenario.resolve(), warnings).field.at(km * 1e3), (tesla) => tesla * 1e9);
  return { nanotesla, warnings };
}
const input = (field, site) =>
  sounding({ field: { model: 'crustal', ...field }, site: { latitude: '0 deg', longitude: '0 deg', ...site } });
const EARTH = { radius: '6371.2 km' };
const fromText = (text, field = {}, site = EARTH) =>
  fieldOf(parseScenario(input({ file: 'c', ...field }, site), { files: { c: text } }));
function expectField({ nanotesla }, expected, tolerance) {
  for (const [axis, value] of expected.entries()) expect(nanotesla[axis]).toBeWithin(tolerance, value);
}

const COF = '2020.0 WMM-2020 12/10/2019\n1 0 -100 0 -2 0\n1 1 10 30 1 4\n9999999999999999\n9999999999999999';
const SHC = '# IGRF\n1 1 2 2 1 2020.0 2025.0\n 2020.0 2025.0\n1 0 -100 -110\n1 1 10 15\n1 -1 30 50';
const TABLE =
  '# IGRF\nc/s deg ord DGRF IGRF SV\ng/h n m 2015.0 2020.0 2020-25\ng 1 0 0 -100 -2\ng 1 1 0 10 1\nh 1 1 0 30 4';

// At 0° N, 0° E on the reference sphere, east is −h₁¹, north is −g₁⁰, and up is 2 g₁¹.
it.each([COF, SHC, TABLE])('carries the coefficients of %j to the stated epoch', (text) => {
  expectField(fromText(text, { epoch: 2020 }), [-30, 100, 20], 1e-9);
  expectField(fromText(text, { epoch: 2022.5 }), [-40, 105, 25], 1e-9);
  expect(fromText(text, { epoch: 2025 }).warnings).toEqual([]);
  expect(() => fromText(text, { epoch: 2026 })).toThrow(/field\.epoch: c holds the years from 20.. to 2025/);
});

it('needs an epoch only where the file has several', () => {
  expectField(fromText(COF), [-30, 100, 20], 1e-9);
  expect(() => fromText(SHC)).toThrow(/field\.epoch/);
  expect(fromText('6371.2\n1 0 1\n1 1 0 0', { epoch: 2020 }).warnings.join()).toContain('field.epoch is not used');
});

it('reads rows that are marked g or h, and a radius in words', () => {
  const field = fromText('Model, ref surface =3393.5 km\ng\t1\t0\t-100\ng\t1\t1\t10\nh\t1\t1\t30', {}, {});
  expectField(field, [-30, 100, 20], 1e-9);
  expect(field.warnings).toEqual([]);
});

it('stops at the closing nines', async () => {
  expectField(fieldOf(await fault('closing-nines'), 300), [-3919.8, 15_796.4, -41_716.3], 0.06);
});

it("does not put one planet's field on another's radius in silence", async () => {
  await expect(fault('earth-dipole')).rejects.toThrow(/site\.radius: is missing/);
  const stated = fieldOf(await fault('earth-dipole', { 'site.radius': '3393.5 km' }));
  expect(stated.warnings.join()).toContain('site.radius may be for another planet');
  expect(() => fromText('1 0 1\n1 1 0 0')).toThrow(/field\.referenceRadius: is missing/);
  expect(fromText(COF, { referenceRadius: '6378 km' }).warnings.join()).toContain('6371.2 km');
});

const published = async (name, field, site) =>
  fieldOf(await loadScenario(input({ file: data(name), ...field }, site)), 300);

itWithData.each([2025, 2028])('IGRF14 and WMM, which are made apart, agree within 30 nT in %i', async (epoch) => {
  const site = { ...EARTH, latitude: '50 deg' };
  const [igrf, wmm] = [await published('IGRF14.shc', { epoch }, site), await published('WMM.COF', { epoch }, site)];
  expectField(igrf, wmm.nanotesla, 30);
  expect(igrf.nanotesla[2]).toBeLessThan(-35_000);
  expect([igrf.warnings, wmm.warnings]).toEqual([[], []]);
});

itWithData('the models of Morschhauser and Langlais agree with G110 within 10 nT over a strong field', async () => {
  const site = { latitude: '-50 deg', longitude: '180 deg' };
  const { nanotesla } = await published('g110.txt', {}, site);
  const langlais = await published('langlais2019.txt', {}, site);
  expectField(langlais, nanotesla, 10);
  expect(langlais.warnings).toEqual([]);
  expectField(await published('morschhauser2014.dat', { referenceRadius: '3393.5 km' }, site), nanotesla, 10);
});
