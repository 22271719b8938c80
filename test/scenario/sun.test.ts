import { describe, expect, it } from 'vitest';
import { parseScenario, parseTrack, plan, simulate, sweep } from '../../src/index.js';
import { parseTime } from '../../src/units/time.js';
import { workspace } from '../support/command.js';
import { sounding } from '../support/scenarios.js';

const mars = (site, layer = {}) => sounding({ frequency: 2e7, layers: [{ model: 'mars', ...layer }], site });
const tec = (...args) => simulate(mars(...args)).tecPerM2;
/** MAVEN's occultation, whose label gives a zenith angle of 64.7°. Mars was at 1.412 AU, and the mean F10.7 was 88. */
const MAVEN = { time: '2016-08-23T19:31:00Z', latitude: '-76.57 deg', longitude: '81.60 deg' };
const STATED = { solarZenithAngle: '64.7 deg', sunDistance: '1.412 AU' };

describe('site.time', () => {
  it('gives the zenith angle, the distance and the activity', () => {
    expect(tec(MAVEN) / tec(STATED, { solarActivity: 88 })).toBeWithin(0.02, 1);
    const { site, ionosphere } = parseScenario(mars(MAVEN)).provenance().scenario;
    expect(Number.parseFloat(site.solarZenithAngle)).toBeWithin(0.3, 64.7);
    expect(Number.parseFloat(site.sunDistance)).toBeWithin(1e-3, 1.412);
    expect(ionosphere.layers[0].solarActivity).toBeWithin(3, 88);
  });

  it('gives way to what is stated', () => {
    const site = { solarZenithAngle: '10 deg', sunDistance: '1.6 AU' };
    expect(tec({ ...MAVEN, ...site }, { solarActivity: 150 })).toBe(tec(site, { solarActivity: 150 }));
  });

  it.each([new Date('2016-08-23T19:31:00Z'), '2016-236T19:31', '2016-08-23 21:31+02:00'])('may be %s', (time) => {
    expect(tec({ ...MAVEN, time })).toBe(tec(MAVEN));
  });

  it.each([
    [{ ...MAVEN, time: 2016 }, /site.time: must be a time such as/],
    [{ ...MAVEN, time: '08/09/2016' }, /site.time: "08\/09\/2016" is not a time/],
    [{ time: MAVEN.time }, /needs site.solarZenithAngle, with its unit, or else site.time, site.latitude and/],
  ])('refuses %j', (site, message) => expect(() => tec(site)).toThrow(message));

  it('says when the activity is a forecast', () => {
    const warned = (time, layer) => simulate(mars({ ...MAVEN, time }, layer)).warnings.join();
    expect(warned('2035-01-01')).toContain('a forecast');
    expect(warned('2035-01-01', { solarActivity: 100 }) + warned('2020-01-01')).toBe('');
  });

  it('is a range in a sweep', () => {
    const results = [...sweep(mars(MAVEN), ['site.time=2016-08-23T07:31..2016-08-24T07:31:3'])];
    expect(results[1]).toMatchObject({ inputs: { 'site.time': '2016-08-23T19:31:00.000Z' }, tecPerM2: tec(MAVEN) });
  });

  const times = ['2008-12-01T00:00:00Z', '2014-02-01T09:00:00Z'];
  const along = (scenario, rows) => Array.from(plan(scenario, rows, { bands: ['sharad'] }), (row) => row.tecPerM2);

  it.each(['time', 'site.time'])("is set by a track's column %s", (name) => {
    const expected = times.map((time) => tec({ ...MAVEN, time }));
    expect(along(mars(MAVEN), parseTrack([name, ...times].join('\n'), mars(MAVEN)))).toEqual(expected);
    const rows = times.map((time) => ({ [name]: time }));
    expect(along(mars(MAVEN), rows)).toEqual(expected);
  });

  it("says when a stated zenith angle overrules a track's time and place", () => {
    const warned = (site) => [...plan(mars(site), [MAVEN])][0].warnings.join().includes('solarZenithAngle is kept');
    expect([STATED, {}].map(warned)).toEqual([true, false]);
  });

  it('still leads the Sun in a scenario that provenance wrote out', () => {
    const rows = times.map((time) => ({ time }));
    expect(along(parseScenario(mars(MAVEN)).provenance().scenario, rows)).toEqual(along(mars(MAVEN), rows));
  });

  it("takes the place of a track's times when it is set on the command line", () => {
    const { json } = workspace({ 'a.json': mars(MAVEN), 't.csv': `time,altitude (km)\n${times[0]},400` });
    const [row] = json('plan', 'a.json', '--track', 't.csv', '--set', `site.time=${MAVEN.time}`);
    expect([row.tecPerM2, row.inputs]).toEqual([tec(MAVEN), { 'radar.altitude (km)': 400 }]);
  });
});

describe('a file of solar activity', () => {
  const HEADER = 'DATE,F10.7_ADJ,F10.7_DATA_TYPE,F10.7_OBS_CENTER81,F10.7_ADJ_CENTER81';
  const ROWS = ['2016-08-22,300,OBS,90,100', '2016-08-23,300,OBS,90,110', '2016-08-24,300,PRD,90,130'];
  const run = (time, lines = [HEADER, ...ROWS], solarActivity = { file: 'sw.csv' }) =>
    simulate(parseScenario(mars({ ...STATED, time }, { solarActivity }), { files: { 'sw.csv': lines.join('\n') } }));

  it.each([
    ['2016-08-22T00:00', 100],
    ['2016-08-23T12:00', 110],
    ['2016-08-23T18:00', 115],
  ])('gives the 81-day mean at 1 AU at %s', (time, solarActivity) => {
    expect(run(time)).toMatchObject({ tecPerM2: tec(STATED, { solarActivity }), warnings: [] });
    expect(run(time, [HEADER, ...ROWS.toReversed()]).tecPerM2).toBe(tec(STATED, { solarActivity }));
  });

  it('warns of a prediction', () => expect(run('2016-08-24').warnings.join()).toContain('predictions from 2016-08-24'));

  it.each([
    [['2016-08-26'], /has no row for 2016-08-26. Its rows run from 2016-08-22 to 2016-08-24/],
    [['2016-10-01', [HEADER, ...ROWS, '2017-01-01,1,OBS,1,99']], /has no row for 2016-10-01/],
    [[undefined], /needs site.time/],
    [['2016-08-23', ['DATE,F10.7_OBS', '2016-08-23,90']], /has no column F10.7_ADJ_CENTER81/],
    [['2016-08-23', [HEADER, ...ROWS, ROWS[0]]], /sw.csv:5: gives 2016-08-22 again/],
    [['2016-08-23', [HEADER, '2016-08-23,1,OBS,1,999.9']], /sw.csv:2: column "F10.7_ADJ_CENTER81": must be from 50/],
    [['2016-08-23', [], { path: 'sw.csv' }], /solarActivity.*file/],
    [['2016-08-23', [], 20], /solarActivity: must be from 50 to 400/],
  ])('refuses %j', (args, message) => expect(() => run(...args)).toThrow(message));
});

it('shows in run what the time has made of the Sun', () => {
  const { stdout } = workspace({ 'a.json': mars(MAVEN) }).succeed('run', 'a.json');
  expect(stdout).toMatch(/The Sun is 64\.\d° from the zenith and 1\.412 AU away, with F10\.7 at \d\d\./);
});

it('labels a plot over time with dates', () => {
  const { succeed, text } = workspace({ 'a.json': mars(MAVEN) });
  succeed('sweep', 'a.json', '--vary', 'site.time=2010-01-01..2020-01-01:3', '--plot', 'p.svg');
  expect(text('p.svg')).toContain('>2010-01-01<');
});

it('reads a time as toISOString writes it, on any day, and refuses a day that does not exist', () => {
  for (let day = 0; day < 800; day++) {
    const time = Date.UTC(2007, 5, 1 + day, 7 * day, 11 * day, 13 * day, 17 * day);
    const text = new Date(time).toISOString();
    expect([parseTime(text), parseTime(text.slice(0, -1))]).toEqual([time, time]);
  }
  for (const date of ['2009-02-29', '2009-04-31', '2009-01-00', '2009-13-01', '2009-00-10'])
    expect(() => parseTime(`${date}T10:00:00.000Z`)).toThrow('is not a time');
});
