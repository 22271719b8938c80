import type { Input } from './lanes.js';

/** The `.simd.ts` files as WebAssembly, in base 64. The build defines it. */
declare const SIMD_KERNELS: string;

/**
 * What a kernel does with each of its arrays, in order. A `constant` never changes, so it is copied only once. A
 * `result` is written whole, and never read. So is a `leading` one, but only as far as the count that the kernel gives back.
 * A `scratch` array holds nothing that matters before the call or after it, and is given by `scratch`.
 */
type Use = 'constant' | 'read' | 'write' | 'result' | 'leading' | 'scratch';
type Kernel<Args extends readonly unknown[], Result> = (...args: Args) => Result;
type Compiled = Kernel<number[], number | undefined>;

/** Room for a kernel to work in. It is only a length, and becomes an array where the plain code runs. */
export const scratch = (length: number): Float64Array => length as unknown as Float64Array;

/** In numbers: 32 MB for a call's arrays, and as much after that for constants. Only what is used takes up memory. */
const ROOM = 2 ** 22;
const NUMBERS_PER_PAGE = 2 ** 13;
const BYTES_PER_NUMBER = 8;
/** The first page is the kernels' own. */
const RESERVED = NUMBERS_PER_PAGE;
/** An odd count of items leaves a spare lane, which reads and writes in this gap after each array. */
const GAP = 16;
/** Up to this length, a loop copies sooner than a view and `set` do. */
const SHORT = 64;

const roomFor = (length: number): number => length + GAP + (length & 1);

/** One thread's WebAssembly. Arrays are copied in and out for each call, so it holds no state that a solver could see. */
class Engine {
  readonly kernels: WebAssembly.Exports;
  private readonly numbers: Float64Array;
  private constants = new WeakMap<Input, number>();
  private constantsEnd = ROOM;

  constructor() {
    const memory = new WebAssembly.Memory({ initial: (2 * ROOM) / NUMBERS_PER_PAGE });
    const letters = atob(SIMD_KERNELS);
    const bytes = new Uint8Array(letters.length);
    for (let at = 0; at < bytes.length; at++) bytes[at] = letters.charCodeAt(at);
    this.kernels = new WebAssembly.Instance(new WebAssembly.Module(bytes), { env: { memory } }).exports;
    this.numbers = new Float64Array(memory.buffer);
  }

  /** It gives null, and does nothing, if the arrays do not fit. */
  call(kernel: Compiled, uses: readonly Use[], args: readonly (Input | number)[]): number | undefined | null {
    if (this.constantsEnd > 1.5 * ROOM) {
      this.constants = new WeakMap();
      this.constantsEnd = ROOM;
    }
    const passed = args.slice() as number[];
    for (let at = 0, next = RESERVED; at < uses.length; at++) {
      const use = uses[at];
      const start = use === 'constant' ? this.placeOf(args[at] as Input) : next;
      if (use === 'scratch') next += roomFor(args[at] as number);
      else if (use === 'read' || use === 'write') next += this.copyIn(args[at] as Input, start, ROOM);
      else if (use !== 'constant') next += roomFor((args[at] as Float64Array).length);
      if (next > ROOM || this.constantsEnd > 2 * ROOM) return null;
      passed[at] = BYTES_PER_NUMBER * start;
    }
    const result = kernel(...passed);
    for (let at = 0; at < uses.length; at++) {
      const use = uses[at];
      if (use !== 'write' && use !== 'result' && use !== 'leading') continue;
      const array = args[at] as Float64Array;
      this.copyOut(array, passed[at] / BYTES_PER_NUMBER, use === 'leading' ? (result as number) : array.length);
    }
    return result;
  }

  /** It gives the room that the array takes, and copies nothing if that would pass `end`. */
  private copyIn(array: Input, start: number, end: number): number {
    const { numbers } = this;
    const { length } = array;
    if (start + length > end) return roomFor(length);
    if (Array.isArray(array)) for (let at = 0; at < length; at++) numbers[start + at] = array[at];
    else numbers.set(array, start);
    return roomFor(length);
  }

  private copyOut(array: Float64Array, start: number, length: number): void {
    const { numbers } = this;
    if (length > SHORT) array.set(numbers.subarray(start, start + length));
    else for (let at = 0; at < length; at++) array[at] = numbers[start + at];
  }

  private placeOf(constant: Input): number {
    let start = this.constants.get(constant);
    if (start === undefined) {
      start = this.constantsEnd;
      this.constantsEnd += this.copyIn(constant, start, 2 * ROOM);
      this.constants.set(constant, start);
    }
    return start;
  }
}

/** Null where WebAssembly is barred, as by a page's security policy or by `ulimit -v`. */
let engine: Engine | null | undefined;

function startEngine(): Engine | null {
  try {
    return new Engine();
  } catch {
    return null;
  }
}

/**
 * A function of a `.simd.ts` file, given as `{ name }`, run as WebAssembly where that can be had. Its arrays come first
 * among its arguments, and each must end with its last item.
 */
export function accelerated<Args extends readonly (Input | number)[], Result>(
  named: Record<string, Kernel<Args, Result>>,
  ...uses: Use[]
): Kernel<Args, Result> {
  const [[name, plain]] = Object.entries(named);
  let compiled: Compiled | undefined;
  return (...args) => {
    if (engine === undefined) engine = startEngine();
    compiled ??= engine?.kernels[name] as Compiled | undefined;
    const result = engine ? engine.call(compiled as Compiled, uses, args) : null;
    if (result !== null) return result as Result;
    const given = args.map((arg, at) => (uses[at] === 'scratch' ? new Float64Array(arg as number) : arg));
    return plain(...(given as unknown as Args));
  };
}
