import { lastAtOrBelow } from '../base/search.js';
import type { Field } from './medium.js';
import { E_FOLDINGS_PER_INTERVAL, LARGEST, type Profile } from './medium.js';
import type { Vector } from './sphere.js';

export class ConstantProfile implements Profile {
  readonly breakpoints: readonly number[] = [];
  readonly scale = Number.POSITIVE_INFINITY;

  constructor(private readonly value: number) {}

  at(): number {
    return this.value;
  }
}

/** Under this rate, a whole scale height of 1000 km absorbs less than 0.002 dB. */
const NEGLIGIBLE_RATE = 0.1;
/** This cap keeps an exponential finite. */
const LARGEST_EXPONENT = 300;

/** ν = rate · exp(−(z − altitude) / scale) */
export class ExponentialCollisions implements Profile {
  readonly breakpoints: readonly number[] = [];

  constructor(
    readonly rate: number,
    readonly altitude: number,
    readonly scale: number,
  ) {}

  /** Absorption peaks where ν ≈ ω, in a sheet only a few scale heights thick. */
  longestInterval(bottom: number): number {
    const eFoldingsAbove = (level: number): number =>
      Math.log(this.rate / level) + (this.altitude - bottom) / this.scale;
    if (eFoldingsAbove(NEGLIGIBLE_RATE) < 0) return Number.POSITIVE_INFINITY;
    return this.scale * Math.max(E_FOLDINGS_PER_INTERVAL, eFoldingsAbove(LARGEST.rate));
  }

  at(altitude: number): number {
    const factor = Math.exp(Math.min(LARGEST_EXPONENT, (this.altitude - altitude) / this.scale));
    return Math.min(LARGEST.rate, this.rate * factor);
  }
}

/** 1/ν = 1/ν_low + 1/ν_high: one exponential far down, which bends smoothly into a steeper one higher up. */
export class TaperedCollisions implements Profile {
  readonly breakpoints: readonly number[] = [];
  readonly scale: number;

  constructor(
    private readonly low: ExponentialCollisions,
    private readonly high: ExponentialCollisions,
  ) {
    this.scale = high.scale;
  }

  longestInterval(bottom: number): number {
    return this.high.longestInterval(bottom);
  }

  at(altitude: number): number {
    return 1 / (1 / this.low.at(altitude) + 1 / this.high.at(altitude));
  }
}

/** Rows with rising altitudes. The profile keeps its end values outside them. */
export class TableProfile implements Profile {
  constructor(
    readonly breakpoints: readonly number[],
    private readonly values: readonly number[],
    private readonly between: 'linear' | 'exponential' = 'linear',
  ) {}

  /** Two rows that are many decades apart hide a sheet between them, as a steep exponential does. */
  longestInterval(bottom: number): number {
    const { breakpoints, values } = this;
    const low = lastAtOrBelow(breakpoints, bottom);
    const eFoldings = Math.abs(Math.log(values[low + 1]) - Math.log(values[low]));
    return this.between === 'exponential' && Number.isFinite(eFoldings)
      ? ((breakpoints[low + 1] - breakpoints[low]) * E_FOLDINGS_PER_INTERVAL) / eFoldings
      : Number.POSITIVE_INFINITY;
  }

  at(altitude: number): number {
    const { breakpoints, values } = this;
    const low = lastAtOrBelow(breakpoints, altitude);
    const high = low + 1;
    if (low < 0) return values[0];
    if (high === breakpoints.length) return values[low];
    const fraction = (altitude - breakpoints[low]) / (breakpoints[high] - breakpoints[low]);
    if (this.between === 'exponential' && values[low] > 0 && values[high] > 0) {
      return values[low] * (values[high] / values[low]) ** fraction;
    }
    return values[low] + fraction * (values[high] - values[low]);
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

export const uniformField = (value: Vector): Field => ({
  breakpoints: [],
  scale: Number.POSITIVE_INFINITY,
  at: () => value,
});
