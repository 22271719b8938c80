import { gather, HALF, type Input, type Int, LANE_COUNT, type Output, scatter, splat } from './lanes.js';

/**
 * The Chebyshev coefficients of an even number of series at once, by a cosine transform of their values at the Lobatto
 * nodes (Trefethen 2013, Approximation Theory and Approximation Practice, chapter 3). Both lie `width` to a row.
 */
export function cosineTransform(cosines: Input, values: Input, coefficients: Output, degree: Int, width: Int): void {
  for (let order = 0; order <= degree; order++) {
    const factor = splat(order === 0 || order === degree ? 1 : 2) / splat(degree);
    for (let series = 0; series < width; series += LANE_COUNT) {
      const last = splat(1 - 2 * (order & 1)) * gather(values, degree * width + series, 1);
      let sum = HALF * (gather(values, series, 1) + last);
      for (let node = 1, angle = order; node < degree; node++, angle += order) {
        if (angle >= 2 * degree) angle -= 2 * degree;
        sum += gather(values, node * width + series, 1) * splat(cosines[angle]);
      }
      scatter(coefficients, order * width + series, 1, factor * sum);
    }
  }
}

/** The coefficients of the derivatives, in the same layout: c′ₖ₋₁ = c′ₖ₊₁ + 2k·cₖ. */
export function differentiate(coefficients: Input, slopes: Output, length: Int, width: Int): void {
  for (let row = length - width, order = length / width; row >= 0; row -= width, order--) {
    for (let at = row; at < row + width; at++) {
      const own = at + width < length ? coefficients[at + width] * (2 * order) : 0;
      const above = at + 2 * width < length ? slopes[at + 2 * width] : 0;
      slopes[at] = row === 0 ? (own + above) / 2 : own + above;
    }
  }
}
