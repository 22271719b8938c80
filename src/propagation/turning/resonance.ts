import { type Complex, complex } from '../../base/complex.js';
import { findRoot } from '../../base/search.js';
import { inset } from '../../medium/medium.js';
import { RESONANCE_WIDTH } from '../../plasma/permittivity.js';
import { FREQUENCY_STEP } from '../timing.simd.js';
import type { Cell, Column } from './column.js';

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
