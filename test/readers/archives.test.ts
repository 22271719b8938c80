import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { parseScenario, simulate } from '../../src/index.js';
import { loadScenario } from '../../src/node/index.js';
import { parseProfile } from '../../src/readers/profile/profile.js';
import { fault } from '../support/faults.js';
import { data, itWithData } from '../support/machine.js';
import { sounding } from '../support/scenarios.js';

const read = (text, options = {}, kind = 'density') => parseProfile({ name: 'p', text }, kind, options);
const VALUES = { altitudes: [100e3, 110e3, 120e3], values: [[1e9, 2e9, 3e9]] };
const BY_NUMBER = { columns: { altitude: 1, density: 2 }, units: { altitude: 'km', density: 'cm^-3' } };
const ROWS = '\n100,1000\n110,2000\n120,3000';

it.each([
  ['iri', 1.476545e17],
  ['plasma-frequency', 1.459287e17],
  ['short', 1.70805e17],
  ['ragged', 1.33713e13],
  ['run-together', 1.476545e17],
  ['summary-row', 4.4225e15],
])('reads the table of %s as it stands', async (name, tec) => {
  expect(simulate(await fault(name)).tecPerM2 / tec).toBeWithin(1e-6, 1);
});

it.each(
  Object.entries({
    'a numbered legend and its ruler': [
      '1 Height, km\n2 Tn, K\n3 Ne, cm-3\n 1 2 3\n100 9 1000\n110 9 2000\n120 9 3000',
    ],
    'a legend in comments': [`# Column 1: altitude (km)\n# Column 2: density (cm^-3)${ROWS}`],
    'units in the cells': ['altitude,density\n100 km,1e3 cm^-3\n110000 m,2e9 m^-3\n120km,3000 cm⁻³'],
    'units in cells between spaces': ['altitude density\n100 km 1e9 m^-3\n110 km 2e9 m^-3\n120 km 3e9 m^-3'],
    'units and decimal commas in cells': ['altitude;ne (cm^-3)\n100,0 km;1000\n110,0 km;2000\n120,0 km;3000'],
    'one unknown name': [`Height (km),Nfit (cm^-3)${ROWS}`, { columns: { density: 2 } }],
    'a unit after an unknown name': [`alt_km,fit_cm3${ROWS}`, { columns: { density: 'fit_cm3' } }],
    'an ion beside the height': ['h (km),H+ (%),ne (cm^-3)\n100,1,1000\n110,1,2000\n120,1,3000'],
    'a curve that starts late and ends early': [`z (km),ne (cm^-3),x\n,,1${ROWS}\n,,2`],
    'other columns run together': [
      '100  9901000  1000\n110  990  10  2000\n120  990****  3000',
      { ...BY_NUMBER, columns: { altitude: 1, density: 4 } },
    ],
    'an overflow in every row': ['z(km) ne(cm-3) a b\n100 1000 5***\n110 2000 55****\n120 3000 5***'],
    'a count above the rows': ['3\n100 1000\n110 2000\n120 3000', BY_NUMBER],
  }),
)('reads a table with %s', (_, [text, options]) => {
  expect(read(text, options)).toMatchObject(VALUES);
});

it('warns of rows at the ends that have an altitude alone', () => {
  expect(read(`z (km),ne (cm^-3)${ROWS}\n130,`)).toEqual({ ...VALUES, warnings: [expect.stringContaining('p:5')] });
});

it.each([
  ['z (km),f (MHz)', { columns: { density: 2 } }],
  ['z (km),x', { columns: { density: 2 }, units: { density: 'MHz' } }],
  ['z_km,fp_MHz', {}],
])('turns the plasma frequencies under %s into densities', (header, options) => {
  // fp = 8.97866 Hz · √(N / m⁻³)
  expect(read(`${header}\n100,8.97866\n110,0`, options).values[0][0] / 1e12).toBeWithin(1e-6, 1);
});

it.each([
  ['z (km),density (kg/m3)', /not a unit of that/],
  ['z (km),fp (MHz)', /not a unit of that/],
  ['z (km),foE_MHz', /not a unit of that/],
  ['z (km),O+ (%)', /not a unit of that/],
  ['z (km),log10 Ne (cm^-3)', /logarithm/],
  ['z (km),Ne (log cm^-3)', /logarithm/],
  ['z (km),log(Ne)', /logarithm/],
  ['z (km),logNe', /logarithm/],
  ['z (km),lg_ne', /logarithm/],
  ['z (km),Ne/1e5 (cm^-3)', /power of ten/],
  ['z (km),Ne (x10^5)', /power of ten/],
])('does not let "units" overrule the header %s', (header, message) => {
  expect(() => read(header + ROWS, BY_NUMBER)).toThrow(message);
});

it.each([
  ['z(km) ne(cm-3) t\n100   500  10\n110100000  10\n120   500  10', /p:3: .*run together/],
  ['z(km) t ne(cm-3)\n100 20 30\n110 30\n120 20 30', /p:3: has 2 cells/],
  ["h' (km),fp (MHz)\n100,1\n110,2", /no column for the altitude/],
  ['altitude,ne (cm^-3)\n100 km,1\n110,2', /p:3: .*has no unit/],
  ['z (km),ne (cm^-3),x\n100,,1\n110,,2', /empty in every row/],
])('refuses %j', (text, message) => {
  expect(() => read(text)).toThrow(message);
});

it('takes radii for altitudes above site.radius', () => {
  const files = { p: 'radius (km),ne (m^-3)\n3490,1e9\n3690,1e9' };
  const run = (site) =>
    simulate(parseScenario(sounding({ altitude: 200, layers: [{ model: 'table', file: 'p' }], site }), { files }));
  expect(run({ radius: '3390 km' }).tecPerM2).toBeWithin(1, 1e14);
  expect(run({ radius: '3390 km' }).warnings.join()).not.toContain('site.radius');
  expect(run({}).warnings.join()).toContain('3393.5 km. Set site.radius');
});

it('warns of a collision table that misses the path', () => {
  const files = { p: 'z (km),nu (s^-1)\n50000,1e4\n90000,1e3' };
  const scenario = parseScenario({ ...sounding({}), collisions: { model: 'table', file: 'p' } }, { files });
  expect(simulate(scenario).warnings.join()).toContain('p lies outside the path');
});

describe('a field table', () => {
  const fieldOf = (text, options) =>
    read(text, options, 'field').values.map(([tesla]) => Number((tesla * 1e9).toFixed(3)));

  it.each([
    ['z (km),east (nT),north (nT),up (nT)', '3,4,-12'],
    ['z (km),north (nT),east (nT),down (nT)', '4,3,12'],
    ['z (km),B_south (nT),B_west (nT),B_down (nT)', '-4,-3,12'],
    ['z (km),Br (nT),Btheta (nT),Bphi (nT)', '-12,-4,3'],
    ['h (km),N (nT),E (nT),D (nT)', '4,3,12'],
    ['alt (km),magnitude (nT),dip (deg),declination (deg)', '13,67.380135,36.869898'],
    ['alt (km),D (deg),I (deg),X (nT),Y (nT),Z (nT),F (nT)', '36.869898,67.380135,4,3,12,13'],
  ])('is read from %s', (header, cells) => {
    expect(fieldOf(`${header}\n0,${cells}`)).toEqual([3, 4, -12]);
  });

  it('gives negative rotation where it points down, even if "columns" calls that up', async () => {
    const plain = simulate(await fault('down-column'));
    const misnamed = simulate(await fault('down-column', { 'field.columns': { up: 'down' } }));
    for (const { oneWay } of [plain, misnamed]) expect(oneWay.rotationDeg).toBeWithin(1e-3, -79.724);
    expect(plain.warnings).toEqual([]);
    expect(misnamed.warnings.join()).toContain('its sign is turned');
  });

  it('does not guess the frame of X, Y and Z', () => {
    const text = 'alt (km),X (nT),Y (nT),Z (nT)\n0,4,3,12';
    expect(() => fieldOf(text)).toThrow(/different frames/);
    expect(fieldOf(text, { columns: { north: 'X', east: 'Y', down: 'Z' } })).toEqual([3, 4, -12]);
    expect(read(text, { columns: { north: 'X', east: 'Y', up: 'Z' } }, 'field').warnings.join()).toContain(
      'Z points down',
    );
  });
});

describe('published tables', () => {
  const trapezoids = (points) =>
    points.slice(1).reduce((sum, [z, n], at) => sum + ((z - points[at][0]) * (n + points[at][1])) / 2, 0);
  const tecOf = async (layer) =>
    simulate(await loadScenario(sounding({ frequency: 50e6, altitude: 1000, layers: [{ model: 'table', ...layer }] })))
      .tecPerM2;

  itWithData.each(['day', 'night'])("Piggott's %s curve has the area under its own rows", async (curve) => {
    const file = data('piggott1965_data.csv');
    const first = curve === 'day' ? 0 : 2;
    const rows = readFileSync(file, 'utf8').trim().split(/\r?\n/).slice(1);
    const points = rows
      .map((row) => row.split(','))
      .filter((cells) => cells[first])
      .map((cells) => [+cells[first + 1], +cells[first]]);
    const columns = { altitude: `${curve}_ne_z`, density: `${curve}_ne` };
    expect((await tecOf({ file, columns, units: { altitude: 'm', density: 'm^-3' } })) / trapezoids(points)).toBeWithin(
      1e-9,
      1,
    );
  });

  itWithData("IRI's web listing is read by its legend", async () => {
    const file = data('iri20051008.dat');
    const rows = readFileSync(file, 'utf8')
      .split('\n')
      .filter((row) => /^\s*\d+\.\d/.test(row));
    const points = rows.map((row) => row.trim().split(/\s+/)).map(([km, density]) => [km * 1e3, +density]);
    expect((await tecOf({ file })) / trapezoids(points)).toBeWithin(1e-9, 1);
  });
});
