import type { Matrix } from '../../base/matrix.js';

/** The four Gauss points on [0, 1], at which a step samples the wave matrix. */
export const NODES = [-1, -1, 1, 1].map(
  (side, node) => 0.5 + 0.5 * side * Math.sqrt(3 / 7 + (node % 3 === 0 ? 2 / 7 : -2 / 7) * Math.sqrt(6 / 5)),
);

/** The coefficients of 1, u, u² and u³ in each node's Lagrange polynomial. */
const [, SECOND, THIRD, FOURTH] = NODES.map((own) => {
  const [a, b, c] = NODES.filter((node) => node !== own);
  return [-a * b * c, a * b + b * c + a * c, -(a + b + c), 1].map((term) => term / ((own - a) * (own - b) * (own - c)));
});

/** Turns four sampled matrices into the four matrix coefficients of the cubic through them. */
export function fitCubic(samples: Float64Array, cubic: Float64Array): void {
  for (let part = 0; part < 8; part++) {
    // Differences from the first sample keep the fit of a constant exact.
    const first = samples[part];
    const second = samples[8 + part] - first;
    const third = samples[16 + part] - first;
    const fourth = samples[24 + part] - first;
    for (let power = 0; power < 4; power++)
      cubic[8 * power + part] =
        (power === 0 ? first : 0) + SECOND[power] * second + THIRD[power] * third + FOURTH[power] * fourth;
  }
}

/** Carries E and H back across vacuum, where a step of any length has an exact solution. */
export function vacuumStep(kh: number, e: Matrix, h: Matrix): void {
  const [cos, sin] = [Math.cos(kh), Math.sin(kh)];
  for (let part = 0; part < 8; part += 2) {
    const [eRe, eIm, hRe, hIm] = [e[part], e[part + 1], h[part], h[part + 1]];
    e[part] = cos * eRe - sin * hIm;
    e[part + 1] = cos * eIm + sin * hRe;
    h[part] = cos * hRe - sin * eIm;
    h[part + 1] = cos * hIm + sin * eRe;
  }
}
