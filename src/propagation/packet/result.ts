import { LEG_NAMES } from '../../base/fields.js';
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

function legOf(figures: PacketFigures): LegResult {
  const leg: Record<string, number | null> = {};
  for (const name of LEG_NAMES) leg[name] = figures[name as keyof LegResult];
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
