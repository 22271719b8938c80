import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { decodeText } from '../../src/node/decode.js';
import { parseProfile } from '../../src/readers/profile/profile.js';

const read = (text, options = {}, kind = 'density') => parseProfile({ name: 'p.csv', text }, kind, options);
const CLEAN = 'altitude (km),density (m^-3)\n100.5,1.2e11\n110,2.5e10\n120,0\n';
const VALUES = { altitudes: [100_500, 110_000, 120_000], values: [[1.2e11, 2.5e10, 0]] };
const headed = (header) => CLEAN.replace(/.*/, header);
const PER_CM3 = '100.5,120000\n110,25000\n120,0';

describe('a table as people save it', () => {
  it.each(
    Object.entries({
      commas: CLEAN,
      tabs: CLEAN.replaceAll(',', '\t'),
      semicolons: CLEAN.replaceAll(',', ';'),
      spaces: CLEAN.replaceAll(',', ' '),
      'aligned columns':
        '  Altitude [km]   Electron density [m-3]\n   100.5   1.2E+11\n   110.0   2.5E+10\n   120.0   0.0E+00',
      'decimal commas': CLEAN.replaceAll(',', ';').replaceAll('.', ','),
      'decimal commas in quotes': 'altitude (km),density (m^-3)\n"100,5","1,2e11"\n110,"2,5e10"\n120,0',
      'decimal commas between spaces': CLEAN.replaceAll(',', ' ').replaceAll('.', ','),
      'marks for thousands': 'altitude (m);density (cm^-3)\n100.500,0;120.000,0\n110.000,0;25.000,0\n120.000,0;0,0',
      'decimal commas beside exponents left as text':
        'altitude (km);density (m^-3)\n100,500;1.2E+11\n110,000;2.5E+10\n120,000;0',
      'each line in quotes': CLEAN.replace(/.+/g, '"$&"'),
      CRLF: CLEAN.replaceAll('\n', '\r\n'),
      CR: CLEAN.replaceAll('\n', '\r'),
      'a title, comments and blank rows': `Orbit 42, density by altitude\n\n# made 2016\n${CLEAN.replace('\n110', '\n,\n% gap\n110')}`,
      "Excel's separator line": `sep=;\n${CLEAN.replaceAll(',', ';')}`,
      'a header in a comment': `# ${CLEAN}`,
      capitals: CLEAN.toUpperCase(),
      'extra columns':
        'n,Ne (m^-3),Ne error (m^-3),note,Height (km)\n1,1.2e11,5,"a, b",100.5\n2,2.5e10,5,,110\n3,0,5,x,120',
      'falling altitudes': 'altitude (km),density (m^-3)\n120,0\n110,2.5e10\n100.5,1.2e11',
      Fortran: CLEAN.replaceAll('e1', 'D+1'),
      'units after underscores': `altitude_km,ne_cm3\n${PER_CM3}`,
      'units in square brackets': `z [km],Ne [cm-3]\n${PER_CM3}`,
      superscripts: headed('Altitude / km,Density (m⁻³)'),
      'a row of units': headed('altitude,density\nkm,m^-3'),
      'a scaled unit': 'altitude (km),density (10^4 cm^-3)\n100.5,12\n110,2.5\n120,0',
    }),
  )('gives the clean result with %s', (_, text) => {
    expect(read(text)).toEqual({ ...VALUES, warnings: [] });
  });

  it.each([
    [headed('a,b'), { columns: { altitude: 'a', density: 'B' }, units: { altitude: 'km', density: 'm^-3' } }],
    [PER_CM3, { columns: { altitude: 1, density: 2 }, units: { altitude: 'km', density: 'cm^-3' } }],
    ['altitude (m)\tdensity (cm^-3)\n100,500\t120,000\n110,000\t25,000\n120,000\t0', { decimal: 'point' }],
  ])('takes from the scenario what %j does not say', (text, options) => {
    expect(read(text, options)).toMatchObject(VALUES);
  });

  const accented = `Densité mesurée à 65°\n${headed('altitude (km),density (1/m³)')}`;
  const utf16 = Buffer.from(`\uFEFF${accented}`, 'utf16le');
  it.each(
    Object.entries({
      'UTF-8 with a BOM': Buffer.from(`\uFEFF${accented}`),
      'UTF-16': utf16,
      'UTF-16, big end first': Buffer.from(utf16).swap16(),
      'UTF-16 with no BOM': utf16.subarray(2),
      'Windows-1252': Buffer.from(accented, 'latin1'),
      gzip: gzipSync(accented),
    }),
  )('gives the clean result in %s', (_, bytes) => {
    expect(read(decodeText(bytes, 'p.csv', 1e6))).toMatchObject(VALUES);
  });
});

it('reads the layout of a MAVEN ROSE archive', () => {
  const record = (...fields) =>
    `${fields
      .map((field) => field.padStart(18))
      .join(' ')
      .padEnd(488)}\r\n`;
  const rest = ['1.0E+09', '2016-08-23T19:31:02.120', ...Array(20).fill('-7.657E+01')];
  const rows = [
    ['3.51E+03', '1.2E+02', '0.0E+00'],
    ['3.50E+03', '1.1E+02', '2.5E+10'],
    ['3.4905E+03', '1.005E+02', '1.2E+11'],
  ];
  const text =
    record('2016-08-23T19:31:00.000', '-76.57', '81.60', '64.7') + rows.map((row) => record(...row, ...rest)).join('');
  expect(text).toHaveLength(4 * 490);
  expect(read(text)).toMatchObject(VALUES);
});

it.each([
  [headed('altitude,density (m^-3)'), {}, /p\.csv:1: column "altitude": has no unit/],
  [CLEAN, { units: { altitude: 'm' } }, /is in km, but units\.altitude says m/],
  [headed('altitude (km),density (nT)'), {}, /this is a number density/],
  [headed('altitude (km),pressure (Pa)'), {}, /has no column for the density/],
  [PER_CM3, {}, /no header/],
  [CLEAN.replace('120,', '110,'), {}, /p\.csv:4: the altitude 110 km is on line 3 too/],
  [CLEAN.replace('2.5e10', 'NaN'), {}, /p\.csv:3: .*"NaN" is not a number/],
  [CLEAN.replace('2.5e10', '#N/A'), {}, /p\.csv:3: .*is not a number/],
  [CLEAN.replace('2.5e10', ''), {}, /p\.csv:3: .*is empty/],
  [CLEAN.replace('2.5e10', '2,5e10'), {}, /p\.csv:3: /],
  ['altitude (m)\tdensity (cm^-3)\n100,500\t120,000\n110,000\t25,000', {}, /thousands or for decimals/],
  ['altitude (km)\tdensity (m^-3)\n100,500\t1.2e11\n110,000\t0', {}, /thousands or for decimals/],
  ['altitude (km)\tdensity (cm^-3)\n100\t950\n110\t2.000\n120\t18.500', {}, /thousands or for decimals/],
  ['altitude (km);density (m^-3)\n100,5;1.25\n110;0', {}, /one decimal mark/],
  ['altitude (km),ne (m^-3),density (m^-3)\n1,2,3\n4,5,6', {}, /could each be the density/],
  [headed('altitude (km),density (m^-3)').split('\n', 1)[0], {}, /no rows of data/],
])('refuses %j', (text, options, message) => {
  expect(() => read(text, options)).toThrow(message);
});

it('refuses a table, a workbook or an archive past its limits', () => {
  expect(() => read(CLEAN + '1,1\n'.repeat(300_000))).toThrow(/more than 200000 rows/);
  expect(() => decodeText(Buffer.from('PK\x03\x04'), 'p.xlsx', 1e6)).toThrow(/Save the table as CSV/);
  expect(() => decodeText(gzipSync(Buffer.alloc(2 ** 22)), 'p.gz', 2 ** 20)).toThrow(/more than 1 MiB/);
});

it('says so when it sorts rows, drops a note or takes a component as zero', () => {
  expect(read(`${CLEAN}105,1`).warnings.join()).toContain('out of order');
  expect(read(`${CLEAN}Source: a model`).warnings.join()).toContain('p.csv:5');
  expect(read('z (m);ne (m^-3)\n62.000;2.5e9\n75.000;0').warnings.join()).toContain('could mark thousands');
  const field = read('altitude (km),Br (nT)\n0,5\n9,6', {}, 'field');
  expect(field.warnings.join()).toContain('no east or north column');
  expect(field.values.map(([first]) => Math.round(first * 1e9))).toEqual([0, 0, 5]);
});
