import { complex, exp, norm } from '../../base/complex.js';
import { type Matrix, product, times } from '../../base/matrix.js';
import type { Pause } from '../../base/pause.js';
import { inset } from '../../medium/medium.js';
import { LIGHT_SPEED } from '../../plasma/constants.js';
import type { Modes } from '../../plasma/modes.js';
import { crossLeg, type StepRule } from '../full-wave/leg.js';
import type { WaveMatrix } from '../full-wave/solution.js';
import { Solution } from '../full-wave/solution.js';
import { FREQUENCY_STEP } from '../slabs/timing.js';
import type { Cell, Column } from './column.js';
import { matchTo, type Outside, phaseCorrection } from './matching.js';
import { breaksIn, roundedWaveMatrix } from './resonance.js';
import type { Zone } from './zones.js';

/** What a zone does to the waves that enter it from one side, at the column's frequency and at the raised one. */
export interface Scattering {
  /** Without the phase of as much vacuum. An opaque zone has none. */
  readonly transmission: readonly Matrix[];
  /** At the side where they entered. */
  readonly reflection: readonly Matrix[];
}

/** The slope and bend of the plasma outside a zone are taken over so many radians. Over fewer, rounding would show in the delay. */
const [LEAST_MATCHING, MOST_MATCHING] = [0.2, 2];
/** Radians in a step. */
const LONGEST_STEP = 8;

const largestIndex = ([one, other]: Modes['squares']): number => Math.max(norm(one), norm(other)) ** 0.25;

/** Steps are as long as the local wavelength allows, which near a turning point is very long. */
function ruleOf({ tolerance, k }: Column, { squares }: Modes): StepRule {
  const allowed = 10 * Math.sqrt(tolerance);
  return {
    firstStride: (0.7 * LONGEST_STEP) / (k * largestIndex(squares)),
    aim: 0.85,
    negligibleTerm: Math.min(1e-8, 1e-4 * tolerance),
    excess(cubic, kh) {
      let size = 0;
      let bend = 0;
      for (let at = 0; at < 8; at += 2) {
        const re = cubic[at];
        const im = cubic[at + 1];
        const endRe = re + cubic[8 + at] + cubic[16 + at] + cubic[24 + at];
        const endIm = im + cubic[9 + at] + cubic[17 + at] + cubic[25 + at];
        size = Math.max(size, re * re + im * im, endRe * endRe + endIm * endIm);
        bend = Math.max(bend, cubic[24 + at] * cubic[24 + at] + cubic[25 + at] * cubic[25 + at]);
      }
      const radians = kh * Math.sqrt(Math.sqrt(size));
      // Four Gauss points leave an error of about a hundredth of the square of the cubic term's own effect.
      const effect = (kh * kh * Math.sqrt(bend)) / Math.max(1, radians);
      return Math.max(radians / LONGEST_STEP, Math.sqrt(Math.sqrt(effect / allowed)));
    },
  };
}

/** `side` is 1 above the zone and −1 below it. With no calm cell there, the zone's own last cell stands for it. */
function outside(column: Column, calm: Cell | undefined, own: Cell, side: number, isOpaque = false): Outside {
  const edge = side > 0 ? own.top : own.bottom;
  const [cell, way] = calm ? [calm, side] : [own, -side];
  const { squares } = way > 0 ? cell.lower : cell.upper;
  const radian = 1 / (column.k * largestIndex(squares));
  const reach = Math.max(LEAST_MATCHING * radian, Math.min(cell.top - cell.bottom, MOST_MATCHING * radian));
  const isCalm = !isOpaque && !cell.isSteep && reach <= (way > 0 ? column.medium.top - edge : edge);
  return { edge, reach: way * (isCalm ? reach : inset(cell.top - cell.bottom || 1)), isCalm };
}

/** Solves the wave equation across a zone, for waves that enter it on their way out or on their way back. */
export function* scatter(column: Column, zone: Zone, leg: 'out' | 'back'): Generator<Pause, Scattering> {
  const { cells, before, after } = zone;
  const { medium } = column;
  const { breaks, poleWidth } = breaksIn(column, cells);
  if (leg === 'back') breaks.reverse();
  const waveMatrix: WaveMatrix = (plasma, omega) => roundedWaveMatrix(plasma, omega, poleWidth);
  const [route, shifts] = [breaks.map(({ height }) => height), breaks.map(({ shift }) => shift)];
  const sides = [
    outside(column, before, cells[0], 1),
    outside(column, after, cells[cells.length - 1], -1, zone.isOpaque),
  ];
  const [entry, exit, way] = leg === 'out' ? [sides[0], sides[1], -1] : [sides[1], sides[0], 1];
  const omegas = [column.omega, column.omega * (1 + FREQUENCY_STEP)];
  const exits = omegas.map((omega) => matchTo(medium, omega, exit, way));
  const solutions = omegas.map((omega, at) => new Solution(waveMatrix, omega, exits[at]));
  yield* crossLeg(medium, column.omega, route, ruleOf(column, cells[0].upper), solutions, shifts);

  const [transmission, reflection]: Matrix[][] = [[], []];
  for (const [at, omega] of omegas.entries()) {
    const match = matchTo(medium, omega, entry, way);
    const entering = phaseCorrection(match, -1);
    reflection.push(product(entering, product(solutions[at].finish(match), entering)));
    if (zone.isOpaque) continue;
    const vacuum = exp(complex(0, (omega / LIGHT_SPEED) * (sides[0].edge - sides[1].edge)));
    transmission.push(
      times(vacuum, product(phaseCorrection(exits[at], 1), product(solutions[at].transmission, entering))),
    );
  }
  return { transmission, reflection };
}
