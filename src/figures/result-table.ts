import type { ResultField } from '../base/fields.js';
import { LEG_FIELDS, resultValue, SOUNDING_FIELDS, unitAndNote } from '../base/fields.js';
import { fixed, inKm, rounded, type TextTable } from '../base/text.js';
import { endsOnGround, isSlant, looksUp, type PathGeometry } from '../medium/path.js';
import { PLANETS, type PlanetName } from '../medium/planets.js';
import { DEGREES_PER_RADIAN, TWO_PI } from '../plasma/constants.js';
import type { Result } from '../propagation/packet/result.js';

/** What is sent, and where. */
export interface Launch {
  readonly omega: number;
  readonly path: PathGeometry;
  readonly planet: PlanetName;
}

/** As in "8 MHz from 0 km up to 450 km, 40° from the vertical on a heading of 270°". What is usual goes unsaid. */
export function launchOf({ omega, path, planet }: Launch): string {
  const [angle, heading] = [path.angle, path.azimuth].map((radians) => rounded(radians * DEGREES_PER_RADIAN, 6));
  return [
    `${rounded(omega / TWO_PI / 1e6, 7)} MHz from ${inKm(path.from)}`,
    path.to === 0 && !looksUp(path) ? '' : ` ${looksUp(path) ? 'up' : 'down'} to ${inKm(path.to)}`,
    planet === 'mars' ? '' : ` above ${PLANETS[planet].name}`,
    isSlant(path) ? `, ${angle}° from the vertical on a heading of ${heading}°` : '',
  ].join('');
}

export const farEndName = (path: PathGeometry): string => (endsOnGround(path) ? 'At the ground' : 'At the far end');

export function outcomeOf({ tecPerM2, slantTecPerM2, groundRangeKm, cutoffAltitudeKm }: Result): string {
  const slant = groundRangeKm
    ? ` in the vertical, and ${rounded(slantTecPerM2 ?? 0)} m⁻² along a ray that ends ${rounded(groundRangeKm)} km downrange`
    : '';
  const outcome =
    cutoffAltitudeKm === undefined
      ? 'The echo comes back.'
      : `Cutoff: a mode turns back at ${fixed(cutoffAltitudeKm, 2)} km.`;
  return `TEC ${rounded(tecPerM2)} m⁻²${slant}. ${outcome}`;
}

/** A result's figures for people. There are none after a stepped cutoff. */
export function resultTable(result: Result, path: PathGeometry): TextTable | undefined {
  const row = (field: Omit<ResultField, 'order'>, paths: string[]): string[][] => {
    const values = paths.map((one) => resultValue(result, one));
    const cells = values.map((value) => (value === null ? '' : fixed(value, 3)));
    return field.label && values[1] !== null ? [[field.label, ...cells, unitAndNote(field)]] : [];
  };
  const rows = [
    ...LEG_FIELDS.flatMap((field) => row(field, [`oneWay.${field.name}`, `twoWay.${field.name}`])),
    ...SOUNDING_FIELDS.flatMap((field) => row(field, ['', field.name])),
  ];
  return result.twoWay ? { headings: ['', farEndName(path), 'Back at the radar', ''], rows } : undefined;
}
