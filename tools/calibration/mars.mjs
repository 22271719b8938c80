// Fits the layers and the collisions together, and measures how far the data scatters about them.
import { leastSquares } from '../../src/fitting/least-squares.js';
import { Linearization } from '../../src/fitting/linearization.js';
import { rootMeanSquare } from '../../src/fitting/weights.js';
import { airAt, DELAYS, LAST_SURE_DEG, LOSSES, lossCurve, PROFILES, TERMINATOR_DEG, TRACKS, tecOf } from './data.mjs';
import { writeCalibrated } from './files.mjs';

/** Each value starts from a round textbook figure, and is held near it within the given relative error, if any. */
const PRIORS = {
  sun: { response: [1, 0.5], shadeScaleHeight: [7e3, 0.1] },
  // The air is held at its best fit, since it gives the default collisions of scenarios with layers of their own too.
  // Errors of 1, 0.2, 0.15 and 0.4 set it free, which moves the rate at 100 km by about 1%.
  air: { groundRate: [2.44e10, 0], lowScaleHeight: [11e3, 0], highScaleHeight: [6760, 0], bendAltitude: [54.7e3, 0] },
  main: { density: [1.5e11, 0.5], altitude: [128e3, 0.06], scaleHeight: [10e3, 0.2], swelling: [1, 0.7] },
  lower: { density: [5e10, 0.4], altitude: [108e3, 0.05], scaleHeight: [6e3, 0.3] },
  meteoric: { density: [2e9, 1], altitude: [85e3, 0], scaleHeight: [4e3, 0] },
  topside: { density: [1e10, 1], altitude: [185e3, 0.1], scaleHeight: [25e3, 0.4] },
  night: { density: [5e9, 0.5], altitude: [135e3, 0.07], scaleHeight: [15e3, 0.25] },
};

/** How far each kind of datum is trusted. These are relative, but for the loss in dB and the noise in m⁻³. */
const TRUST = {
  absorbingAir: 0.15,
  deepAir: 0.4,
  loss: 1.3,
  medianTec: 0.04,
  dayTec: 0.06,
  terminatorTec: 0.2,
  dayDelay: 0.15,
  darkDelay: 0.2,
  peak: 0.03,
  profileTec: 0.08,
  density: 0.15,
  noise: 1.5e9,
};
/** A profile's levels are not independent, so each profile counts as this many. */
const LEVELS = 10;
/** Each stretch of a track at the terminator shares its neighbours' weather, so such a track counts as this many. */
const TERMINATOR_STRETCHES = 3;
/** In m⁻². SHARAD's TEC jumps in steps of about this size, so a smaller one says only that there is little. */
const TEC_STEP = 3e14;

const NAMES = Object.entries(PRIORS).flatMap(([part, keys]) => Object.keys(keys).map((key) => [part, key]));

/** A parameter counts its value's prior errors from the prior, in the logarithm. */
function modelOf(parameters, digits = 17) {
  const model = Object.fromEntries(Object.keys(PRIORS).map((part) => [part, {}]));
  for (const [index, [part, key]] of NAMES.entries()) {
    const [prior, error] = PRIORS[part][key];
    model[part][key] = Number((prior * Math.exp(error * parameters[index])).toPrecision(digits));
  }
  return model;
}

const air = Array.from({ length: 13 }, (_, index) => airAt(10 + 10 * index));
const losses = LOSSES.filter(({ zenithDeg }) => zenithDeg <= 95);
const lossesOf = (mars) =>
  lossCurve(
    mars,
    losses.map(({ zenithDeg }) => zenithDeg),
  );
const tecMiss = (mars, stretch) => Math.log(tecOf(mars, stretch) / stretch.measured);

const delayMiss = (mars, delay) => Math.log(delay.model(mars) / delay.measured);

function trackResiduals(mars, { isDay, middle, stretches }) {
  if (isDay)
    return [tecMiss(mars, middle) / TRUST.medianTec, ...stretches.map((one) => tecMiss(mars, one) / TRUST.dayTec)];
  const weight = Math.sqrt(TERMINATOR_STRETCHES / stretches.length) / TRUST.terminatorTec;
  return stretches.map((one) => weight * Math.log((tecOf(mars, one) + TEC_STEP) / (one.measured + TEC_STEP)));
}

function dayMisses(mars, { model, measured, contentOf }) {
  const densities = model(mars);
  return {
    peak: Math.log(Math.max(...densities) / Math.max(...measured)),
    content: Math.log(contentOf(densities) / contentOf(measured)),
  };
}

function profileResiduals(mars, profile) {
  const { measured } = profile;
  const shape = profile
    .model(mars)
    .map((density, at) => (density - measured[at]) / (TRUST.noise + TRUST.density * Math.abs(measured[at])));
  const { peak, content } = dayMisses(mars, profile);
  return [
    ...shape.map((miss) => miss * Math.sqrt(LEVELS / measured.length)),
    ...(profile.isDay ? [peak / TRUST.peak, content / TRUST.profileTec] : []),
  ];
}

function residuals(parameters) {
  const mars = modelOf(parameters);
  return [
    ...parameters,
    ...air.map(
      ({ km, model, measured }) => Math.log(model(mars) / measured) / (km >= 90 ? TRUST.absorbingAir : TRUST.deepAir),
    ),
    ...lossesOf(mars).map((loss, at) => (loss - losses[at].measured) / TRUST.loss),
    ...DELAYS.map((one) => delayMiss(mars, one) / (one.zenithDeg < TERMINATOR_DEG ? TRUST.dayDelay : TRUST.darkDelay)),
    ...TRACKS.filter(({ isFitted }) => isFitted).flatMap((track) => trackResiduals(mars, track)),
    ...PROFILES.flatMap((profile) => profileResiduals(mars, profile)),
  ];
}

const problem = { lower: NAMES.map(() => -9), upper: NAMES.map(() => 9), leastEffect: 0, residuals };
const search = leastSquares(problem, { parameters: NAMES.map(() => 0), iterations: 0 }, 100);
let step = search.next();
while (!step.done) step = search.next();
const { outcome, parameters, jacobian, iterations } = step.value;
if (outcome !== 'converged') throw new Error(`The calibration ended as "${outcome}".`);

const mars = modelOf(parameters, 3);
const linear = new Linearization(jacobian);
console.log(`Converged in ${iterations} iterations, at χ² = ${Math.hypot(...residuals(parameters)) ** 2}.`);
console.table(
  NAMES.map(([part, key], index) => ({
    name: `${part}.${key}`,
    value: mars[part][key],
    error: `${(100 * PRIORS[part][key][1] * Math.sqrt(linear.covariance(index, index))).toFixed(0)}%`,
  })),
);
writeCalibrated('mars', mars);

// The scatter is of logarithms. The track that was left out counts too, and each track, orbit or profile counts the same.
const scatterOf = (groups) => Number(rootMeanSquare(groups.map(rootMeanSquare)).toFixed(3));
function radarMisses(fromDeg, toDeg) {
  const isWithin = ({ zenithDeg }) => zenithDeg >= fromDeg && zenithDeg < toDeg;
  return [
    ...TRACKS.map(({ stretches }) => stretches.filter(isWithin).map((one) => tecMiss(mars, one))),
    DELAYS.filter(isWithin).map((one) => delayMiss(mars, one)),
  ].filter(({ length }) => length > 0);
}
const modelled = lossesOf(mars);
writeCalibrated('scatter', {
  dayDensity: scatterOf([
    ...radarMisses(0, TERMINATOR_DEG),
    ...PROFILES.filter(({ isDay }) => isDay).map((profile) => Object.values(dayMisses(mars, profile))),
  ]),
  darkDensity: scatterOf(radarMisses(TERMINATOR_DEG, LAST_SURE_DEG)),
  loss: scatterOf([modelled.map((loss, at) => (losses[at].measured - loss) / rootMeanSquare(modelled))]),
});
