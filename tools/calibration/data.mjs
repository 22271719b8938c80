// The published measurements, each as a list of points with a `measured` value and a way to `model` it.
import { median } from 'mathjs';
import { BandResponse } from '../../src/echo/band-response.js';
import { INSTRUMENTS } from '../../src/echo/instruments.js';
import { MARS_MEAN_SUN_DISTANCE, MARS_RADIUS, marsCollisions, marsLayers } from '../../src/medium/mars.js';
import { marsSunDistanceAu } from '../../src/medium/mars-orbit.js';
import { Medium } from '../../src/medium/medium.js';
import { TableProfile } from '../../src/medium/profiles.js';
import { loadScenario, loadTrack } from '../../src/node/index.js';
import { ASTRONOMICAL_UNIT, DEGREES_PER_RADIAN } from '../../src/plasma/constants.js';
import { streamedResultOf } from '../../src/propagation/packet/stream.js';
import { Passband } from '../../src/propagation/ray/passband.js';
import { soundingOf } from '../../src/scenario/build-sounding.js';
import { inputsOf } from '../../src/scenario/overrides.js';
import { resolve } from '../../src/scenario/scenario.js';
import { measuredTable } from '../../src/tracks/measured-rows.js';
import { cellsOf, dataPath, readSolarFlux } from './files.mjs';

const rowsOf = (name) => cellsOf(name).map((cells) => cells.map(Number));

export const TERMINATOR_DEG = 85;

const flux = readSolarFlux();
const sunAt = (time, zenithDeg, activity = flux.at(time)) => ({
  zenithAngle: zenithDeg / DEGREES_PER_RADIAN,
  distance: marsSunDistanceAu(time) * ASTRONOMICAL_UNIT,
  activity,
});
const total = (values) => values.reduce((sum, value) => sum + value, 0);

// Air ---------------------------------------------------------------------------------------------------------------

/** Collisions per second for each kg/m³: 10⁻¹³ m³/s over the mass of CO₂. */
const RATE_PER_DENSITY = 1e-13 / 7.31e-26;

export const AIR = [
  ['Curiosity entry', rowsOf('msl-entry-20120806.csv').map(([, km, density]) => [km, density * RATE_PER_DENSITY])],
  ['SPICAM', rowsOf('spicam-20040221.tab').map(([km, , density]) => [km, density * RATE_PER_DENSITY])],
  ['Spirit entry', rowsOf('spirit-entry-collisions.csv')],
].map(([name, rows]) => ({ name, rows: rows.toSorted(([a], [b]) => a - b) }));

/** The median of the profiles that reach an altitude. */
export function airAt(km) {
  const reaching = AIR.filter(({ rows }) => rows[0][0] <= km && km <= rows.at(-1)[0]);
  const logRates = reaching.map(({ rows }) =>
    new TableProfile(
      rows.map(([altitude]) => altitude),
      rows.map(([, rate]) => Math.log(rate)),
    ).at(km),
  );
  return {
    km,
    measured: Math.exp(median(logRates)),
    model: (mars) => marsCollisions(MARS_MEAN_SUN_DISTANCE, mars).at(km * 1e3),
  };
}

// MARSIS losses -----------------------------------------------------------------------------------------------------

/** The losses are stated for F10.7 / (distance in AU)² = 40. */
const LOSS_ACTIVITY = 93;
const NIGHT_DEG = 120;
const south = await loadScenario(
  {
    radar: { instrument: 'marsis-3', altitude: '400 km' },
    field: { model: 'crustal', file: dataPath('langlais2019.txt'), referenceRadius: '3393.5 km' },
  },
  { partial: true },
);
/** A spiral over 68–87° S, with the golden angle between one site and the next. */
const sites = Array.from({ length: 15 }, (_, index) => {
  const site = { latitude: `${-68 - (19 * index) / 14} deg`, longitude: `${(137.5 * index) % 360} deg` };
  return soundingOf(south.with({ site }).resolve());
});

export function medianLoss(mars, zenithDeg, instrument = INSTRUMENTS['marsis-3']) {
  const sun = {
    zenithAngle: zenithDeg / DEGREES_PER_RADIAN,
    distance: MARS_MEAN_SUN_DISTANCE,
    activity: LOSS_ACTIVITY,
  };
  const [layers, collisions] = [marsLayers(sun, mars), marsCollisions(sun.distance, mars)];
  return median(
    sites.map((site) => {
      const medium = new Medium(layers, collisions, site.medium.field, site.medium.top);
      const response = new BandResponse(
        { ...site, medium },
        instrument,
        new Passband({ ...site, medium }),
        instrument.bandwidth,
      );
      return response.signalLossDb(response.band);
    }),
  );
}

/** The measured losses count from the night's level, so the model's do too. */
export function lossCurve(mars, anglesDeg, instrument) {
  const night = medianLoss(mars, NIGHT_DEG, instrument);
  return anglesDeg.map((angle) => medianLoss(mars, angle, instrument) - night);
}

export const LOSSES = rowsOf('marsis-day-loss.csv').map(([, zenithDeg, measured]) => ({ zenithDeg, measured }));

// MARSIS delays -----------------------------------------------------------------------------------------------------

/** In µs. The instrument and the ground's tail delay every echo by 3–4 µs, as two night orbits show. */
export const DELAY_OFFSET = 3.5;

export const DELAYS = cellsOf('marsis-delays.csv').map(([orbit, time, , , km, zenithDeg, megahertz, delay]) => {
  const vacuum = soundingOf(resolve({ radar: { frequency: `${megahertz} MHz`, altitude: `${km} km` } }));
  return {
    orbit,
    time: Date.parse(time),
    zenithDeg: Number(zenithDeg),
    megahertz: Number(megahertz),
    measured: Number(delay),
    /** The activity is by default the measured one. */
    model(mars, activity) {
      const sun = sunAt(this.time, this.zenithDeg, activity);
      const { field, top } = vacuum.medium;
      const medium = new Medium(marsLayers(sun, mars), marsCollisions(sun.distance, mars), field, top);
      return DELAY_OFFSET + streamedResultOf({ ...vacuum, medium }).twoWay.excessDelayUs;
    },
  };
});

// SHARAD tracks -----------------------------------------------------------------------------------------------------

const LEFT_OUT = ['06158901'];
/** The rows of a track are not independent, so each track counts as the medians of so many equal stretches. */
const STRETCHES = 9;
/** Past this angle the measured TEC drops to nothing, and at 100° the archive's correction ends. */
export const LAST_SURE_DEG = 96;

async function readTrack(name) {
  const table = measuredTable(await loadTrack(dataPath(`s_${name}_geom.tab`), { radar: {} }));
  const rows = table.measured[0].values
    .map((measured, row) => {
      const inputs = inputsOf(table.columns, table.row(row));
      const [time, zenithDeg] = [Date.parse(inputs.time), inputs['site.solarZenithAngle (deg)']];
      return { measured, time, zenithDeg, top: inputs['radar.altitude (km)'] * 1e3 };
    })
    .filter(({ measured }) => !Number.isNaN(measured));
  const middleOf = (own) =>
    Object.fromEntries(Object.keys(own[0]).map((key) => [key, median(own.map((row) => row[key]))]));
  const stretches = Array.from({ length: STRETCHES }, (_, index) =>
    middleOf(rows.slice((index * rows.length) / STRETCHES, ((index + 1) * rows.length) / STRETCHES)),
  );
  const middle = middleOf(rows);
  return {
    name,
    rows,
    stretches,
    middle,
    isDay: middle.zenithDeg < TERMINATOR_DEG,
    isFitted: !LEFT_OUT.includes(name),
  };
}

export const TRACKS = await Promise.all(
  [
    '00792303',
    '01373501',
    '03334301',
    '06158901',
    '00592101',
    '00380501',
    '00381801',
    '00384802',
    '00386502',
    '00388102',
  ].map(readTrack),
);

/** The model's TEC for a row or a stretch. The activity is by default the measured one. */
export const tecOf = (mars, { time, zenithDeg, top }, activity) =>
  total(marsLayers(sunAt(time, zenithDeg, activity), mars).map((layer) => layer.content(top)));

// Occultation profiles ----------------------------------------------------------------------------------------------

function profile(name, sun, rows, [fromKm, toKm]) {
  const kept = rows.filter(([km]) => km >= fromKm && km <= toKm).toSorted(([a], [b]) => a - b);
  const altitudesKm = kept.map(([km]) => km);
  return {
    name,
    altitudesKm,
    isDay: sun.zenithAngle < Math.PI / 2,
    measured: kept.map(([, density]) => density),
    model: (mars, kms = altitudesKm) => {
      const layers = marsLayers(sun, mars);
      return kms.map((km) => total(layers.map((layer) => layer.at(km * 1e3))));
    },
    /** By the trapezium rule. */
    contentOf: (densities) =>
      total(altitudesKm.slice(1).map((km, at) => 500 * (km - altitudesKm[at]) * (densities[at] + densities[at + 1]))),
  };
}

// Below 90–95 km the neutral air spoils an occultation.
export const PROFILES = [
  profile('MAVEN, 64.7°', sunAt(Date.UTC(2016, 7, 23, 19, 31), 64.7), rowsOf('maven-rose-20160823.csv'), [95, 400]),
  profile(
    'MGS, 80°',
    sunAt(Date.UTC(1998, 11, 24), 80, 135),
    rowsOf('mgs-19981224.csv').map(([, metres, , , density]) => [metres / 1e3, density]),
    [90, 400],
  ),
  profile(
    'Mars Express, 107°',
    sunAt(Date.UTC(2004, 3, 2), 107),
    rowsOf('mex-mars-20040402-night.csv').map(([, radius, , , , perCm3]) => [radius - MARS_RADIUS / 1e3, perCm3 * 1e6]),
    [90, 400],
  ),
];
