import { outline } from '../../base/outline.js';
import { withoutPauses } from '../../base/pause.js';
import type { Sounding } from '../sounding.js';
import type { PacketState } from './flight.js';
import { statesOf } from './stream.js';

const DRAWN = ['rotationDeg', 'ellipticityDeg', 'absorptionRhcpDb', 'absorptionLhcpDb'] as const;

/** A few states for each `step` of altitude (m), however thin the slabs are. All that lie above `top` count as one step. */
export function thinStates(states: Iterable<PacketState>, step: number, top = Number.POSITIVE_INFINITY): PacketState[] {
  const binOf = ({ type, direction, altitudeKm }: PacketState): string =>
    `${type} ${direction} ${Math.floor(Math.min(top, 1e3 * altitudeKm) / step)}`;
  const values = DRAWN.map((figure) => (state: PacketState) => state[figure]);
  return [...outline(states, binOf, values)];
}

/** The stepped solver's states for a picture, however thick or thin its own slabs would be. */
export function statesToDraw(sounding: Sounding, step: number): PacketState[] {
  const largestThickness = Math.min(step, sounding.largestThickness);
  return thinStates(withoutPauses(statesOf({ ...sounding, method: 'stepped', largestThickness })), step);
}
