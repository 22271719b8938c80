import type { Complex } from '../../base/complex.js';
import { complex, sqrt, subtract } from '../../base/complex.js';
import { DB_PER_NEPER, DEGREES_PER_RADIAN, LIGHT_SPEED, TWO_PI } from '../../plasma/constants.js';
import { likeMode, MODES, modesOf } from '../../plasma/modes.js';
import { indexOf } from '../../plasma/permittivity.js';
import type { Plasma } from '../../plasma/plasma.js';
import { isotropicX } from '../../plasma/plasma.js';
import type { Ray } from '../ray/ray.js';
import { tilter } from '../ray/slant-ray.js';
import type { Step } from './slab.js';

/** Of the round trip. A large rotation or loss need only be right to `share` of itself. */
const TRUSTED = { rotation: 0.5 / DEGREES_PER_RADIAN, loss: 0.05 / DB_PER_NEPER, share: 1e-3 };

/** The ray's S = n·sin i, from the index that bends it. */
export function raySine({ plasmaOmegaSquared, collisionRate, secant }: Plasma, omega: number): number {
  if (secant === 1) return 0;
  return Math.sqrt(Math.max(0, 1 - isotropicX(plasmaOmegaSquared, collisionRate, omega)) * (1 - 1 / (secant * secant)));
}

/** q = √(n² − S²), which is a mode's wave number along the vertical over that of vacuum. */
export const verticalWaveNumber = (indexSquared: Complex, sine: number): Complex =>
  sqrt(subtract(indexSquared, complex(sine * sine)));

/** The part of a distance along the far end's shell that lies square to the ray. */
export const acrossRay = (ray: Ray, distance: number): number =>
  distance * Math.sqrt(1 - ray.vacuumSine(ray.path.to) ** 2);

/**
 * Whether one ray is too little for the two modes. Each travels in its own direction, and has its own q there. The
 * shared ray takes only the part of q that is linear in the index, and the rest is its error in phase and loss. Each mode
 * also goes its own S/q sideways for a metre of height, and modes that land a Fresnel zone apart have parted.
 */
export function modesPart(ray: Ray, steps: readonly Step[]): boolean {
  const { omega } = ray;
  const tilt = tilter(ray.path);
  const k = omega / LIGHT_SPEED;
  let [retardance, retardanceError, loss, lossError, apart] = [0, 0, 0, 0, 0];
  for (const step of steps) {
    const { top, bottom, rule, nodes } = step.slab;
    loss += step.loss;
    for (const [node, plasma] of nodes.entries()) {
      const thickness = rule.weights[node] * (top - bottom);
      const { secant } = plasma;
      const sine = raySine(plasma, omega);
      const modes = modesOf(plasma, omega);
      const n = modes.squares.map(indexOf);
      const q = MODES.map((mode) => {
        const turn = Math.atan2(sine, verticalWaveNumber(modes.squares[mode], sine).re) - Math.acos(1 / secant);
        const own = modesOf(tilt(plasma, Math.sin(turn), Math.cos(turn), secant), omega);
        return verticalWaveNumber(own.squares[likeMode(own, modes, mode)], sine);
      });
      retardance += k * thickness * secant * Math.abs(n[0].re - n[1].re);
      retardanceError += k * thickness * Math.abs(q[0].re - q[1].re - secant * (n[0].re - n[1].re));
      lossError += k * thickness * Math.max(Math.abs(q[0].im - secant * n[0].im), Math.abs(q[1].im - secant * n[1].im));
      apart += thickness * Math.abs(sine / q[0].re - sine / q[1].re);
    }
  }
  const fresnelRadius = Math.sqrt((TWO_PI / k) * ray.between(ray.top, 0).straight);
  // The round trip's rotation is half of twice the retardance.
  return !(
    retardanceError <= TRUSTED.rotation + TRUSTED.share * retardance &&
    2 * lossError <= TRUSTED.loss + TRUSTED.share * 2 * loss &&
    acrossRay(ray, apart) <= fresnelRadius
  );
}
