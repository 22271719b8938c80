// A `.simd.ts` file is compiled twice. As TypeScript it takes these definitions, and does one item at a time. As
// AssemblyScript it takes those of tools/build/lanes.as, and does two. Both must give the same bits.

/** One number for each item in hand. Arithmetic and comparisons need lanes on both sides. */
export type Lanes = number;
/** What a comparison of lanes gives. */
export type Mask = boolean;
/** An index or a count. */
export type Int = number;
/** Plain numbers, to read or to write. */
export type Input = ArrayLike<number>;
export type Output = Float64Array;
/** Its every element is `Lanes`. */
export type LaneArray = Float64Array;

export const LANE_COUNT: Int = 1;
export const MOST_LANES: Int = 2;

/** A kernel's own working memory, all zeros, which lasts until the call ends. */
export function laneArray(length: Int): LaneArray {
  return new Float64Array(length);
}

/** A kernel's working array of plain numbers. */
export function numberArray(length: Int): Output {
  return new Float64Array(length);
}

/** The number of lanes that are known to be all alike. */
export function unsplat(value: Lanes): number {
  return value;
}

/** The same number in every lane. */
export function splat(value: number): Lanes {
  return value;
}

export const ZERO: Lanes = 0;
export const HALF: Lanes = 0.5;
export const ONE: Lanes = 1;
export const TWO: Lanes = 2;

/** Each item's own number, from that of the first. */
export function countFrom(first: number): Lanes {
  return first;
}

/** Each item's number from an array, where one item's lies `stride` after the last's. */
export function gather(array: Input, at: Int, _stride: Int): Lanes {
  return array[at];
}

export function scatter(array: Output, at: Int, _stride: Int, value: Lanes): void {
  array[at] = value;
}

/** A gather and a scatter of neighbours, which each take one load or store. */
export function loadRow(array: Input, at: Int): Lanes {
  return array[at];
}

export function storeRow(array: Output, at: Int, value: Lanes): void {
  array[at] = value;
}

/** Adds to each item's number. */
export function addTo(array: Output, at: Int, _stride: Int, value: Lanes): void {
  array[at] += value;
}

export function choose(condition: Mask, ifTrue: Lanes, ifFalse: Lanes): Lanes {
  return condition ? ifTrue : ifFalse;
}

/** The value, or zero where the condition holds. */
export function unless(condition: Mask, value: Lanes): Lanes {
  return condition ? 0 : value;
}

export function inAnyLane(condition: Mask): boolean {
  return condition;
}

export const { sqrt, abs } = Math;

export function least(first: Lanes, second: Lanes): Lanes {
  return second < first ? second : first;
}

export function most(first: Lanes, second: Lanes): Lanes {
  return first < second ? second : first;
}

const BIAS = 1023;
const bits = new DataView(new ArrayBuffer(8));

/** ⌊log₂ x⌋ of a positive number. */
export function exponentOf(value: Lanes): Lanes {
  bits.setFloat64(0, value);
  return (bits.getUint16(0) >> 4) - BIAS;
}

/** For a whole number from −1022 to 1023. */
export function twoTo(power: Lanes): Lanes {
  bits.setUint32(0, (power + BIAS) << 20);
  bits.setUint32(4, 0);
  return bits.getFloat64(0);
}
