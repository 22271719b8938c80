import { erf } from '../base/erf.js';
import { CHAPMAN_FLOOR, TERM_SIZE } from './formulas.simd.js';
import type { Profile } from './medium.js';

// In scale heights from the peak. Beyond the outer ones lies under 10⁻⁸ of the layer.
const CHAPMAN_OUTLINE = [-4, -2, 0, 4, 12, 40];
const GAMMA_OUTLINE = [0, 1, 3, 7, 14];
/**
 * Among other layers, an interval may be one scale height long, and this much longer for each that it lies above the peak.
 * In longer ones a slab and its halves too often agree by chance.
 */
const INTERVAL_GROWTH = 0.3;
/** A whole Chapman layer holds Nmax·H·√(2πe). */
const CHAPMAN_WIDTH = Math.sqrt(2 * Math.PI * Math.E);

/** N = Nmax · exp(½ (1 − x − e⁻ˣ)), x = (z − peak) / H */
export class ChapmanLayer implements Profile {
  constructor(
    readonly peakDensity: number,
    readonly peakAltitude: number,
    readonly scale: number,
  ) {}

  get breakpoints(): readonly number[] {
    const breakpoints: number[] = [];
    for (const x of CHAPMAN_OUTLINE) breakpoints.push(this.peakAltitude + x * this.scale);
    return breakpoints;
  }

  at(altitude: number): number {
    const x = (altitude - this.peakAltitude) / this.scale;
    return x < CHAPMAN_FLOOR ? 0 : this.peakDensity * Math.exp(0.5 * (1 - x - Math.exp(-x)));
  }

  chapmanTerms(): readonly number[] {
    return [this.peakDensity, this.peakAltitude, 1 / this.scale];
  }

  /** With u² = e⁻ˣ/2, N dz = −Nmax·H·√(8e)·exp(−u²) du. */
  content(top: number): number {
    const above = (altitude: number): number =>
      erf(Math.SQRT1_2 * Math.exp((this.peakAltitude - altitude) / (2 * this.scale)));
    return this.peakDensity * this.scale * CHAPMAN_WIDTH * (above(0) - above(top));
  }
}

/** A layer under this fraction of another's density needs no breakpoints of its own. */
const NEGLIGIBLE_LAYER = 1e-12;

/** Each interval ends where the first of the layers needs it to. */
function sharedBreakpoints(terms: readonly number[], negligible: number): number[] {
  const lowest = CHAPMAN_OUTLINE[0];
  const highest = CHAPMAN_OUTLINE[CHAPMAN_OUTLINE.length - 1];
  const breakpoints: number[] = [];
  for (let bottom = Number.NEGATIVE_INFINITY; ; breakpoints.push(bottom)) {
    let top = Number.POSITIVE_INFINITY;
    for (let at = 0; at < terms.length; at += TERM_SIZE) {
      const x = (bottom - terms[at + 1]) * terms[at + 2];
      const reach = Math.max(lowest, x + 1 + INTERVAL_GROWTH * Math.max(0, x));
      if (terms[at] > negligible && x < highest) top = Math.min(top, terms[at + 1] + reach / terms[at + 2]);
    }
    if (top === Number.POSITIVE_INFINITY) return breakpoints;
    bottom = top;
  }
}

/** Layers that overlap. They share their breakpoints, so an interval is as long as all of them allow. */
export class ChapmanSum implements Profile {
  readonly breakpoints: readonly number[];
  readonly scale: number = Number.POSITIVE_INFINITY;
  private readonly terms: number[] = [];

  constructor(private readonly layers: readonly ChapmanLayer[]) {
    let densest = 0;
    for (const { peakDensity, peakAltitude, scale } of layers) {
      this.terms.push(peakDensity, peakAltitude, 1 / scale);
      this.scale = Math.min(this.scale, scale);
      densest = Math.max(densest, peakDensity);
    }
    this.breakpoints = sharedBreakpoints(this.terms, NEGLIGIBLE_LAYER * densest);
  }

  at(altitude: number): number {
    let sum = 0;
    for (let layer = 0; layer < this.layers.length; layer++) sum += this.layers[layer].at(altitude);
    return sum;
  }

  chapmanTerms(): readonly number[] {
    return this.terms;
  }

  content(top: number): number {
    return this.layers.reduce((sum, layer) => sum + layer.content(top), 0);
  }
}

/** N = Nmax · x² · exp(2 (1 − x)), x = (z − base) / b ≥ 0. Cartacci et al. 2010, equation 13. */
export class GammaLayer implements Profile {
  readonly breakpoints: readonly number[];

  constructor(
    private readonly peakDensity: number,
    private readonly base: number,
    readonly scale: number,
  ) {
    this.breakpoints = GAMMA_OUTLINE.map((x) => base + x * scale);
  }

  at(altitude: number): number {
    const x = (altitude - this.base) / this.scale;
    return x <= 0 ? 0 : this.peakDensity * x * x * Math.exp(2 * (1 - x));
  }

  gammaTerms(): readonly number[] {
    return [this.peakDensity, this.base, 1 / this.scale];
  }
}

/** Another profile from one altitude up to another, and zero outside. */
export class BoundedLayer implements Profile {
  readonly breakpoints: readonly number[];

  constructor(
    private readonly inner: Profile,
    private readonly from: number,
    private readonly to: number,
  ) {
    this.breakpoints = [from, ...inner.breakpoints.filter((breakpoint) => breakpoint > from && breakpoint < to), to];
  }

  at(altitude: number): number {
    return altitude >= this.from && altitude <= this.to ? this.inner.at(altitude) : 0;
  }
}
