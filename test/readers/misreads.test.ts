import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { fit, parseTrack, plan, simulate } from '../../src/index.js';
import { parseCoefficients } from '../../src/readers/coefficients.js';
import { parseProfile } from '../../src/readers/profile/profile.js';
import { parseTime } from '../../src/units/time.js';
import { fault, faultFile } from '../support/faults.js';
import { sounding, uniform } from '../support/scenarios.js';

const base = sounding({ layers: [uniform(1e10, 100, 200)] });
const textOf = (name) => readFileSync(faultFile(name), 'utf8');
const firstInputs = (text, columns) => [...plan(base, parseTrack(text, base, 't', { columns }))][0].inputs;
const profile = (text, options = {}, kind = 'density') => parseProfile({ name: 'p', text }, kind, options);

describe('a time', () => {
  it.each([
    '2017-Mar-09 04:30',
    '2017 MAR 09 04:30:00.000',
    '9-mar-2017\u00a04:30',
    'March 9, 2017 12:30+08:00',
    '2017/03/09 04:30 UTC',
  ])('is read from %s', (text) => expect(parseTime(text)).toBe(Date.UTC(2017, 2, 9, 4, 30)));

  it('may hold a leap second', () =>
    expect(parseTime('2016-12-31T23:59:60.5')).toBe(Date.UTC(2017, 0, 1, 0, 0, 0, 500)));

  it.each([
    '09/03/2017',
    '17-Mar-09',
    '09-Mar-17',
    '2017-Feb-30',
    '2017-Mar-09 04:30 TDB',
    '2017-Mar-09 4:30 PM',
    '2017-03',
    '',
  ])('is refused as %j', (text) => expect(() => parseTime(text)).toThrow('is not a time'));

  it.each([textOf('month.csv'), 'time lat(deg) lon(deg)\n2017-Mar-09 04:30 14 75', 'date,time\n09-Mar-2017,04:30'])(
    'has its month by name in %j',
    (text) => expect(firstInputs(text).time).toBe('2017-03-09T04:30:00.000Z'),
  );

  it.each(['UTC+8', 'UTC-03:30', 'local', 'MST', 'TDB', 'Asia/Shanghai'])('is refused under the heading %s', (zone) => {
    expect(() => firstInputs(textOf('zone.csv').replace('UTC+8', zone))).toThrow(
      `t:2: column "time (${zone})": is in "${zone}"`,
    );
    expect(() => [...plan(base, [{ [`time (${zone})`]: '2021-06-10 20:00' }])]).toThrow(`is in "${zone}"`);
  });

  it.each([
    ['UTC+8', '20:00+08:00'],
    ['UTC', '12:00'],
    ['yyyy-mm-ddThh:mm:ss.sssZ', '12:00'],
    ['ISO 8601, UT', '12:00'],
  ])('is read under the heading %s from %s', (zone, clock) => {
    expect(firstInputs(`"time (${zone})"\n2021-06-10T${clock}`).time).toBe('2021-06-10T12:00:00.000Z');
  });
});

describe("a track's columns", () => {
  it.each([
    [textOf('west.csv'), { 'longitude (deg)': 3 }],
    ['a,WLON\n1,60', { 'longitude (deg)': 'WLON' }],
    ['a,colatitude (deg)\n1,60', { latitude: 2 }],
    ['a,radius (km)\n1,3700', { altitude: 2 }],
    ['a,Sun elevation (deg)\n1,60', { sza: 2 }],
    ['a,local time\n1,2021-06-10T20:00', { time: 2 }],
  ])('cannot be named against their own heading in %j', (text, columns) => {
    expect(() => firstInputs(text, columns)).toThrow(/t:1: column .*counts another way/);
  });

  it("may have netCDF's units, but not its degrees_west", () => {
    expect(firstInputs(textOf('cf.csv'))).toMatchObject({
      'site.latitude (deg)': -31.5,
      'site.longitude (deg)': 142.25,
    });
    expect(() => firstInputs(textOf('cf.csv').replace('_east', '_west'))).toThrow(/degrees_west/);
  });
});

describe('a missing value', () => {
  it('brings a warning with its line, and is left out once it is stated', async () => {
    expect(simulate(await fault('fill')).warnings.join()).toMatch(/fill.csv:3: .*-999.99 .*"missing: MARK"/);
    const { oneWay, warnings } = simulate(await fault('fill', { 'field.missing': -999.99 }));
    expect(oneWay.rotationDeg).toBeWithin(1e-3, 14.229);
    expect(warnings).toEqual([]);
  });

  it.each([
    ['-1.0E+31', -1e31],
    ['nan', 'NaN'],
    ['', ''],
  ])('may be written %j', (cell, missing) => {
    expect(profile(`z (km),Ne (m^-3)\n1,1e9\n2,${cell}\n3,3e9`, { missing }).values).toEqual([[1e9, 3e9]]);
  });

  it('brings a warning in a track, and in measurements', () => {
    expect(parseTrack('field.up (nT)\n5\n9999.9', base).warnings.join()).toMatch(/track:3: .*may mark a missing/);
    const data = parseTrack('altitude (km),twoWay.rotationDeg\n300,1\n400,-999', base);
    expect(fit(base, data).warnings.join()).toMatch(/track:3: .*may mark a missing/);
  });
});

describe('a profile', () => {
  it('brings a warning if it looks like logarithms', async () => {
    expect(simulate(await fault('log')).warnings.join()).toMatch(/peaks at only 11.7 m\^-3.*logarithms/);
    expect(profile('z (km),nu (s^-1)\n50,7.7\n90,5.4', {}, 'collisions').warnings.join()).toContain('logarithms');
  });

  const byNumber = { columns: { altitude: 1, density: 3 }, units: { altitude: 'km', density: 'm^-3' } };

  it('may be ragged after the columns that are chosen by number, but not among them', () => {
    expect(profile(textOf('longrow.txt'), byNumber).values).toEqual([[1.192e11, 2.401e11, 3.89e11, 3.101e11]]);
    expect(() => profile(textOf('longrow.txt').replace('4.40', '    '), byNumber)).toThrow(/p:\d: has \d+ cells/);
  });

  it('may state that it holds radii, and is asked to if it seems to', async () => {
    const [columns, units] = [
      { radius: 3, density: 5 },
      { radius: 'km', density: 'cm^-3' },
    ];
    const stated = await fault('radius', {
      'ionosphere.layers.0': { model: 'table', file: 'radius.tab', columns, units },
    });
    // The trapezoids of 20 km.
    expect(simulate(stated).tecPerM2 / 1e15).toBeWithin(1e-6, 4.4);
    expect(simulate(await fault('radius')).warnings.join()).toContain('If those are radii');
  });

  it('is refused if its file holds a second table', async () => {
    await expect(async () => simulate(await fault('blocks'))).rejects.toThrow(/blocks.txt:15: .*several tables/);
    const header = 'z (km),Ne (m^-3)\n';
    expect(() => profile(`${header}1,1e9\n3,1e9\n5,1e9\n${header}2,2e9\n4,2e9`)).toThrow(/p:6: .*several tables/);
    expect(profile(`${header}3,1e9\n4,1e9\n# Lower down\n1,2e9\n2,2e9`).altitudes).toEqual([1e3, 2e3, 3e3, 4e3]);
  });
});

describe('Gauss coefficients', () => {
  const read = (text) => parseCoefficients({ name: 'c', text });
  const plain = read('1 0 -100 0\n1 1 20 30').snapshots;

  it.each([
    textOf('sigma.txt'),
    'l,m,h_nm (nT),g_nm (nT)\n1,0,0,-100\n1,1,30,20',
    'n m g dg h dh\n1 0 -100 0.5\n1 1 20 0.5 30 0.5',
  ])('are found by the header of %j', (text) => expect(read(text).snapshots).toEqual(plain));

  it.each([
    [textOf('sigma.txt').replace(/.*\n/, ''), /c:1: the fourth column is not h/],
    ['n m g(uT) h(uT)\n1 0 -100 0\n1 1 20 30', /c:1: .*in uT/],
  ])('are refused as %j', (text, message) => expect(() => read(text)).toThrow(message));

  it('may start at any degree, but are missed within it', () => {
    const rows = Array.from({ length: 17 }, (_, order) => `16 ${order} 1 ${Math.sign(order)}`);
    expect(read(rows.join('\n')).warnings).toEqual([]);
    expect(read(rows.slice(0, -1).join('\n')).warnings.join()).toContain('2 terms');
  });
});

// Work that went as the square of the length would take minutes.
it.each([' ', '1', '(', ',', '\r'])('comes to an end on a long run of %j', (sign) => {
  const run = sign.repeat(300_000);
  for (const text of [`z(km) Ne(m-3)${run}x\n1 2\n3 x`, `z (km),Ne (m-3)\n${run}x1,2\n3,4`])
    expect(() => profile(text)).toThrow(/^p:/);
});
