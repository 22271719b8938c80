import { norm, normOfGap } from '../../base/complex.js';
import { inset } from '../../medium/medium.js';
import { LIGHT_SPEED } from '../../plasma/constants.js';
import { type Modes, modesOf, turnBetween } from '../../plasma/modes.js';
import { indexOf } from '../../plasma/permittivity.js';
import type { PathMedium } from '../ray/ray.js';

/** An interval of height over which the two modes change little, or else one that is only a wavelength or two long. */
export interface Cell {
  readonly top: number;
  readonly bottom: number;
  readonly upper: Modes;
  readonly lower: Modes;
  /** For each mode, whether its index changes too fast for a ray: near a turning point, a resonance or an edge. */
  readonly isRough: readonly [boolean, boolean];
  /** Whether it is so rough that not even the first terms beyond a ray would serve. */
  readonly isSteep: boolean;
  /** Whether the modes' polarization turns too fast for a wave to stay in one of them. */
  readonly isCoupled: boolean;
  readonly hasEvanescent: boolean;
  /** The phase between the modes. */
  readonly retardance: number;
  /** k·|n|·h, at its least. */
  readonly radians: number;
  /** The least nepers that the hardier mode loses, where both are evanescent. */
  readonly opacity: number;
  /** Such a cell is halved before it is given out. */
  readonly isTooLong: boolean;
}

/** The modes at one height, with what its cells need to know of them. */
interface Point {
  readonly modes: Modes;
  /** |n| of each. */
  readonly sizes: readonly number[];
  /** |n₁ − n₂|, and the same as a fraction of their size. */
  readonly gap: number;
  readonly contrast: number;
  readonly hasEvanescent: boolean;
  /** The smaller −Im n, where both are evanescent. */
  readonly decay: number;
}

function pointOf(modes: Modes): Point {
  const { squares } = modes;
  const one = indexOf(squares[0]);
  const other = indexOf(squares[1]);
  const sizes = [Math.sqrt(norm(one)), Math.sqrt(norm(other))];
  const gap = Math.sqrt(normOfGap(one, other));
  return {
    modes,
    sizes,
    gap,
    contrast: gap / (sizes[0] + sizes[1]),
    hasEvanescent: squares[0].re < 0 || squares[1].re < 0,
    decay: squares[0].re < 0 && squares[1].re < 0 ? -Math.max(one.im, other.im) : 0,
  };
}

interface RaySegment {
  readonly top: number;
  readonly bottom: number;
  readonly upper: Point;
  readonly lower: Point;
}

/** In a linear layer, a ray is trusted up to this many radians from its turning point, at the usual tolerance. */
const [USUAL_MARGIN, USUAL_TOLERANCE] = [20, 1e-4];
const [STEEP_MARGIN, LEAST_MARGIN, MOST_MARGIN] = [5, 15, 600];
/** The most that n² may change within a cell, as a fraction of itself, and the most that the polarization may turn. */
const [MOST_CHANGE, MOST_TURN] = [0.5, 0.3];
/** X grazes 1 in a cell if 1 − X at one end is under this fraction of that at the other. */
const GRAZING = 0.1;
/** A change this slight reflects nothing that matters, however sudden it is. */
const LEAST_CHANGE = 1e-5;
/** From this phase between the modes on, their echoes part, and slabs that mix them would be too many. */
export const LARGE_RETARDANCE = 30;
/**
 * Beside a resonance one index is large, and the rounding in it swamps a small one's slope and bend. So no `wave` zone may
 * end where an index is over the first of these, and the second times the other index.
 */
const [LARGE_INDEX, WIDEST_RATIO] = [2, 20];
/** In radians. It sets how closely a zone's ends are placed. */
const LONGEST_ROUGH_CELL = 12;
/** In metres. */
const THINNEST = 1e-3;

/**
 * For each mode, whether it meets a resonance between two places, or meets or grazes X = 1. In a field near the vertical, these can be
 * too narrow to show in the indices on either side.
 */
function hasSingularity(upper: Modes, lower: Modes): [boolean, boolean] {
  if (!upper.denominator || !lower.denominator) return [false, false];
  const resonates = upper.denominator.re > 0 !== lower.denominator.re > 0;
  const [above, below] = [1 - upper.x, 1 - lower.x];
  const passesPlasmaFrequency = Math.min(above / below, below / above) < GRAZING;
  return [passesPlasmaFrequency || (resonates && upper.y >= 1), passesPlasmaFrequency || resonates];
}

/** The plasma under a radar, as the two characteristic waves of one frequency find it. */
export class Column {
  readonly k: number;
  /** The radians from a turning point within which the wave equation is needed. Its error falls as their cube. */
  readonly margin: number;
  /** What is still to be cut into cells: the intervals under this breakpoint, and first these, with the highest last. */
  private breakpoint: number;
  private readonly pending: RaySegment[] = [];
  /** Just above that breakpoint. */
  private above: Point | undefined;

  constructor(
    readonly medium: PathMedium,
    readonly omega: number,
    readonly tolerance: number,
  ) {
    this.k = omega / LIGHT_SPEED;
    this.breakpoint = medium.breakpoints.length - 1;
    this.margin = Math.min(MOST_MARGIN, Math.max(LEAST_MARGIN, USUAL_MARGIN * Math.cbrt(USUAL_TOLERANCE / tolerance)));
  }

  /** The reflected amplitude that a ray's errors leave, relative to what they leave at the usual tolerance. */
  get errorScale(): number {
    return (USUAL_MARGIN / this.margin) ** 3;
  }

  modesAt(height: number, omega = this.omega): Modes {
    return modesOf(this.medium.plasmaAt(height), omega);
  }

  /** From the radar onward. A jump in the plasma is a cell of no thickness. */
  nextCell(): Cell | undefined {
    const { pending } = this;
    if (pending.length === 0) {
      if (this.breakpoint === 0) return undefined;
      const top = this.medium.breakpoints[this.breakpoint--];
      const bottom = this.medium.breakpoints[this.breakpoint];
      const upper = this.pointAt(top - inset(top - bottom));
      const edge = this.above && this.measure(top, top, this.above, upper, upper);
      this.above = this.pointAt(bottom + inset(top - bottom));
      pending.push({ top, bottom, upper, lower: this.above });
      if (edge?.isRough.includes(true)) return edge;
    }
    for (let { top, bottom, upper, lower } = pending.pop() as RaySegment; ; ) {
      const height = (top + bottom) / 2;
      const middle = this.pointAt(height);
      const cell = this.measure(top, bottom, upper, middle, lower);
      if (!cell.isTooLong) return cell;
      pending.push({ top: height, bottom, upper: middle, lower });
      bottom = height;
      lower = middle;
    }
  }

  private pointAt(height: number): Point {
    return pointOf(this.modesAt(height));
  }

  private measure(top: number, bottom: number, upper: Point, middle: Point, lower: Point): Cell {
    const kh = this.k * (top - bottom);
    const turn = turnBetween(upper.modes, middle.modes) + turnBetween(middle.modes, lower.modes);
    const retardance = kh * Math.max(upper.gap, middle.gap, lower.gap);
    // A mode stays itself while it turns by less than this for each radian between the two. Its loss is the square.
    const adiabatic = Math.sqrt(this.tolerance) * kh * Math.min(upper.gap, middle.gap, lower.gap);
    const isCoupled = turn > MOST_TURN || turn > adiabatic + LEAST_CHANGE;
    const turning = turn * Math.max(upper.contrast, middle.contrast, lower.contrast);
    const isRough = hasSingularity(upper.modes, lower.modes);
    let isSteep = isRough[0] || isRough[1];
    let isTooLong = isCoupled && retardance > LARGE_RETARDANCE;
    let radians = Number.POSITIVE_INFINITY;
    for (let mode = 0; mode < 2; mode++) {
      const least = Math.min(upper.sizes[mode], middle.sizes[mode], lower.sizes[mode]);
      const most = Math.max(upper.sizes[mode], middle.sizes[mode], lower.sizes[mode]);
      const square = middle.modes.squares[mode];
      const steps =
        Math.sqrt(normOfGap(upper.modes.squares[mode], square)) +
        Math.sqrt(normOfGap(lower.modes.squares[mode], square));
      const change = steps / (least * least) + turning;
      // In a linear layer, n² changes by 2/3ξ of itself for each radian, where ξ radians remain to the turning point.
      const allowed = (2 / 3) * kh * least;
      isRough[mode] ||= !(change <= Math.min(MOST_CHANGE, LEAST_CHANGE + allowed / this.margin));
      isRough[mode] ||= most > LARGE_INDEX && most > WIDEST_RATIO * middle.sizes[1 - mode];
      isSteep ||= !(change <= LEAST_CHANGE + allowed / STEEP_MARGIN);
      isTooLong ||= isRough[mode] && kh * most > LONGEST_ROUGH_CELL;
      radians = Math.min(radians, kh * least);
    }
    return {
      top,
      bottom,
      upper: upper.modes,
      lower: lower.modes,
      isRough,
      isSteep,
      isCoupled,
      hasEvanescent: upper.hasEvanescent || middle.hasEvanescent || lower.hasEvanescent,
      retardance,
      radians,
      opacity: (kh / 2) * (Math.min(upper.decay, middle.decay) + Math.min(middle.decay, lower.decay)),
      isTooLong: isTooLong && top - bottom > THINNEST,
    };
  }
}
