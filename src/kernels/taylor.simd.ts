import {
  abs,
  addTo,
  choose,
  gather,
  type Input,
  type Int,
  inAnyLane,
  LANE_COUNT,
  type LaneArray,
  laneArray,
  ONE,
  type Output,
  splat,
  ZERO,
} from './lanes.js';

const MOST_TERMS = 60;
/** A step works in this many lanes' elements, which hold the series' terms for one solution. */
const SERIES_SIZE = 4 * (MOST_TERMS + 2);
/** The field is E and then H, each a matrix whose columns are the two solutions. */
export const H_AT = 8;

/**
 * Carries E and H = iE′/k one step of kh radians back against the travel, through E″ + k²·M·E = 0. With
 * M = Σ Mⱼuʲ and E = Σ Eₙuⁿ over the step, (n + 2)(n + 1)·Eₙ₊₂ = −(kh)²·Σ Mⱼ·Eₙ₋ⱼ.
 * This is the Taylor series method (Corliss and Chang 1982, doi:10.1145/355993.355995). The series ends after four terms
 * in a row that are `negligible`, since each rests on the four before it.
 */
export function taylorStep(field: Output, cubic: Input, e: Input, h: Input, kh: number, negligible: number): void {
  const terms = laneArray(SERIES_SIZE);
  for (let part = 0; part < H_AT; part++) {
    field[part] = e[part];
    field[H_AT + part] = h[part];
  }
  for (let column = 0; column < 4; column += 2 * LANE_COUNT) {
    for (let part = 0; part < 4; part += 2) {
      const at = column + 2 * part;
      terms[part] = gather(field, at, 2);
      terms[part + 1] = gather(field, at + 1, 2);
      terms[4 + part] = splat(-kh) * gather(field, H_AT + at + 1, 2);
      terms[4 + part + 1] = splat(kh) * gather(field, H_AT + at, 2);
      addTo(field, at, 2, terms[4 + part]);
      addTo(field, at + 1, 2, terms[4 + part + 1]);
    }
    sumColumn(cubic, field, terms, kh, negligible, column);
  }
}

/** Adds the series' later terms to one of the two solutions. Most of the solver's time is spent here. */
function sumColumn(cubic: Input, field: Output, terms: LaneArray, kh: number, negligible: number, column: Int): void {
  let quiet = ZERO;
  for (let n = 0; n < MOST_TERMS && inAnyLane(quiet < splat(4)); n++) {
    const slope = choose(quiet < splat(4), splat(-kh / (n + 1)), ZERO);
    const value = slope * splat(kh / (n + 2));
    let size = ZERO;
    for (let row = 0; row < 8; row += 4) {
      let re = ZERO;
      let im = ZERO;
      for (let m = row, t = 4 * n; m < 32 && t >= 0; m += 8, t -= 4) {
        const leftRe = splat(cubic[m]);
        const leftIm = splat(cubic[m + 1]);
        const rightRe = splat(cubic[m + 2]);
        const rightIm = splat(cubic[m + 3]);
        re += leftRe * terms[t] - leftIm * terms[t + 1] + (rightRe * terms[t + 2] - rightIm * terms[t + 3]);
        im += leftRe * terms[t + 1] + leftIm * terms[t] + (rightRe * terms[t + 3] + rightIm * terms[t + 2]);
      }
      const next = 4 * (n + 2) + (row >> 1);
      terms[next] = value * re;
      terms[next + 1] = value * im;
      addTo(field, column + row, 2, value * re);
      addTo(field, column + row + 1, 2, value * im);
      addTo(field, H_AT + column + row, 2, slope * im);
      addTo(field, H_AT + column + row + 1, 2, -slope * re);
      size -= slope * (abs(re) + abs(im));
    }
    quiet = choose(size < splat(negligible), quiet + ONE, ZERO);
  }
}
