import { linspace } from '../base/search.js';
import { isSlant } from '../medium/path.js';
import { LIGHT_SPEED, TWO_PI } from '../plasma/constants.js';
import type { Band } from '../propagation/band/band.js';
import { traceRay } from '../propagation/ray/slant-ray.js';
import { acrossRay } from '../propagation/slabs/parting.js';
import { WARNINGS } from '../propagation/warnings.js';
import type { BandResponse, EchoSounding } from './band-response.js';
import type { GroundTruth } from './echo.js';

export const PHASE_POINTS = 21;

function phaseAcrossBand({ band, low, high }: BandResponse): (number | null)[] {
  // A microradian is below the solver's error, and keeps the files short.
  return linspace(low, high, PHASE_POINTS).map((frequency) =>
    band && frequency >= band.low ? 0 - Math.round(band.at(frequency).phase * 1e6) / 1e6 : null,
  );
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

/** What the path did. The sources of the echo add their own parts. */
export function groundTruth(
  sounding: EchoSounding,
  response: BandResponse,
): { truth: GroundTruth; warnings: readonly string[] } {
  const { band, instrument } = response;
  const tecPerM2 = sounding.medium.totalElectronContent();
  const { figures, warnings } = response.centre();
  const truth = {
    tecPerM2,
    slantTecPerM2: band?.centre ? traceRay(sounding, TWO_PI * instrument.frequency).electronContent(tecPerM2) : null,
    groundRangeKm: band?.centre ? response.farEnd.groundRange / 1e3 : null,
    ...figures,
    elevationM: sounding.path.ground,
    coherentShare: 1,
    vacuumDelayS: response.vacuumDelay,
    phaseRad: phaseAcrossBand(response),
  };
  return {
    truth,
    warnings: band && isSlant(sounding.path) ? [...landingWarnings(sounding, response, band), ...warnings] : warnings,
  };
}
