import { addWarnings } from '../base/errors.js';
import { isSlant } from '../medium/path.js';
import { LIGHT_SPEED, TWO_PI } from '../plasma/constants.js';
import type { Band } from '../propagation/band/band.js';
import { CO_POLAR } from '../propagation/band-series.simd.js';
import { traceRay } from '../propagation/ray/slant-ray.js';
import { acrossRay } from '../propagation/slabs/parting.js';
import { WARNINGS } from '../propagation/warnings.js';
import type { BandResponse, EchoSounding } from './band-response.js';
import type { GroundTruth } from './echo.js';

export const PHASE_POINTS = 21;

function phaseAcrossBand({ band, low, instrument, workspace }: BandResponse): (number | null)[] {
  const phases = workspace.array('phases', 4 * PHASE_POINTS);
  const step = instrument.bandwidth / (PHASE_POINTS - 1);
  const first = band ? Math.max(0, Math.ceil((band.low - low) / step)) : PHASE_POINTS;
  band?.sample(low + first * step, step, PHASE_POINTS - first, CO_POLAR, phases);
  const values: (number | null)[] = [];
  // A microradian is below the solver's error, and keeps the files short.
  for (let point = 0; point < PHASE_POINTS; point++)
    values.push(point < first ? null : 0 - Math.round(phases[4 * (point - first)] * 1e6) / 1e6);
  return values;
}

/** The phase is carried to the far end along a flat wavefront, which holds within a Fresnel zone of it. */
function landingWarnings(
  sounding: EchoSounding,
  { farEnd, low, high, instrument }: BandResponse,
  band: Band,
): string[] {
  const missesBy = (frequency: number): number => {
    const ray = traceRay(sounding, TWO_PI * frequency);
    return acrossRay(ray, Math.abs(ray.between(ray.top, 0).groundRange - farEnd.groundRange));
  };
  const zone = Math.sqrt(((LIGHT_SPEED / instrument.frequency) * farEnd.straight) / 2);
  return Math.max(missesBy(Math.max(low, band.low)), missesBy(high)) > zone ? [WARNINGS.bandFansOut] : [];
}

/** What is in doubt about it joins the response's warnings. */
export function groundTruth(sounding: EchoSounding, response: BandResponse, coherentShare: number): GroundTruth {
  const { band, instrument } = response;
  const tecPerM2 = sounding.medium.totalElectronContent();
  if (band && isSlant(sounding.path)) addWarnings(response.warnings, landingWarnings(sounding, response, band));
  const { rotationDeg, ellipticityDeg, absorptionDb, polarizationLossDb, excessDelayUs, modeDelayUs } =
    response.centre();
  return {
    tecPerM2,
    slantTecPerM2: band?.centre ? traceRay(sounding, TWO_PI * instrument.frequency).electronContent(tecPerM2) : null,
    groundRangeKm: band?.centre ? response.farEnd.groundRange / 1e3 : null,
    rotationDeg,
    ellipticityDeg,
    absorptionDb,
    polarizationLossDb,
    excessDelayUs,
    modeDelayUs,
    elevationM: sounding.path.ground,
    coherentShare,
    vacuumDelayS: response.vacuumDelay,
    phaseRad: phaseAcrossBand(response),
  };
}
