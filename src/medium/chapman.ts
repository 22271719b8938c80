import { erf } from '../base/erf.js';
import type { Profile } from './medium.js';

// In scale heights from the peak. Beyond the outer ones lies under 10⁻⁸ of the layer.
const CHAPMAN_OUTLINE = [-4, -2, 0, 4, 12, 40];
/**
 * Among other layers, an interval may be one scale height long, and this much longer for each that it lies above the peak.
 * In longer ones a slab and its halves too often agree by chance.
 */
const INTERVAL_GROWTH = 0.3;
/** Six scale heights below its peak, 10⁻⁸⁶ of a Chapman layer is left. */
const CHAPMAN_FLOOR = -6;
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
function sharedBreakpoints(layers: readonly ChapmanLayer[]): number[] {
  const negligible = NEGLIGIBLE_LAYER * Math.max(...layers.map(({ peakDensity }) => peakDensity));
  const lowest = CHAPMAN_OUTLINE[0];
  const highest = CHAPMAN_OUTLINE[CHAPMAN_OUTLINE.length - 1];
  const breakpoints: number[] = [];
  for (let bottom = Number.NEGATIVE_INFINITY; ; breakpoints.push(bottom)) {
    let top = Number.POSITIVE_INFINITY;
    for (const { peakDensity, peakAltitude, scale } of layers) {
      const x = (bottom - peakAltitude) / scale;
      const reach = Math.max(lowest, x + 1 + INTERVAL_GROWTH * Math.max(0, x));
      if (peakDensity > negligible && x < highest) top = Math.min(top, peakAltitude + reach * scale);
    }
    if (top === Number.POSITIVE_INFINITY) return breakpoints;
    bottom = top;
  }
}

/** Layers that overlap. They share their breakpoints, so an interval is as long as all of them allow. */
export class ChapmanSum implements Profile {
  readonly breakpoints: readonly number[];
  readonly scale: number;

  constructor(private readonly layers: readonly ChapmanLayer[]) {
    this.scale = Math.min(...layers.map(({ scale }) => scale));
    this.breakpoints = sharedBreakpoints(layers);
  }

  at(altitude: number): number {
    let sum = 0;
    for (let layer = 0; layer < this.layers.length; layer++) sum += this.layers[layer].at(altitude);
    return sum;
  }

  content(top: number): number {
    return this.layers.reduce((sum, layer) => sum + layer.content(top), 0);
  }
}
