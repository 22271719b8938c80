// Holds real MARSIS echoes against the loss that a user's run predicts. The fit never sees these echoes.
import { groups } from 'd3-array';
import { corr, mean, std } from 'mathjs';
import { COLOURS, linePanel } from '../../src/figures/panel.js';
import { echoes } from '../../src/index.js';
import { loadScenario } from '../../src/node/index.js';
import { cellsOf, dataPath } from './files.mjs';
import { DATA, draw, MODEL, zip } from './pictures.mjs';

const DAY_BAND = 'marsis-4';
const BANDS = { 4: 'marsis-3', 5: DAY_BAND };
const CRUSTAL = { model: 'crustal', file: dataPath('langlais2019.txt'), referenceRadius: '3393.5 km' };

/** The power's zero is arbitrary, so only its changes within a pass count. */
const centred = (values) => values.map((value) => value - mean(values));

async function predictedPower(rows, instrument, field) {
  const scenario = await loadScenario(
    { radar: { instrument }, ionosphere: { layers: [{ model: 'mars' }] }, field },
    { partial: true },
  );
  const track = rows.map(([, time, latitude, longitude, km]) => ({
    time,
    'latitude (deg)': latitude,
    'longitude (deg)': longitude,
    'altitude (km)': km,
  }));
  return centred(Array.from(echoes(scenario, track), ({ surface }) => -surface.signalLossDb));
}

async function passOf([orbit, rows]) {
  const column = (index) => rows.map((row) => Number(row[index]));
  const instrument = BANDS[column(6)[0]];
  return {
    orbit,
    isDay: instrument === DAY_BAND,
    latitudes: column(2),
    longitude: mean(column(3)),
    zenithDeg: mean(column(5)),
    measured: centred(column(7)),
    predicted: await predictedPower(rows, instrument, CRUSTAL),
    withNoField: await predictedPower(rows, instrument, { model: 'uniform' }),
  };
}

/** The depth is the slope of the measured power against the predicted. */
function agreement(passes, key = 'predicted') {
  const [measured, predicted] = ['measured', key].map((name) => passes.flatMap((pass) => pass[name]));
  const correlation = corr(measured, predicted);
  const [measuredDb, predictedDb] = [measured, predicted].map((values) => std(values, 'uncorrected'));
  return { correlation, depth: (correlation * measuredDb) / predictedDb, measuredDb, predictedDb };
}

/** Rows of one pass are not independent, so the errors come from leaving out whole passes (the jackknife). */
function summary(passes, key) {
  const partial = passes.map((_, at) => agreement(passes.toSpliced(at, 1), key));
  const errorOf = (name) =>
    Math.sqrt(passes.length - 1) *
    std(
      partial.map((one) => one[name]),
      'uncorrected',
    );
  const figures = { ...agreement(passes, key), correlationError: errorOf('correlation'), depthError: errorOf('depth') };
  return {
    passes: passes.length,
    rows: passes.flatMap(({ measured }) => measured).length,
    agreeing: passes.filter((pass) => agreement([pass], key).correlation > 0).length,
    ...Object.fromEntries(Object.entries(figures).map(([name, value]) => [name, Number(value.toFixed(2))])),
  };
}

const passes = await Promise.all(groups(cellsOf('marsis-fades.csv'), ([orbit]) => orbit).map(passOf));
const [day, night] = [true, false].map((isDay) => passes.filter((pass) => pass.isDay === isDay));
console.table({ day: summary(day), night: summary(night), 'day, with no field': summary(day, 'withNoField') });

const BY_DAY = { ...MODEL, name: 'predicted by day, at 5 MHz' };
const BY_NIGHT = { name: 'predicted past sunset, at 4 MHz', colour: COLOURS.blue };
const inOrder = [day, night].flatMap((own) => own.toSorted((a, b) => a.zenithDeg - b.zenithDeg));
const panels = inOrder.map(({ orbit, isDay, latitudes, longitude, zenithDeg, measured, predicted }, at) =>
  linePanel(
    {
      title: `${orbit}: ${longitude.toFixed(0)}° E, χ ${zenithDeg.toFixed(0)}°`,
      x: { label: 'Latitude (deg)', domain: [-14, 4], ticks: [-10, -5, 0] },
      y: { label: at % 5 === 0 ? 'Power (dB)' : '', domain: [-20, 13], ticks: [-10, 0, 10] },
      width: 200,
      height: 180,
      marginLeft: 48,
    },
    [
      { ...DATA, points: zip(latitudes, measured) },
      { ...(isDay ? BY_DAY : BY_NIGHT), points: zip(latitudes, predicted) },
    ],
  ),
);
draw('fades', {
  title: 'Faraday fades in real MARSIS echoes, orbit by orbit',
  subtitle:
    'The power of the surface echo about its mean in each pass. χ is the solar zenith angle. Nothing is fitted to these echoes.',
  legend: [DATA, BY_DAY, BY_NIGHT],
  panels,
  columns: 5,
});
