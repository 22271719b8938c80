// One characteristic wave on its own, as a ray. Each piece of its way is a passage, which a packet crosses as it does a slab.

import {
  add,
  type Complex,
  complex,
  divide,
  multiply,
  norm,
  reciprocal,
  scale,
  sqrt,
  subtract,
} from '../../base/complex.js';
import { THREE_NODES } from '../../base/gauss-rule.js';
import { type Matrix, product, times, trace } from '../../base/matrix.js';
import { findRoot } from '../../base/search.js';
import { inset } from '../../medium/medium.js';
import { LIGHT_SPEED } from '../../plasma/constants.js';
import { likeMode, type Mode, type Modes, projector } from '../../plasma/modes.js';
import { indexOf } from '../../plasma/permittivity.js';
import type { Passage } from '../slabs/slab.js';
import { nodeHeight } from '../slabs/slab.js';
import type { Timed } from '../slabs/timing.js';
import { FREQUENCY_STEP } from '../slabs/timing.js';
import type { Cell, Column } from './column.js';

/** ∫ (n − 1) dz in metres, at the column's frequency and at the raised one. */
type Excess = readonly [own: Complex, raised: Complex];

const NO_EXCESS: Excess = [complex(0), complex(0)];

/** A passage with a Jones matrix for each leg, and where it differs, another at the raised frequency. */
export function passageOf(
  { k, omega }: Column,
  top: number,
  bottom: number,
  out: readonly Matrix[],
  back: readonly Matrix[],
  [own, raised] = NO_EXCESS,
): Timed<Passage> {
  const delay = (own.re + (raised.re - own.re) / FREQUENCY_STEP) / LIGHT_SPEED;
  const timing = { rise: omega * FREQUENCY_STEP, delay, modePhase: 0, out: out[1] ?? out[0], back: back[1] ?? back[0] };
  return { top, bottom, phase: k * own.re, loss: -k * own.im, out: out[0], back: back[0], timing };
}

/** Halving divides the error of a three-point rule by 64. A cell may have an eighth of the tolerance. */
const GAP_PER_TOLERANCE = 63 / 8;
const DEEPEST_HALVING = 16;
/** In metres of c·delay for each unit of the tolerance, which counts in microseconds. */
const METRES_PER_MICROSECOND = 1e-6 * LIGHT_SPEED;

/** One mode within one cell. It is known by its polarization at the top, since its name may change on the way. */
export class OneMode {
  private readonly omegas: readonly number[];

  constructor(
    private readonly column: Column,
    private readonly cell: Cell,
    private readonly mode: Mode,
  ) {
    this.omegas = [column.omega, column.omega * (1 + FREQUENCY_STEP)];
  }

  get modeAtBottom(): Mode {
    return this.modeIn(this.cell.lower);
  }

  /** Where Re n² falls through zero, if it does. It also changes sign at a resonance, but there it is largest. */
  turningHeight(): number | undefined {
    const { top, bottom } = this.cell;
    const [upper, lower] = [this.squareIn(this.cell.upper), this.squareIn(this.cell.lower)];
    const edge = inset(top - bottom);
    if (upper.re <= 0 || lower.re > 0 || edge === 0) return undefined;
    const height = findRoot((at) => -this.squareAt(at).re, bottom + edge, top - edge, 1e-12);
    return norm(this.squareAt(height)) <= Math.max(norm(upper), norm(lower)) ? height : undefined;
  }

  /**
   * The way from one height in the cell to a lower one. The polarization follows the mode's, and what is in the other
   * mode is left behind. The way back retraces that, so the two together leave the mode as it was.
   */
  passage(top: number, bottom: number): Timed<Passage> {
    const { cell, column } = this;
    const [upper, lower] = [
      top === cell.top ? cell.upper : column.modesAt(top),
      bottom === cell.bottom ? cell.lower : column.modesAt(bottom),
    ].map((modes) => projector(modes, this.modeIn(modes)));
    const down = product(lower, upper);
    const unit = reciprocal(sqrt(trace(down)));
    const excess = this.refined(top, bottom, this.excess(top, bottom), 0);
    return passageOf(column, top, bottom, [times(unit, down)], [times(unit, product(upper, lower))], excess);
  }

  /**
   * Collisions move the turning point to a complex height z₀, and the echo is i·exp(−2ik ∫ n dz) up to there (Budden
   * 1985, chapter 16). This gives the rest of the way from the real height at which Re n² = 0.
   */
  dampedTurn(height: number): Timed<Passage> {
    const [own, raised] = this.omegas.map((omega) => this.toComplexRoot(height, omega));
    const modes = this.column.modesAt(height);
    const kept = projector(modes, this.modeIn(modes));
    return passageOf(this.column, height, height, [kept], [times(complex(0, 1), kept)], [own, raised]);
  }

  /** n² and its first two derivatives by depth, within the cell. */
  private parabolaAt(height: number, omega: number): [value: Complex, slope: Complex, bend: Complex] {
    const { top, bottom } = this.cell;
    const step = (height - bottom > top - height ? 1 : -1) * ((top - bottom) / 5);
    const [here, next, last] = [0, 1, 2].map((count) => this.squareAt(height - count * step, omega));
    const bend = scale(add(subtract(here, scale(next, 2)), last), 1 / step ** 2);
    return [here, subtract(scale(subtract(next, here), 1 / step), scale(bend, step / 2)), bend];
  }

  /** With n² = (d − z)·(a − b·z) at a depth z, ∫ n dz from 0 to d is about (2/3)·d·n(0)·(1 − b·d/5a). */
  private toComplexRoot(height: number, omega: number): Complex {
    const [value, slope, bend] = this.parabolaAt(height, omega);
    const spread = sqrt(subtract(complex(1), divide(scale(multiply(bend, value), 2), multiply(slope, slope))));
    const depth = divide(scale(value, -2), multiply(slope, add(complex(1), spread)));
    const curving = divide(scale(multiply(bend, multiply(depth, depth)), 0.1), value);
    return multiply(scale(multiply(depth, indexOf(value)), 2 / 3), subtract(complex(1), curving));
  }

  private modeIn(modes: Modes): Mode {
    return likeMode(modes, this.cell.upper, this.mode);
  }

  private squareIn(modes: Modes): Complex {
    return modes.squares[this.modeIn(modes)];
  }

  private squareAt(height: number, omega?: number): Complex {
    return this.squareIn(this.column.modesAt(height, omega));
  }

  private excess(top: number, bottom: number): Excess {
    const over = (omega: number): Complex => {
      let [re, im] = [0, 0];
      for (const [node, weight] of THREE_NODES.weights.entries()) {
        const index = indexOf(this.squareAt(nodeHeight(top, bottom, THREE_NODES.offsets[node]), omega));
        re += weight * (index.re - 1);
        im += weight * index.im;
      }
      return complex(re * (top - bottom), im * (top - bottom));
    };
    return [over(this.omegas[0]), over(this.omegas[1])];
  }

  private refined(top: number, bottom: number, whole: Excess, depth: number): Excess {
    const middle = (top + bottom) / 2;
    const [upper, lower] = [this.excess(top, middle), this.excess(middle, bottom)];
    const sum = (one: Excess, other: Excess): Excess => [add(one[0], other[0]), add(one[1], other[1])];
    const halves = sum(upper, lower);
    const gap = subtract(halves[0], whole[0]);
    const delayGap = Math.abs(halves[1].re - whole[1].re - gap.re) / FREQUENCY_STEP - 1e-7 * (top - bottom);
    const error = Math.max(this.column.k * Math.sqrt(norm(gap)), delayGap / METRES_PER_MICROSECOND);
    if (!(error > GAP_PER_TOLERANCE * this.column.tolerance) || depth === DEEPEST_HALVING) return halves;
    return sum(this.refined(top, middle, upper, depth + 1), this.refined(middle, bottom, lower, depth + 1));
  }
}
