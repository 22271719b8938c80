import { addTo, gather, HALF, type Input, type Int, LANE_COUNT, type Output, scatter, splat, TWO } from './lanes.js';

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

/**
 * Rewrites such series in powers of x, which are quicker to sum. Each pass takes one x out, by Tₖ = 2x·Tₖ₋₁ − Tₖ₋₂. It magnifies
 * the rounding of term k by up to (1 + √2)ᵏ, so it is only for a series that has converged by a low degree.
 */
export function toMonomials(coefficients: Output, degree: Int, width: Int): void {
  for (let lowest = 2 * width; lowest <= degree * width; lowest += width) {
    for (let at = (degree + 1) * width - LANE_COUNT; at >= lowest; at -= LANE_COUNT) {
      const own = gather(coefficients, at, 1);
      addTo(coefficients, at - 2 * width, 1, -own);
      scatter(coefficients, at, 1, TWO * own);
    }
  }
}
