import type { Matrix } from '../../base/matrix.js';
import { matrixAt } from '../../base/matrix.js';

/** The four Gauss points on [0, 1], at which a step samples the wave matrix. */
export const NODES = [-1, -1, 1, 1].map(
  (side, node) => 0.5 + 0.5 * side * Math.sqrt(3 / 7 + (node % 3 === 0 ? 2 / 7 : -2 / 7) * Math.sqrt(6 / 5)),
);

/** The coefficients of 1, u, u² and u³ in each node's Lagrange polynomial. */
const [, SECOND, THIRD, FOURTH] = NODES.map((own) => {
  const [a, b, c] = NODES.filter((node) => node !== own);
  return [-a * b * c, a * b + b * c + a * c, -(a + b + c), 1].map((term) => term / ((own - a) * (own - b) * (own - c)));
});

/** The four matrix coefficients of a cubic in u, one after another, from the constant on. */
export type Cubic = readonly number[];

export const coefficientOf = (cubic: Cubic, power: number): Matrix => matrixAt(cubic, 8 * power);

/** The cubic through a matrix at each of the NODES. */
export function fitCubic([first, second, third, fourth]: readonly Matrix[]): Cubic {
  const cubic: number[] = [];
  for (let power = 0; power < NODES.length; power++) {
    for (let part = 0; part < first.length; part++) {
      // Differences from the first node keep the fit of a constant exact.
      const base = first[part];
      const change =
        SECOND[power] * (second[part] - base) +
        THIRD[power] * (third[part] - base) +
        FOURTH[power] * (fourth[part] - base);
      cubic.push(power === 0 ? base + change : change);
    }
  }
  return cubic;
}
