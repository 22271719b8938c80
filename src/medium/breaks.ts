import { linspace } from '../base/search.js';
import { inset } from './medium.js';

type Curve = (altitude: number) => number;

const POINTS = 9;
/** Halving a smooth curve's interval divides its fourth difference by 16. A jump's falls to a third at the least. */
const ROUGH_RATIO = 1 / 4;
/** Differences under this fraction of the curve are let pass, as those of a table in single precision must be. */
const ROUNDING = 1e-5;
/** In metres, and as a fraction of the altitude where that is coarser. A jump is placed this closely. */
const FINEST = { metres: 1e-7, fraction: 4e-15 };

/** 4 km, or a hundredth of a shorter path. Above 200 km it is 2% of the altitude. */
const intervalAbove = (bottom: number, length: number): number => Math.max(bottom / 50, Math.min(4000, length / 100));

const fourthDifference = (values: readonly number[], at: number, step: number): number =>
  Math.abs(
    values[at] - 4 * values[at + step] + 6 * values[at + 2 * step] - 4 * values[at + 3 * step] + values[at + 4 * step],
  );

function isRough(curve: Curve, bottom: number, top: number, negligible: number): boolean {
  const values = linspace(bottom, top, POINTS).map((altitude) => curve(altitude));
  const floor = values.reduce((most, value) => Math.max(most, ROUNDING * Math.abs(value)), negligible);
  const finer = Math.max(fourthDifference(values, 0, 1), fourthDifference(values, 4, 1));
  return finer > Math.max(floor, ROUGH_RATIO * fourthDifference(values, 0, 2));
}

/** Halves a rough interval until it closes on a jump, or until its parts are smooth, as those of a thin layer become. */
function* breaksWithin(curve: Curve, bottom: number, top: number, negligible: number): Generator<number> {
  const middle = (bottom + top) / 2;
  if (top - bottom < FINEST.metres + FINEST.fraction * Math.abs(top)) return yield middle;
  const [isLowerRough, isUpperRough] = [
    isRough(curve, bottom, middle, negligible),
    isRough(curve, middle, top, negligible),
  ];
  if (isLowerRough) yield* breaksWithin(curve, bottom, middle, negligible);
  if (isUpperRough) yield* breaksWithin(curve, middle, top, negligible);
  if (!isLowerRough && !isUpperRough) yield* [bottom, middle, top];
}

/**
 * Where slabs must break for a curve of unknown shape, between two altitudes. A slab samples only its inside, so it
 * would miss a jump near its edge. Values under `negligible` are not followed.
 */
export function* findBreaks(
  curve: Curve,
  breakpoints: readonly number[],
  [lowest, top]: readonly [number, number],
  negligible: number,
): Generator<number> {
  let bottom = lowest;
  for (const breakpoint of [...breakpoints.filter((altitude) => altitude < top).sort((a, b) => a - b), top]) {
    while (bottom < breakpoint) {
      const next = Math.min(breakpoint, bottom + intervalAbove(bottom, top - Math.min(0, lowest)));
      const margin = inset(next - bottom);
      if (isRough(curve, bottom + margin, next - margin, negligible))
        yield* breaksWithin(curve, bottom + margin, next - margin, negligible);
      yield next;
      bottom = next;
    }
  }
}
