import { expect, it } from 'vitest';
import { parse } from 'yaml';
import { parseScenario, parseTrack, plan, simulate } from '../src/index.js';
import { buildMedium } from '../src/scenario/build-medium.js';
import { fault } from './support/faults.js';
import { chapman, collect, sounding } from './support/scenarios.js';

// Each test takes the setting out of the message itself, so advice that misleads would fail it.

function refusalOf(attempt) {
  try {
    attempt();
  } catch (error) {
    return error.message;
  }
  throw new Error('it was not refused');
}
/** The quoted YAML in a message that starts with this key, with the user's own knowledge put in its blanks. */
const settingIn = (message, key, fill = (text) => text) => parse(fill(new RegExp(`"(${key}: .*?)"`).exec(message)[1]));

const tecOf = (text, keys = {}) =>
  simulate(parseScenario(sounding({ layers: [{ model: 'table', file: 'p', ...keys }] }), { files: { p: text } }))
    .tecPerM2;
/** 10⁹ m⁻³ over 100 km */
const TEC = 1e14;

it.each([
  ['z (km),ne\n100,1000\n200,1000', 'units', (text) => text.replace('UNIT', 'cm^-3')],
  ['z (km),foo (cm^-3)\n100,1000\n200,1000', 'columns', (text) => text.replace('NAME or NUMBER', 'foo')],
  ['z (km),fN2 (Hz)\n100,283930.2\n200,283930.2', 'columns', (text) => text.replace('NAME or NUMBER', '2')],
  ['z (km),ne (m^-3),density (m^-3)\n100,5,1e9\n200,5,1e9', 'columns', (text) => text.replace('NUMBER', '3')],
  ['z (km),fp\n100,283.9302\n200,283.9302', 'units', (text) => text.replace('UNIT', 'kHz')],
  ['z (km)\tne (cm^-3)\n100\t1,000\n200\t1,000', 'decimal', (text) => text.replace('comma', 'point')],
])('leads from the table %j to its TEC, by way of %s', (text, key, fill) => {
  const message = refusalOf(() => tecOf(text));
  expect(tecOf(text, settingIn(message, key, fill)) / TEC).toBeWithin(1e-5, 1);
});

it('leads from a power of ten in a name to a unit that holds it', () => {
  const [text, columns] = ['z (km),Ne/1e3 (cm^-3)\n100,1\n200,1', { density: 2 }];
  const [, form] = /"(10\^N .*?)"/.exec(refusalOf(() => tecOf(text, { columns })));
  expect(tecOf(text, { columns, units: { density: form.replace('N', '3') } })).toBeWithin(1, TEC);
});

it("leads from Earth's coefficients to Earth's radius", async () => {
  const { message } = await fault('earth-dipole').catch((error) => error);
  const scenario = await fault('earth-dipole', { 'site.radius': settingIn(message, 'radius').radius });
  expect(buildMedium(scenario.resolve(), []).field.at(300e3)[2] * 1e9).toBeWithin(0.05, -40_036.6);
});

it('leads from a warning of reflection to the solver that gives the loss', async () => {
  const [, path, value] = /Use (solver\.method): ([\w-]+)\./.exec(simulate(await fault('below-gyro')).warnings.join());
  expect(simulate(await fault('below-gyro', { [path]: value })).twoWay.absorptionDb).toBeWithin(0.005, 2.054);
});

it("leads from a chirp that is not used to a plan for the scenario's own radar", async () => {
  const input = sounding({ frequency: 4e6, layers: [chapman(1e10)] });
  const snr = async (pulseLength) => {
    const scenario = { ...input, radar: { ...input.radar, bandwidth: '1 MHz', pulseLength } };
    const [, band] = /The band "(\w+)"/.exec((await collect(plan(scenario, [{}])))[0].warnings.join());
    return (await collect(plan(scenario, [{}], { bands: [band] })))[0].bands[band].snrDb;
  };
  expect((await snr('1 ms')) - (await snr('0.1 ms'))).toBeWithin(1e-9, 10);
});

const base = parseScenario(sounding({ frequency: 5e6, layers: [chapman(1e10)], up: 100 }));

it.each([
  ['radar.frequency', '5 mHz', /Did you mean (\w+)\?/, (unit) => ['radar.frequency', `5 ${unit}`]],
  ['field.up', '100 NT', /Did you mean "(\w+)"/, (unit) => ['field.up', `100 ${unit}`]],
  ['field.upp', '100 nT', /Did you mean "(\w+)"/, (key) => [`field.${key}`, '100 nT']],
])('leads from %s = %s to what was meant', (path, value, advice, follow) => {
  const [, suggested] = advice.exec(refusalOf(() => simulate(base.with({ [path]: value }))));
  expect(simulate(base.with(Object.fromEntries([follow(suggested)])))).toEqual(simulate(base));
});

it.each([
  ['a number with no unit', () => simulate(base.with({ 'radar.altitude': 400_000 }))],
  ['a column with no unit', () => tecOf('z,ne (m^-3)\n1,1\n2,1')],
  ['a name between two others', () => simulate(base.with({ 'radar.instrument': 'marsis-5' }))],
  ['a field that points west', () => simulate(base.with({ 'field.west': '5 nT' }))],
  ['a field that points south', () => simulate(base.with({ 'field.south': '5 nT' }))],
  ['a colatitude', () => parseTrack('colatitude (deg)\n5', base)],
  ['a west longitude', () => parseTrack('west longitude (deg)\n5', base)],
  ['a colatitude in a scenario', () => simulate(base.with({ 'site.colatitude': '5 deg' }))],
])('offers no guess for %s', (_, attempt) => {
  expect(refusalOf(attempt)).not.toMatch(/Did you mean|\d km|: km\}/);
});
