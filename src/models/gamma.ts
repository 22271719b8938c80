import * as z from 'zod/mini';
import type { Profile } from '../medium/medium.js';
import { altitude, peak, peakDensityOf, peakProblem, thickness } from './keys.js';
import { model } from './model.js';

/** In shapes above the base. Beyond the last lies under 10⁻⁸ of the layer. */
const OUTLINE = [0, 1, 3, 7, 14];

/** N = Nmax · x² · exp(2 (1 − x)), x = (z − base) / b ≥ 0. Cartacci et al. 2010, equation 13. */
class GammaLayer implements Profile {
  readonly hasKink = true;
  readonly breakpoints: readonly number[];

  constructor(
    private readonly peakDensity: number,
    private readonly base: number,
    readonly scale: number,
  ) {
    this.breakpoints = OUTLINE.map((x) => base + x * scale);
  }

  at(altitude: number): number {
    const x = (altitude - this.base) / this.scale;
    return x <= 0 ? 0 : this.peakDensity * x * x * Math.exp(2 * (1 - x));
  }
}

export const GAMMA_LAYER = model({
  kind: 'density',
  keys: z.strictObject({
    model: z.literal('gamma'),
    ...peak,
    base: altitude('Where the layer starts.'),
    shape: thickness('From the base to the peak.'),
  }),
  problem: peakProblem,
  build: (layer) => new GammaLayer(peakDensityOf(layer), layer.base, layer.shape),
});
