// The mars models as a user gets them, against published data. Nothing here shares code with the calibration.
import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { echoes, fit, simulate } from '../../src/index.js';
import scatter from '../../src/medium/calibrated/scatter.json' with { type: 'json' };
import { loadScenario } from '../../src/node/index.js';
import { buildMedium } from '../../src/scenario/build-medium.js';
import { resolve } from '../../src/scenario/scenario.js';
import { data, itWithData } from '../support/machine.js';
import { median, steps } from '../support/physics.js';

const rowsOf = (name) =>
  readFileSync(data(name), 'utf8')
    .split('\n')
    .map((line) => line.trim().split(/[\s,]+/))
    .filter(([first]) => /^\d/.test(first));
const mars = (site = {}, layer = {}) => ({
  radar: { instrument: 'marsis-3', altitude: '400 km' },
  site,
  ionosphere: { layers: [{ model: 'mars', ...layer }] },
});

itWithData('loses within 2 dB rms of what MARSIS loses by day', async () => {
  const field = { model: 'crustal', file: data('langlais2019.txt') };
  const scenario = await loadScenario({ ...mars({}, { solarActivity: 93 }), field }, { partial: true });
  const sites = [-68, -77, -87].flatMap((lat) =>
    steps(0, 320, 9).map((lon) => ({ 'lat (deg)': lat, 'lon (deg)': lon })),
  );
  const lossAt = (angle) =>
    median(
      Array.from(
        echoes(
          scenario,
          sites.map((site) => ({ ...site, 'sza (deg)': angle })),
        ),
        ({ surface }) => surface.signalLossDb,
      ),
    );
  const night = lossAt(120);
  const misses = rowsOf('marsis-day-loss.csv').flatMap(([, angle, loss]) =>
    angle <= 95 ? lossAt(Number(angle)) - night - loss : [],
  );
  expect(misses).toHaveLength(14);
  expect(Math.hypot(...misses) / Math.sqrt(misses.length)).toBeLessThan(2);
});

/** The model's TEC over the measured one, from time and place alone, for each row of a SHARAD track up to 96°. */
function tecRatios(name) {
  const rows = rowsOf(`s_${name}_geom.tab`)
    .filter((row) => row[8] <= 96 && !row[1].includes('*'))
    .map(([, time, lat, lon, ground, craft, , , , distortion]) => ({
      time,
      'lat (deg)': Number(lat),
      'lon (deg)': Number(lon),
      'altitude (km)': craft - ground,
      tecPerM2: 0.29e16 * distortion,
    }));
  return fit(mars(), rows).points.map(({ model, measured }) => model / measured);
}

itWithData.each(['00792303', '01373501', '03334301', '06158901'])("gives day track %s's TEC within 10%", (name) =>
  expect(median(tecRatios(name))).toBeWithin(0.1, 1),
);

itWithData("gives the median terminator track's TEC within 20%, and nine rows in ten within the spread", () => {
  const tracks = ['00380501', '00384802', '00386502', '00388102', '00592101'].map(tecRatios);
  expect(median(tracks.map(median))).toBeWithin(0.2, 1);
  const deviations = tracks.flat().map((ratio) => Math.abs(Math.log(ratio)) / scatter.darkDensity);
  expect(deviations.filter((one) => one < 2).length / deviations.length).toBeWithin(0.05, 0.95);
  expect(deviations.filter((one) => one < 1).length / deviations.length).toBeWithin(0.15, 0.68);
});

const placeOf = ([, time, latitude, longitude]) => ({
  time,
  latitude: `${latitude} deg`,
  longitude: `${longitude} deg`,
});

itWithData("gives each of MARSIS's delays within 30%, with an offset of 3.5 µs", () => {
  // The row at 101° may hold the echo of the polar cap's base.
  const rows = rowsOf('marsis-delays.csv').filter((row) => Math.round(row[5]) !== 101);
  expect(rows).toHaveLength(14);
  for (const row of rows) {
    const [, , , , km, angle, megahertz, delay] = row;
    const { twoWay } = simulate({
      ...mars(placeOf(row)),
      radar: { frequency: `${megahertz} MHz`, altitude: `${km} km` },
    });
    expect((twoWay.excessDelayUs + 3.5) / delay, `${angle}°`).toBeWithin(0.3, 1);
  }
});

itWithData('predicts the fades of real echoes by day, which it was not fitted to, as the manual says', async () => {
  const field = { model: 'crustal', file: data('langlais2019.txt') };
  const scenario = await loadScenario({ ...mars(), radar: { instrument: 'marsis-4' }, field }, { partial: true });
  const rows = rowsOf('marsis-fades.csv').filter((row) => row[6] === '5');
  const track = rows.map(([, time, lat, lon, km]) => ({
    time,
    'lat (deg)': lat,
    'lon (deg)': lon,
    'altitude (km)': km,
  }));
  const aboutPassMean = (values) =>
    values.map((value, at) => {
      const pass = values.filter((_, other) => rows[other][0] === rows[at][0]);
      return value - pass.reduce((sum, one) => sum + one) / pass.length;
    });
  const predicted = aboutPassMean(Array.from(echoes(scenario, track), ({ surface }) => -surface.signalLossDb));
  const measured = aboutPassMean(rows.map((row) => Number(row[7])));
  const dot = (a, b) => a.reduce((sum, value, at) => sum + value * b[at], 0);
  const depth = dot(measured, predicted) / dot(predicted, predicted);
  const correlation = depth * Math.sqrt(dot(predicted, predicted) / dot(measured, measured));
  const manual = readFileSync('docs/measurements.md', 'utf8');
  expect(manual).toMatch(new RegExp(`By day.* ${correlation.toFixed(2)} ± .* ${depth.toFixed(1)} ± `));
});

itWithData.each([
  ['maven-rose-20160823.csv', '2016-08-23T19:31', 64.7, ([km, density]) => [km * 1e3, Number(density)]],
  ['mgs-19981224.csv', '1998-12-24', 80, (row) => [Number(row[1]), Number(row[4])]],
])('gives the peak of %s within 10%, and its TEC within 20%', (name, time, angle, read) => {
  const medium = buildMedium(resolve(mars({ time, solarZenithAngle: `${angle} deg` })), []);
  const levels = rowsOf(name)
    .map(read)
    .filter(([altitude]) => altitude > 95e3 && altitude < 400e3);
  const [measured, model] = [
    levels.map(([, density]) => density),
    levels.map(([altitude]) => medium.density(altitude)),
  ];
  const content = (densities) =>
    densities.slice(1).reduce((sum, density, at) => sum + density * (levels[at + 1][0] - levels[at][0]), 0);
  expect(Math.max(...model) / Math.max(...measured)).toBeWithin(0.1, 1);
  expect(content(model) / content(measured)).toBeWithin(0.2, 1);
});

itWithData('gives collisions within a factor of 1.5 of the median air at 90–120 km', () => {
  const perDensity = 1e-13 / 7.31e-26;
  const profiles = [
    rowsOf('msl-entry-20120806.csv')
      .map(([, km, density]) => [km, density * perDensity])
      .reverse(),
    rowsOf('spicam-20040221.tab').map(([km, density]) => [km, density * perDensity]),
    rowsOf('spirit-entry-collisions.csv'),
  ];
  const { collisions } = buildMedium(resolve(mars({ solarZenithAngle: 0 })), []);
  for (const km of steps(90, 120, 16)) {
    const rates = profiles.flatMap((rows) => {
      const above = rows.findIndex(([altitude]) => altitude > km);
      if (above < 0) return [];
      const [[low, from], [high, to]] = rows.slice(above - 1);
      return from * (to / from) ** ((km - low) / (high - low));
    });
    expect(Math.abs(Math.log(collisions.at(km * 1e3) / median(rates)))).toBeLessThan(Math.log(1.5));
  }
});
