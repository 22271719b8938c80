import { type Complex, complex, multiply, norm, reciprocal } from '../../base/complex.js';
import type { Matrix } from '../../base/matrix.js';
import type { Plasma } from '../../plasma/plasma.js';
import { gyroOmega } from '../../plasma/plasma.js';

/** The width w over which the pole of a resonance is rounded off. */
export const RESONANCE_WIDTH = 1e-6;

/**
 * 1/x, kept finite. With collisions the pole is passed on the side that they choose, and it absorbs. The form
 * 2/(x − iw) − 1/(x − 2iw) absorbs exactly as much at the pole, and its two tails cancel, so it adds no loss elsewhere.
 * With no collisions the pole is passed as a principal value, so that a lossless medium stays lossless.
 */
function overResonance(x: Complex, collisional: boolean): Complex {
  const near = x.im - RESONANCE_WIDTH;
  const far = x.im - 2 * RESONANCE_WIDTH;
  const nearWeight = 2 / (x.re * x.re + near * near);
  const farWeight = 1 / (x.re * x.re + far * far);
  const re = collisional ? x.re * (nearWeight - farWeight) : x.re / (norm(x) + RESONANCE_WIDTH * RESONANCE_WIDTH);
  return complex(re, collisional ? far * farWeight - near * nearWeight : 0);
}

/**
 * The wave matrix M = ε_tt − ε_tz·ε_zt / ε_zz, by rows in the circular basis, from the full cold-plasma tensor
 * ε = S·I + (P − S)·b·bᵀ + iD·[b]×. Here b is the field's direction, and S, D and P are those of Stix 1992 (Waves in
 * Plasmas, chapter 1), with U = 1 − iν/ω. The full-wave solver builds M this long way round so that it shares no algebra
 * with plasma/permittivity.ts.
 */
export function tensorWaveMatrix(plasma: Plasma, omega: number): Matrix {
  const x = plasma.plasmaOmegaSquared / omega ** 2;
  const z = plasma.collisionRate / omega;
  const gyro = gyroOmega(plasma);
  const perGyro = gyro === 0 ? 0 : 1 / gyro;
  const east = plasma.gyroEast * perGyro;
  const north = plasma.gyroNorth * perGyro;
  const up = plasma.gyroUp * perGyro;
  const withElectrons = overResonance(complex(1 - gyro / omega, -z), z > 0);
  const againstElectrons = reciprocal(complex(1 + gyro / omega, -z));
  const alongField = reciprocal(complex(1, -z));
  const sRe = 1 - (x / 2) * (withElectrons.re + againstElectrons.re);
  const sIm = -(x / 2) * (withElectrons.im + againstElectrons.im);
  const iDRe = (x / 2) * (againstElectrons.im - withElectrons.im);
  const iDIm = (x / 2) * (withElectrons.re - againstElectrons.re);
  const pLessSRe = 1 - x * alongField.re - sRe;
  const pLessSIm = -x * alongField.im - sIm;

  // These are spelt out in parts, since so many small objects would take half of the solver's time.
  const overZz = overResonance(complex(sRe + pLessSRe * up * up, sIm + pLessSIm * up * up), z > 0);
  const xz = multiply(complex(pLessSRe * east * up + iDRe * north, pLessSIm * east * up + iDIm * north), overZz);
  const yz = multiply(complex(pLessSRe * north * up - iDRe * east, pLessSIm * north * up - iDIm * east), overZz);
  const zxRe = pLessSRe * east * up - iDRe * north;
  const zxIm = pLessSIm * east * up - iDIm * north;
  const zyRe = pLessSRe * north * up + iDRe * east;
  const zyIm = pLessSIm * north * up + iDIm * east;
  const xxRe = sRe + pLessSRe * east * east - (xz.re * zxRe - xz.im * zxIm);
  const xxIm = sIm + pLessSIm * east * east - (xz.re * zxIm + xz.im * zxRe);
  const yyRe = sRe + pLessSRe * north * north - (yz.re * zyRe - yz.im * zyIm);
  const yyIm = sIm + pLessSIm * north * north - (yz.re * zyIm + yz.im * zyRe);
  const xyRe = pLessSRe * east * north - iDRe * up - (xz.re * zyRe - xz.im * zyIm);
  const xyIm = pLessSIm * east * north - iDIm * up - (xz.re * zyIm + xz.im * zyRe);
  const yxRe = pLessSRe * east * north + iDRe * up - (yz.re * zxRe - yz.im * zxIm);
  const yxIm = pLessSIm * east * north + iDIm * up - (yz.re * zxIm + yz.im * zxRe);

  // In the circular basis the diagonal is (xx + yy ∓ i(xy − yx))/2, and the rest is (xx − yy ± i(xy + yx))/2.
  return [
    (xxRe + yyRe + (xyIm - yxIm)) / 2,
    (xxIm + yyIm - (xyRe - yxRe)) / 2,
    (xxRe - yyRe - (xyIm + yxIm)) / 2,
    (xxIm - yyIm + (xyRe + yxRe)) / 2,
    (xxRe - yyRe + (xyIm + yxIm)) / 2,
    (xxIm - yyIm - (xyRe + yxRe)) / 2,
    (xxRe + yyRe - (xyIm - yxIm)) / 2,
    (xxIm + yyIm + (xyRe - yxRe)) / 2,
  ];
}
