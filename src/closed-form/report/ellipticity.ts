import { bisect, linspace } from '../../base/search.js';
import { bandsFor, INSTRUMENTS } from '../../echo/instruments.js';
import { DEGREES_PER_RADIAN } from '../../plasma/constants.js';
import { statesToDraw } from '../../propagation/packet/drawn-states.js';
import type { PacketState } from '../../propagation/packet/flight.js';
import type { Result } from '../../propagation/packet/result.js';
import type { Sounding } from '../../propagation/sounding.js';
import { type AbsorberCase, type CaseRunner, combinations, type GammaCase } from './cases.js';
import { atLossLimit, DENSEST_PER_M3 } from './loss-limit.js';
import { THRESHOLDS } from './thresholds.js';

const CENTRES_MHZ = bandsFor('mars').map((name) => INSTRUMENTS[name].frequency / 1e6);
export const STRONGEST_NT = 1600;
export const ABSORBER_ALTITUDES_KM = linspace(40, 100, 13);
export const ABSORBER_FIELDS_NT = linspace(100, STRONGEST_NT, 16);
export const LAUNCHES_DEG = linspace(0, 90, 37);
export const ACROSS_FIELDS_NT = linspace(0, STRONGEST_NT, 41);
/** Dense enough that the strongest fields of Mars turn the wave circular. */
export const ACROSS_CASE: GammaCase = { frequencyMhz: 1.8, plasmaMhz: 1.6, shapeKm: 50 };

export interface AlongCurve {
  readonly altitudeKm: number;
  readonly upNt: number;
  /** One way, at 1.8 MHz, as the layer's density rises. */
  readonly points: { densityPerM3: number; differentialDb: number; ellipticityDeg: number }[];
}

/** Where one band's echo can pass the ellipticity threshold and keep its loss under the other. */
export interface Practical {
  readonly frequencyMhz: number;
  /** The most that any case reaches, and that case. */
  readonly ellipticityDeg: number;
  readonly lossDb: number;
  readonly best: AbsorberCase;
  /** The weakest field, and the layer altitudes, at which the threshold is passed. Null where it never is. */
  readonly weakestNt: number | null;
  readonly altitudesKm: readonly [number, number] | null;
}

export interface EllipticityStudy {
  readonly along: AlongCurve[];
  /** At 1.8 MHz, by ABSORBER_ALTITUDES_KM and then ABSORBER_FIELDS_NT. */
  readonly reachableDeg: number[];
  readonly practical: Practical[];
  /** One way, by ACROSS_FIELDS_NT and then LAUNCHES_DEG. */
  readonly acrossDeg: number[];
  /** The horizontal field at which a launch at 45° first arrives circular. */
  readonly circularNt: number;
  readonly paths: { name: string; launchDeg: number; states: PacketState[] }[];
}

function practicalAnswer(runner: CaseRunner, frequencyMhz: number): Practical {
  const passes = (ellipticityDeg: number): boolean => ellipticityDeg > THRESHOLDS.ellipticityDeg;
  const strongest = ABSORBER_ALTITUDES_KM.map((altitudeKm) =>
    atLossLimit(runner, { frequencyMhz, altitudeKm, upNt: STRONGEST_NT }),
  );
  const top = strongest.reduce((most, one) => (one.ellipticityDeg > most.ellipticityDeg ? one : most));
  const altitudes = strongest.filter(({ ellipticityDeg }) => passes(ellipticityDeg)).map(({ best }) => best.altitudeKm);
  if (altitudes.length === 0) return { frequencyMhz, ...top, weakestNt: null, altitudesKm: null };
  const weakest = bisect(
    (upNt) => passes(atLossLimit(runner, { ...top.best, upNt }).ellipticityDeg),
    STRONGEST_NT,
    0,
    10,
  );
  return {
    frequencyMhz,
    ...top,
    weakestNt: 10 * Math.ceil(weakest / 10),
    altitudesKm: [Math.min(...altitudes), Math.max(...altitudes)],
  };
}

function pathOf(name: string, sounding: Sounding): EllipticityStudy['paths'][number] {
  return {
    name,
    launchDeg: sounding.polarization.angle * DEGREES_PER_RADIAN,
    states: statesToDraw(sounding, 400).filter(({ direction }) => direction === 'down'),
  };
}

export function studyEllipticity(runner: CaseRunner): EllipticityStudy {
  const frequencyMhz = CENTRES_MHZ[0];
  const along = combinations({ upNt: [400, STRONGEST_NT], altitudeKm: [40, 60, 80, 100] }).map((one) => ({
    ...one,
    points: linspace(8, Math.log10(DENSEST_PER_M3), 16).flatMap((exponent) => {
      const densityPerM3 = 10 ** exponent;
      const { oneWay } = runner.run(runner.absorber({ ...one, frequencyMhz, densityPerM3 }));
      return oneWay
        ? [
            {
              densityPerM3,
              differentialDb: oneWay.absorptionLhcpDb - oneWay.absorptionRhcpDb,
              ellipticityDeg: oneWay.ellipticityDeg,
            },
          ]
        : [];
    }),
  }));
  const across = (eastNt: number, launchDeg: number): Result['oneWay'] =>
    runner.run(runner.gamma({ ...ACROSS_CASE, eastNt, launchDeg })).oneWay;
  const circularNt = bisect((eastNt) => (across(eastNt, 45)?.modePhaseDifferenceDeg ?? 90) < 90, 0, STRONGEST_NT, 16);
  return {
    along,
    reachableDeg: combinations({ altitudeKm: ABSORBER_ALTITUDES_KM, upNt: ABSORBER_FIELDS_NT }).map(
      (one) => atLossLimit(runner, { ...one, frequencyMhz }).ellipticityDeg,
    ),
    practical: CENTRES_MHZ.map((centre) => practicalAnswer(runner, centre)),
    acrossDeg: combinations({ eastNt: ACROSS_FIELDS_NT, launchDeg: LAUNCHES_DEG }).map(
      ({ eastNt, launchDeg }) => across(eastNt, launchDeg)?.ellipticityDeg ?? Number.NaN,
    ),
    circularNt,
    paths: [
      pathOf(
        'Along the field, absorbing',
        runner.absorber({ frequencyMhz, altitudeKm: 85, densityPerM3: 8e9, upNt: STRONGEST_NT }),
      ),
      pathOf('Across the field, lossless', runner.gamma({ ...ACROSS_CASE, eastNt: circularNt, launchDeg: 45 })),
      pathOf(
        'Nearly across, lossless',
        runner.gamma({ ...ACROSS_CASE, eastNt: STRONGEST_NT, upNt: 25, launchDeg: 45 }),
      ),
    ],
  };
}
