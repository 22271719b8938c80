import {
  add,
  type Complex,
  complex,
  divide,
  exp,
  multiply,
  norm,
  scale,
  sqrt,
  subtract,
  timesI,
} from '../base/complex.js';
import { InputError } from '../base/errors.js';
import { LIMITS } from '../base/limits.js';
import { memoByAll } from '../base/memo.js';
import { linspace } from '../base/search.js';
import { LIGHT_SPEED, TWO_PI } from '../plasma/constants.js';
import { hann } from './chirp.js';
import { binOffset, inverseTransform, powerOfTwoFrom } from './fourier.js';
import type { Instrument } from './instruments.js';

const ONE = complex(1);
/** Multiples weaker than this fraction of the strongest return, in power, may fall outside the window. */
const FAINTEST_MULTIPLE = 1e-10;

/** The compressed pulse's main lobe reaches this many range cells to each side. A face within it merges with the top one. */
const MAIN_LOBE_CELLS = 2;
const POINTS_IN_BAND = 64;
const POINTS_IN_LOBE = 97;

interface Material {
  readonly permittivity: number;
  readonly lossTangent: number;
}

/** Of Gaussian heights, in metres. The slope is along one axis. */
export interface Roughness {
  readonly rmsHeight: number;
  readonly rmsSlope: number;
}

/** A half space, under layers that are listed from the top down. */
export interface Surface extends Material {
  readonly layers: readonly (Material & { readonly thickness: number })[];
  readonly roughness?: Roughness;
}

/** The top face, with those under it that one band cannot resolve from it. Its powers are against a perfect mirror's. */
export interface SurfaceEcho {
  readonly ground: Ground;
  /** Over the band. */
  readonly meanPower: number;
  /** Once it is compressed. */
  readonly peakPower: number;
}

/** The ground under the radar: lossy layers on a half space, at normal incidence. */
export class Ground {
  /** The Fresnel coefficient of the top face alone, Γ = (1 − n) / (1 + n). */
  readonly top: Complex;
  readonly layered: boolean;
  private readonly indices: Complex[];
  private readonly faces: Complex[];
  private readonly ringdowns = memoByAll<number>();
  private readonly surfaceEchoes = memoByAll<SurfaceEcho>();
  private readonly spectra = memoByAll<Float64Array>();

  constructor(private readonly surface: Surface) {
    // With time as exp(+iωt), a lossy permittivity is ε·(1 − i·tan δ).
    this.indices = [...surface.layers, surface].map(({ permittivity, lossTangent }) =>
      sqrt(complex(permittivity, -permittivity * lossTangent)),
    );
    this.faces = this.indices.map((below, face) => {
      const above = this.indices[face - 1] ?? ONE;
      return divide(subtract(above, below), add(above, below));
    });
    this.top = this.faces[0];
    this.layered = surface.layers.length > 0;
  }

  /** With every multiple, from the bottom up: Γ ← (r + Γ·e^(−2iknd)) / (1 + r·Γ·e^(−2iknd)). */
  reflection(frequency: number): Complex {
    const { layers } = this.surface;
    let below = this.faces[layers.length];
    for (let layer = layers.length - 1; layer >= 0; layer--) {
      const phase = (-2 * TWO_PI * Math.abs(frequency) * layers[layer].thickness) / LIGHT_SPEED;
      const returned = multiply(below, exp(scale(timesI(this.indices[layer]), phase)));
      below = divide(add(this.faces[layer], returned), add(ONE, multiply(this.faces[layer], returned)));
    }
    return below;
  }

  /** The reflection on the bins of a transform. */
  spectrum({ frequency, sampleRate }: Instrument, size: number): Float64Array {
    return this.spectra([frequency, sampleRate, size], () => {
      const spectrum = new Float64Array(2 * size);
      for (let bin = 0; bin < size; bin++) {
        const { re, im } = this.reflection(frequency + binOffset(bin, size, sampleRate));
        spectrum[2 * bin] = re;
        spectrum[2 * bin + 1] = im;
      }
      return spectrum;
    });
  }

  surfaceEcho(instrument: Instrument): SurfaceEcho {
    return this.surfaceEchoes([instrument.frequency, instrument.bandwidth], () => {
      const ground = this.within(MAIN_LOBE_CELLS / instrument.bandwidth);
      const power = norm(this.top);
      return ground.layered ? ground.measureEcho(instrument) : { ground, meanPower: power, peakPower: power };
    });
  }

  /** This ground without the faces whose echoes come so many seconds or more after the top one's. */
  private within(seconds: number): Ground {
    const { layers } = this.surface;
    let delay = 0;
    const last = layers.findIndex(({ thickness }, layer) => {
      delay += (2 * thickness * this.indices[layer].re) / LIGHT_SPEED;
      return delay >= seconds;
    });
    return last < 0 ? this : new Ground({ ...layers[last], layers: layers.slice(0, last) });
  }

  private measureEcho({ frequency, bandwidth }: Instrument): SurfaceEcho {
    const offsets = Array.from({ length: POINTS_IN_BAND }, (_, point) => (point + 0.5) / POINTS_IN_BAND - 0.5);
    const reflections = offsets.map((offset) => this.reflection(frequency + offset * bandwidth));
    // The weight's mean is a half.
    const compressedAt = (cells: number): Complex =>
      offsets
        .map((offset, at) => scale(multiply(reflections[at], exp(complex(0, TWO_PI * offset * cells))), hann(offset)))
        .reduce((sum, term) => add(sum, scale(term, 2 / POINTS_IN_BAND)), complex(0));
    const delays = linspace(-MAIN_LOBE_CELLS, 2 * MAIN_LOBE_CELLS, POINTS_IN_LOBE);
    return {
      ground: this,
      meanPower: reflections.reduce((sum, one) => sum + norm(one), 0) / POINTS_IN_BAND,
      peakPower: Math.max(...delays.map((cells) => norm(compressedAt(cells)))),
    };
  }

  /** Seconds after the surface echo until the layers' multiples have died away. */
  ringdown(instrument: Instrument): number {
    if (!this.layered) return 0;
    return this.ringdowns([instrument.frequency, instrument.bandwidth], () => this.measureRingdown(instrument));
  }

  /** Lengthens a trial record of the response until the second half of it is quiet. */
  private measureRingdown({ frequency, bandwidth }: Instrument): number {
    const depth = this.surface.layers.reduce(
      (sum, { thickness }, layer) => sum + thickness * this.indices[layer].re,
      0,
    );
    // The weight's own sidelobes reach this many resolution cells to each side of a return.
    const skirt = 16;
    for (
      let size = powerOfTwoFrom(16 * skirt + (8 * depth * bandwidth) / LIGHT_SPEED);
      size <= 4 * LIMITS.echoSamples;
      size *= 2
    ) {
      const spectrum = new Float64Array(2 * size);
      for (let bin = 0; bin < size; bin++) {
        const offset = bin / size - 0.5;
        const { re, im } = scale(this.reflection(frequency + offset * bandwidth), hann(offset) ** 2);
        spectrum.set([re, im], 2 * bin);
      }
      const response = inverseTransform(spectrum);
      const powers = new Float64Array(size - 2 * skirt).map(
        (_, cell) => response[2 * cell] ** 2 + response[2 * cell + 1] ** 2,
      );
      const floor = FAINTEST_MULTIPLE * powers.reduce((most, power) => Math.max(most, power));
      const last = powers.findLastIndex((power) => power > floor);
      if (last < size / 2) return Math.max(0, last) / bandwidth;
    }
    throw new InputError(
      'surface.layers ring for longer than the longest receive window. Thin them, or give them a lossTangent.',
    );
  }
}

const grounds = new WeakMap<Surface, Ground>();

/** Rows of a track that leave the surface alone have one Surface object, and so one Ground. */
export function groundOf(surface: Surface): Ground {
  if (!grounds.has(surface)) grounds.set(surface, new Ground(surface));
  return grounds.get(surface) as Ground;
}
