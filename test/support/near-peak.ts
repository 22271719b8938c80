import fc from 'fast-check';
import { gyrofrequency, steps } from './physics.js';
import { between } from './scenarios.js';

const layer = (mhz, km, scaleKm) => fc.tuple(between(...mhz), between(...km), between(...scaleKm));
const sometimes = (arbitrary) => fc.oneof(fc.constant(undefined), arbitrary);

/** Each layer's peak frequency in MHz, and its altitude and scale height in km. The last is a thin one. */
const PLANETS = {
  earth: {
    topKm: 800,
    nanotesla: between(24_000, 62_000),
    layers: [
      layer([3, 12], [250, 380], [30, 65]),
      sometimes(layer([1.8, 3.8], [103, 118], [6, 10])),
      sometimes(sometimes(layer([2, 6], [98, 112], [0.5, 2]))),
    ],
  },
  mars: {
    topKm: 400,
    nanotesla: between(0, 1).map((share) => 5 * 300 ** share),
    layers: [
      layer([0.7, 4], [122, 165], [8, 15]),
      sometimes(layer([0.5, 2.2], [103, 115], [6, 10])),
      sometimes(sometimes(layer([0.5, 1.2], [80, 100], [1, 5]))),
    ],
  },
};

/** The plasma frequency of each peak that no earlier one hides. Layers overlap, so these lie over their own. */
function peaksSeen(shapes, isFromBelow) {
  const squareAt = (altitude) =>
    shapes.reduce((sum, [mhz, km, scaleKm]) => {
      const x = (altitude - km) / scaleKm;
      return sum + mhz ** 2 * Math.exp(0.5 * (1 - x - Math.exp(-x)));
    }, 0);
  const squares = steps(...(isFromBelow ? [70, 400] : [400, 70]), 16_501).map(squareAt);
  const peaks = [];
  for (const [at, square] of squares.entries())
    if (square > squares[at - 1] && square >= squares[at + 1] && square > (peaks.at(-1) ?? 0.01)) peaks.push(square);
  return peaks.map(Math.sqrt);
}

const onPlanet = ([planet, { topKm, nanotesla, layers }]) =>
  fc
    .tuple(
      fc.tuple(...layers),
      nanotesla,
      between(-1, 1),
      between(0, 2 * Math.PI),
      between(1, 3),
      fc.nat(59),
      fc.boolean(),
      fc.nat(3),
    )
    .map(([drawn, size, sineOfDip, azimuth, nines, which, isFromBelow, wave]) => {
      const shapes = drawn.filter(Boolean);
      const across = size * Math.sqrt(1 - sineOfDip ** 2);
      const peaks = peaksSeen(shapes, isFromBelow);
      // One time in four it is the extraordinary wave's peak frequency, at which X = 1 − Y.
      const halfGyro = wave === 0 ? gyrofrequency(size) / 2e6 : 0;
      const peak = halfGyro + Math.hypot(halfGyro, peaks[which % peaks.length]);
      return {
        site: { planet },
        radar: {
          frequency: `${(1 - 10 ** -nines) * peak} MHz`,
          altitude: `${isFromBelow ? 0 : topKm} km`,
        },
        path: { to: `${isFromBelow ? topKm : 0} km` },
        ionosphere: {
          layers: shapes.map(([mhz, km, scaleKm]) => ({
            model: 'chapman',
            peakPlasmaFrequency: `${mhz} MHz`,
            peakAltitude: `${km} km`,
            scaleHeight: `${scaleKm} km`,
          })),
        },
        field: {
          model: 'uniform',
          east: `${across * Math.sin(azimuth)} nT`,
          north: `${across * Math.cos(azimuth)} nT`,
          up: `${size * sineOfDip} nT`,
        },
      };
    });

/** Soundings of the Earth and of Mars, from below and from above, at 0.9 to 0.999 of one layer's peak frequency. */
export const nearPeak = fc.noBias(fc.oneof(...Object.entries(PLANETS).map(onPlanet)));
