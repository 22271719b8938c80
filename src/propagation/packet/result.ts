import { InputError, quote } from '../../base/errors.js';
import { memo } from '../../base/memo.js';
import { suggest } from '../../base/text.js';
import type { PacketState } from './flight.js';
import type { PacketFigures } from './packet.js';

/** What a leg of the path has done to the launched wave. PacketFigures defines each field. */
export type LegResult = Omit<PacketFigures, 'direction' | 'altitudeKm' | 'groundRangeKm' | 'timeUs'>;

/** What became of one sounding. Each number's name ends in its unit. */
export interface Result {
  readonly status: 'echo' | 'cutoff';
  /** Electrons in a vertical column between the altitudes of the two ends. */
  readonly tecPerM2: number;
  /** Electrons along the bent ray. Null with the status `cutoff`. */
  readonly slantTecPerM2: number | null;
  /** Between the points beneath the two ends. Null with the status `cutoff`. */
  readonly groundRangeKm: number | null;
  /** The first turning point. Only with the status `cutoff`. */
  readonly cutoffAltitudeKm?: number;
  /** The launched wave as it reaches the far end. Null after a stepped cutoff. */
  readonly oneWay: LegResult | null;
  /** The echo back at the radar, off a perfect mirror. Null after a stepped cutoff. */
  readonly twoWay: (LegResult & { readonly polarizationLossDb: number }) | null;
  /** Launched power over what the ionosphere sends back. Only from the full-wave solver. */
  readonly reflectionLossDb?: number;
  readonly warnings: readonly string[];
}

const LEG_FIELDS = [
  'rotationDeg',
  'ellipticityDeg',
  'absorptionDb',
  'absorptionRhcpDb',
  'absorptionLhcpDb',
  'excessDelayUs',
  'phaseDifferenceDeg',
  'modePhaseDifferenceDeg',
  'arrivalDelayUs',
] as const satisfies readonly (keyof LegResult)[];

function legOf(figures: PacketFigures): LegResult {
  const leg: Record<string, number | null> = {};
  for (const field of LEG_FIELDS) leg[field] = figures[field];
  return leg as LegResult;
}

/** From the packet's states at the far end and back at the radar, or at a cutoff. The keys are in the order that outputs show. */
export function resultFrom(ends: readonly PacketState[]): Result {
  const farEnd = ends.find(({ type }) => type === 'surface');
  const last = ends[ends.length - 1];
  const { tecPerM2, slantTecPerM2, cutoffAltitudeKm, reflectionLossDb, polarizationLossDb } = last;
  const passes = cutoffAltitudeKm === undefined;
  return {
    status: passes ? 'echo' : 'cutoff',
    tecPerM2,
    slantTecPerM2,
    groundRangeKm: farEnd && passes ? farEnd.groundRangeKm : null,
    ...(!passes && { cutoffAltitudeKm }),
    oneWay: farEnd ? legOf(farEnd) : null,
    twoWay: polarizationLossDb === undefined ? null : Object.assign(legOf(last), { polarizationLossDb }),
    ...(reflectionLossDb !== undefined && { reflectionLossDb }),
    warnings: [...last.warnings],
  };
}

/** The path of every number in a result. */
export const RESULT_FIELDS: readonly string[] = [
  'tecPerM2',
  'cutoffAltitudeKm',
  ...LEG_FIELDS.map((field) => `oneWay.${field}`),
  ...LEG_FIELDS.map((field) => `twoWay.${field}`),
  'twoWay.polarizationLossDb',
  'reflectionLossDb',
  'slantTecPerM2',
  'groundRangeKm',
];

export function checkResultField(path: string): void {
  if (!RESULT_FIELDS.includes(path))
    throw new InputError(`a result has no field ${quote(path)}. ${suggest(path, RESULT_FIELDS)}`);
}

const keysOfPaths = memo<string[]>(100);

/** The number at a path such as one of RESULT_FIELDS, or null where this result has none. */
export function resultValue(result: object, path: string): number | null {
  let value: unknown = result;
  for (const key of keysOfPaths(path, () => path.split('.'))) value = (value as Record<string, unknown> | null)?.[key];
  return typeof value === 'number' ? value : null;
}
