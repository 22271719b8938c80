// AssemblyScript's stand-in for src/kernels/random.ts. The generator is Blackman and Vigna's xoroshiro128+, of which
// pure-rand gives the low 32 bits.
import { Input, Output } from './lanes';

@inline function wordAt(state: Input, at: i32): u64 {
  return (<u64><u32><i32>state[at] << 32) | <u64><u32><i32>state[at + 1];
}

@inline function coordinate(word: u64): f64 {
  return (<f64><i32>word + 0.5) * (1.0 / 2147483648.0);
}

export function drawPoints(state: Input, points: Output, count: i32): void {
  let first = wordAt(state, 0);
  let second = wordAt(state, 2);
  for (let at = 0; at < 2 * count; ) {
    const x = coordinate(first + second);
    let mixed = first ^ second;
    first = rotl(first, 24) ^ mixed ^ (mixed << 16);
    second = rotl(mixed, 37);
    const y = coordinate(first + second);
    mixed = first ^ second;
    first = rotl(first, 24) ^ mixed ^ (mixed << 16);
    second = rotl(mixed, 37);
    points[at] = x;
    points[at + 1] = y;
    at += 2 * <i32>(x * x + y * y < 1);
  }
}
