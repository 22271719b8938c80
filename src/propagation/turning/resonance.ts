import { add, type Complex, complex, multiply, reciprocal, scale, subtract } from '../../base/complex.js';
import type { Matrix } from '../../base/matrix.js';
import { matrix, minus, times } from '../../base/matrix.js';
import { findRoot } from '../../base/search.js';
import { inset } from '../../medium/medium.js';
import { permittivity, waveMatrix } from '../../plasma/permittivity.js';
import type { Plasma } from '../../plasma/plasma.js';
import { RESONANCE_WIDTH } from '../full-wave/tensor.js';
import { FREQUENCY_STEP } from '../slabs/timing.js';
import type { Cell, Column } from './column.js';

/** 1/D, with its pole rounded off over a width on the side of its sign, as in full-wave/tensor.ts. */
function roundedReciprocal({ re, im }: Complex, width: number): Complex {
  return subtract(scale(reciprocal(complex(re, im + width)), 2), reciprocal(complex(re, im + 2 * width)));
}

/**
 * The wave matrix, with the pole at D = 0 rounded off on the side that collisions choose, even where there are none. Any rate,
 * however small, absorbs the same share.
 *
 * Only the resonant wave may feel that rounding, since the other's n² can be far smaller than the change. M − I is
 * linear in W, so it is a pole of rank one plus the regular part −X·diag(U + Yu, U − Yu)/(U² − Yu²). What the rounding
 * takes from the regular part is put back.
 */
export function roundedWaveMatrix(plasma: Plasma, omega: number, poleWidth = RESONANCE_WIDTH): Matrix {
  const terms = permittivity(plasma, omega);
  const { x, u, w, yUp, yAcrossSquared, denominator } = terms;
  const alongField = subtract(multiply(u, u), complex(yUp * yUp));
  // Im D is Z times this, which therefore gives the side with no collisions too.
  const side = yAcrossSquared === 0 ? -1 : yAcrossSquared - alongField.re - 2 * w.re;
  const overDenominator = roundedReciprocal(denominator, side < 0 ? -poleWidth : poleWidth);
  const taken = scale(subtract(complex(1), multiply(denominator, overDenominator)), x);
  const regular = matrix(add(u, complex(yUp)), complex(0), complex(0), subtract(u, complex(yUp)));
  return minus(
    waveMatrix(terms, overDenominator),
    times(multiply(taken, roundedReciprocal(alongField, -poleWidth)), regular),
  );
}

/** A height at which steps break, and how far that moves for the raised frequency. */
interface Break {
  readonly height: number;
  readonly shift: number;
}

/** Where the wave matrix has a pole, since its denominator D passes through zero. */
interface Pole extends Break {
  /** |dD/dz|, and the |Im D| that collisions give it. */
  readonly slope: number;
  readonly damping: number;
}

function polesIn(column: Column, { top, bottom, upper, lower }: Cell): Pole[] {
  if (!upper.denominator || !lower.denominator || upper.denominator.re * lower.denominator.re >= 0 || top === bottom)
    return [];
  const denominatorAt = (height: number, omega?: number): Complex =>
    column.modesAt(height, omega).denominator ?? complex(0);
  const [sign, edge] = [Math.sign(lower.denominator.re), inset(top - bottom)];
  const height = findRoot((at) => sign * denominatorAt(at).re, bottom + edge, top - edge, 1e-10);
  const [there, nudge] = [denominatorAt(height), ((top + bottom) / 2 - height) * 1e-3 + edge];
  const slope = (denominatorAt(height + nudge).re - there.re) / nudge;
  const shift = (there.re - denominatorAt(height, column.omega * (1 + FREQUENCY_STEP)).re) / slope;
  return [{ height, shift, slope: Math.abs(slope), damping: Math.abs(there.im) }];
}

/**
 * The breaks between a zone's steps, rising, and the width in D over which its poles are rounded off. Breaks close in on
 * each pole from both sides, so that no step passes over a faint one. They move with it as the frequency rises, or the
 * steps' errors would change and be taken for a delay.
 */
export function breaksIn(column: Column, cells: readonly Cell[]): { breaks: Break[]; poleWidth: number } {
  const { k, tolerance, medium } = column;
  const [top, bottom] = [cells[0].top, cells[cells.length - 1].bottom];
  const poles = cells.flatMap((cell) => polesIn(column, cell));
  // The rounding's error goes as the square of its width in radians, and a step's as the eighth power of its length.
  const radians = 0.3 * Math.sqrt(tolerance);
  const growth = 1 + 2.5 * Math.min(1, 1e4 * tolerance) ** (1 / 8);
  const poleWidth = poles.length > 0 ? (radians * Math.min(...poles.map(({ slope }) => slope))) / k : RESONANCE_WIDTH;
  const breaks: Break[] = [];
  const add = (height: number, shift: number): void => {
    if (height > bottom && height < top) breaks.push({ height, shift });
  };
  for (const breakpoint of medium.breakpoints) add(breakpoint, 0);
  for (const { height, shift, slope, damping } of poles) {
    const nearest = (poleWidth + damping) / slope / 2;
    for (let distance = nearest; distance < (top - bottom) / 16; distance = growth * distance + nearest) {
      add(height - distance, shift);
      add(height + distance, shift);
    }
  }
  breaks.push({ height: bottom, shift: 0 }, { height: top, shift: 0 });
  return { breaks: breaks.sort((a, b) => a.height - b.height), poleWidth };
}
