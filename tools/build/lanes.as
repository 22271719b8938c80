// AssemblyScript's stand-in for src/kernels/lanes.ts, which says what each name means.
export type Lanes = v128;
export type Mask = v128;
export type Int = i32;
export type Input = Output;

/** An array is its address. The caller puts its length just before it. */
@final @unmanaged
export class Output {
  @inline get length(): i32 {
    return <i32>load<f64>(changetype<usize>(this) - 8);
  }
  @inline @operator("[]") get(at: i32): f64 {
    return load<f64>(changetype<usize>(this) + (at << 3));
  }
  @inline @operator("[]=") set(at: i32, value: f64): void {
    store<f64>(changetype<usize>(this) + (at << 3), value);
  }
}

@final @unmanaged
export class LaneArray {
  @inline @operator("[]") get(at: i32): v128 {
    return v128.load(changetype<usize>(this) + (at << 4));
  }
  @inline @operator("[]=") set(at: i32, value: v128): void {
    v128.store(changetype<usize>(this) + (at << 4), value);
  }
}

export const LANE_COUNT: i32 = 2;
export const MOST_LANES: i32 = 2;
export const ZERO = f64x2(0, 0);
export const HALF = f64x2(0.5, 0.5);
export const ONE = f64x2(1, 1);
export const TWO = f64x2(2, 2);

/** Spare lanes read and write in this gap after each array. */
const GAP_BYTES = 128;
let free: usize = 0;

export function allocateFrom(address: usize): void {
  free = address;
}

export function laneArray(length: i32): LaneArray {
  const start = free;
  free += (length << 4) + GAP_BYTES;
  const missingPages = <i32>(free >> 16) + 1 - memory.size();
  if (missingPages > 0 && memory.grow(missingPages) < 0) unreachable();
  memory.fill(start, 0, length << 4);
  return changetype<LaneArray>(start);
}

@inline export function numberArray(length: i32): Output {
  return changetype<Output>(laneArray((length + 1) >> 1));
}

@inline export function unsplat(value: v128): f64 {
  return f64x2.extract_lane(value, 0);
}

@inline export function splat(value: f64): v128 {
  return f64x2.splat(value);
}

@inline export function countFrom(first: f64): v128 {
  return f64x2.splat(first) + f64x2(0, 1);
}

@inline export function gather(array: Input, at: i32, stride: i32): v128 {
  const address = changetype<usize>(array) + (at << 3);
  return v128.load64_lane(address + (stride << 3), v128.load64_zero(address), 1);
}

@inline export function scatter(array: Output, at: i32, stride: i32, value: v128): void {
  const address = changetype<usize>(array) + (at << 3);
  v128.store64_lane(address, value, 0);
  v128.store64_lane(address + (stride << 3), value, 1);
}

@inline export function loadRow(array: Input, at: i32): v128 {
  return v128.load(changetype<usize>(array) + (at << 3));
}

@inline export function storeRow(array: Output, at: i32, value: v128): void {
  v128.store(changetype<usize>(array) + (at << 3), value);
}

@inline export function addTo(array: Output, at: i32, stride: i32, value: v128): void {
  scatter(array, at, stride, gather(array, at, stride) + value);
}

@inline export function choose(condition: v128, ifTrue: v128, ifFalse: v128): v128 {
  return v128.bitselect(ifTrue, ifFalse, condition);
}

@inline export function unless(condition: v128, value: v128): v128 {
  return v128.andnot(value, condition);
}

@inline export function inAnyLane(condition: v128): bool {
  return v128.any_true(condition);
}

@inline export function sqrt(value: v128): v128 {
  return f64x2.sqrt(value);
}

@inline export function abs(value: v128): v128 {
  return f64x2.abs(value);
}

@inline export function least(first: v128, second: v128): v128 {
  return f64x2.pmin(first, second);
}

@inline export function most(first: v128, second: v128): v128 {
  return f64x2.pmax(first, second);
}

const BIAS: f64 = 1023;
/** The low bits of 2⁵² + n are the whole number n. */
const TWO_TO_52: f64 = 4503599627370496;

@inline export function exponentOf(value: v128): v128 {
  return v128.or(i64x2.shr_u(value, 52), splat(TWO_TO_52)) - splat(TWO_TO_52 + BIAS);
}

@inline export function twoTo(power: v128): v128 {
  return i64x2.shl(power + splat(TWO_TO_52 + BIAS), 52);
}
