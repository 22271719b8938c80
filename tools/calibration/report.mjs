// Prints the figures of docs/measurements.md, and draws its pictures.
import { readFileSync } from 'node:fs';
import { median } from 'mathjs';
import { linspace } from '../../src/base/search.js';
import { INSTRUMENTS } from '../../src/echo/instruments.js';
import { COLOURS, DASHED, linePanel } from '../../src/figures/panel.js';
import { rootMeanSquare } from '../../src/fitting/weights.js';
import { MARS, MARS_MEAN_SUN_DISTANCE, marsCollisions } from '../../src/medium/mars.js';
import { densityFactor } from '../../src/medium/mars-scatter.js';
import { decimalYear, solarActivityAt, solarCycleWarnings } from '../../src/medium/solar-cycle.js';
import { DEGREES_PER_RADIAN } from '../../src/plasma/constants.js';
import { AIR, airAt, DELAYS, LAST_SURE_DEG, LOSSES, lossCurve, medianLoss, PROFILES, TRACKS, tecOf } from './data.mjs';
import { readSolarFlux } from './files.mjs';
import { DATA, draw, MODEL, zip } from './pictures.mjs';

const ZENITH = { label: 'Solar zenith angle (deg)' };

const percent = (model, measured) => `${(100 * (model / measured - 1)).toFixed(1)}%`;
const thinned = (rows, most) => rows.filter((_, at) => at % Math.ceil(rows.length / most) === 0);

function losses() {
  const lit = LOSSES.filter(({ zenithDeg }) => zenithDeg <= 95);
  const misses = lossCurve(
    MARS,
    lit.map(({ zenithDeg }) => zenithDeg),
  ).map((loss, at) => loss - lit[at].measured);
  const [four, five] = [3, 4].map((band) => lossCurve(MARS, [70], INSTRUMENTS[`marsis-${band}`])[0]);
  console.table({
    'loss: rms miss (dB)': rootMeanSquare(misses),
    'loss: largest miss (dB)': Math.max(...misses.map(Math.abs)),
    'loss at night (dB)': medianLoss(MARS, 120),
    'power of frequency, 4 to 5 MHz at 70°': Math.log(five / four) / Math.log(5 / 4),
  });
  const angles = linspace(52, 134, 42);
  const series = [
    { ...DATA, points: LOSSES.map(({ zenithDeg, measured }) => [zenithDeg, measured]) },
    { ...MODEL, points: zip(angles, lossCurve(MARS, angles)) },
  ];
  const frame = { x: ZENITH, y: { label: 'Two-way loss, less the night’s (dB)' }, width: 640, height: 320 };
  draw('losses', { title: 'The surface echo of MARSIS at 4 MHz', panels: [linePanel(frame, series)] });
}

function delays() {
  const modelled = (one) => one.model(MARS, solarActivityAt(one.time));
  console.table(
    DELAYS.map((one) => ({ orbit: one.orbit, zenithDeg: one.zenithDeg, miss: percent(modelled(one), one.measured) })),
  );
  const points = (delayOf) => DELAYS.map((one) => [one.zenithDeg, delayOf(one)]);
  const legend = [
    { ...DATA, points: points(({ measured }) => measured) },
    { ...MODEL, dots: 'alone', hollow: true, points: points(modelled) },
  ];
  const frame = { x: ZENITH, y: { label: 'Two-way delay (µs)', domain: [0, 100] }, width: 640, height: 320 };
  const subtitle = 'At 5 MHz up to 90°, and at 4 MHz beyond. The upper point at 116° is at 3 MHz.';
  draw('delays', {
    title: 'How late the surface echo of MARSIS comes',
    subtitle,
    legend,
    panels: [linePanel(frame, legend)],
  });
}

/** As a user gets them: with the activity from the date alone. */
function tracks() {
  const modelled = (row) => tecOf(MARS, row, solarActivityAt(row.time));
  const dayOf = (rows) => new Date(rows[0].time).toISOString().slice(0, 10);
  const isSure = ({ zenithDeg }) => zenithDeg <= LAST_SURE_DEG;
  const isInSpread = (row) =>
    Math.abs(Math.log(row.measured / modelled(row))) <= Math.log(densityFactor(2, row.zenithDeg / DEGREES_PER_RADIAN));
  const shareInSpread = (rows) => (rows.filter(isInSpread).length / rows.length).toFixed(2);
  const rowsBy = (isDay) => TRACKS.filter((track) => track.isDay === isDay).flatMap(({ rows }) => rows);
  console.table({
    'rows within the spread, by day': shareInSpread(rowsBy(true)),
    'at the terminator': shareInSpread(rowsBy(false).filter(isSure)),
    'beyond it': shareInSpread(rowsBy(false).filter((row) => !isSure(row))),
  });
  console.table(
    TRACKS.map(({ name, rows, isFitted }) => {
      const own = rows.some(isSure) ? rows.filter(isSure) : rows;
      const angles = own.map((row) => row.zenithDeg);
      const missOf = (tec) => percent(1, median(own.map((row) => row.measured / tec(row))));
      return {
        name,
        isFitted,
        day: dayOf(rows),
        angles: [Math.min(...angles), Math.max(...angles)].map(Math.round).join('–'),
        measured: median(own.map((row) => row.measured)).toExponential(2),
        miss: missOf(modelled),
        missWithFile: missOf((row) => tecOf(MARS, row)),
      };
    }),
  );
  const panels = TRACKS.map(({ name, rows, isFitted }) => {
    const shown = thinned(rows, 90);
    const series = (style, tec) => ({ ...style, points: shown.map((row) => [row.zenithDeg, tec(row) / 1e15]) });
    const highest = Math.max(...shown.map((row) => Math.max(row.measured, modelled(row)))) / 1e15;
    const y = { label: 'TEC (10¹⁵ m⁻²)', domain: [0, 1.1 * highest] };
    const title = `${name}, ${isFitted ? 'fitted' : 'left out'}`;
    return linePanel({ title, x: ZENITH, y, width: 245, height: 220, marginLeft: 56 }, [
      series(DATA, (row) => row.measured),
      series(MODEL, modelled),
    ]);
  });
  draw('tracks', { title: 'Electron content along ten SHARAD tracks', panels, columns: 4 });
}

function profiles() {
  const fine = linspace(80, 280, 401);
  console.table(
    PROFILES.map(({ name, measured, model, altitudesKm, contentOf }) => {
      const [curve, peak] = [model(MARS, fine), Math.max(...measured)];
      return {
        name,
        peak: peak.toExponential(2),
        peakMiss: percent(Math.max(...curve), peak),
        peakKm: [altitudesKm[measured.indexOf(peak)], fine[curve.indexOf(Math.max(...curve))]]
          .map(Math.round)
          .join(' / '),
        spanKm: [altitudesKm[0], altitudesKm.at(-1)].map(Math.round).join('–'),
        tec: contentOf(measured).toExponential(2),
        tecMiss: percent(contentOf(model(MARS)), contentOf(measured)),
      };
    }),
  );
  const panels = PROFILES.map(({ name, measured, model, altitudesKm }) => {
    const inView = (densities, kms) =>
      zip(
        densities.map((density) => density / 1e9),
        kms,
      ).filter(([, km]) => km <= fine.at(-1));
    const frame = {
      title: name,
      x: { label: 'Density (10⁹ m⁻³)' },
      y: { label: 'Altitude (km)' },
      width: 300,
      height: 340,
    };
    return linePanel(frame, [
      { ...DATA, points: inView(measured, altitudesKm) },
      { ...MODEL, points: inView(model(MARS, fine), fine) },
    ]);
  });
  draw('profiles', { title: 'Radio occultations, with their zenith angles', panels });
}

function air() {
  const ratios = linspace(90, 120, 61)
    .map(airAt)
    .map(({ model, measured }) => model(MARS) / measured);
  console.table({ 'air at 90–120 km: least ratio': Math.min(...ratios), 'and most': Math.max(...ratios) });
  const collisions = marsCollisions(MARS_MEAN_SUN_DISTANCE);
  const colours = [COLOURS.blue, COLOURS.green, COLOURS.black];
  const sets = AIR.map(({ name, rows }, at) => ({
    ...DATA,
    name,
    colour: colours[at],
    points: rows.map(([km, rate]) => [rate, km]),
  }));
  const model = { ...MODEL, points: linspace(0, 140, 71).map((km) => [collisions.at(km * 1e3), km]) };
  const x = { label: 'Collision rate (s⁻¹)', type: 'log', domain: [300, 5e10] };
  const panel = linePanel({ x, y: { label: 'Altitude (km)' }, width: 640, height: 340 }, [...sets, model]);
  draw('air', { title: 'Collisions, from the density of the air', legend: [...sets, MODEL], panels: [panel] });
}

function solarCycles() {
  const { times, values, observedUntil } = readSolarFlux();
  const days = zip(times, values);
  const [observed, predicted] = [true, false].map((isPast) => days.filter(([time]) => time < observedUntil === isPast));
  const fitted = observed.filter(([time]) => solarCycleWarnings(time).length === 0);
  const misses = (rows) => rows.map(([time, value]) => solarActivityAt(time) / value - 1);
  console.table({
    'F10.7: rms miss': rootMeanSquare(misses(fitted)),
    'F10.7: largest miss': Math.max(...misses(fitted).map(Math.abs)),
    'forecast: rms from the table’s': rootMeanSquare(misses(predicted)),
  });
  const series = (style, rows) => ({ ...style, points: rows.map(([time, value]) => [decimalYear(time), value]) });
  const built = linspace(times[0], times.at(-1), 500).map((time) => [time, solarActivityAt(time)]);
  const legend = [
    series({ name: 'observed', colour: COLOURS.grey, wide: true }, thinned(observed, 600)),
    series({ name: 'predicted by CelesTrak', colour: COLOURS.black, dash: DASHED }, predicted),
    series({ ...MODEL, name: 'built in' }, built),
  ];
  const panel = linePanel(
    { x: { label: 'Year' }, y: { label: 'F10.7 at 1 AU (sfu)' }, width: 640, height: 300 },
    legend,
  );
  draw('sun', { title: 'Solar activity, as the mean of 81 days', legend, panels: [panel] });
}

for (const section of [losses, delays, tracks, profiles, air, solarCycles]) section();
console.log('Scatter:', JSON.parse(readFileSync('src/medium/calibrated/scatter.json', 'utf8')));
