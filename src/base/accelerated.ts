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

/**
 * In numbers: the room for a call's arrays, with as much again after it for constants. It is 4 MB until a call needs more, since
 * V8 collects garbage on seeing a large memory, and then 32 MB.
 */
const [FIRST_ROOM, LARGEST_ROOM] = [2 ** 19, 2 ** 22];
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
  private room = FIRST_ROOM;
  private readonly memory = new WebAssembly.Memory({ initial: (2 * FIRST_ROOM) / NUMBERS_PER_PAGE });
  private numbers = new Float64Array(this.memory.buffer);
  private constants = new WeakMap<Input, number>();
  private constantsEnd = FIRST_ROOM;

  constructor() {
    const { memory } = this;
    const letters = atob(SIMD_KERNELS);
    const bytes = new Uint8Array(letters.length);
    for (let at = 0; at < bytes.length; at++) bytes[at] = letters.charCodeAt(at);
    this.kernels = new WebAssembly.Instance(new WebAssembly.Module(bytes), { env: { memory } }).exports;
  }

  /** It gives null, and does nothing, if the arrays do not fit. */
  call(kernel: Compiled, uses: readonly Use[], args: readonly (Input | number)[]): number | undefined | null {
    const { room } = this;
    if (this.constantsEnd > 1.5 * room) this.dropConstants();
    const passed = args.slice() as number[];
    for (let at = 0, next = RESERVED; at < uses.length; at++) {
      const use = uses[at];
      const start = use === 'constant' ? this.placeOf(args[at] as Input) : next;
      if (use === 'scratch' && typeof args[at] !== 'number')
        throw new TypeError('A scratch array must come from scratch().');
      if (use === 'scratch') next += roomFor(args[at] as number);
      else if (use === 'read' || use === 'write') next += this.copyIn(args[at] as Input, start, room);
      else if (use !== 'constant') next += roomFor((args[at] as Float64Array).length);
      if (next > room || this.constantsEnd > 2 * room) return this.grow() ? this.call(kernel, uses, args) : null;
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

  private dropConstants(): void {
    this.constants = new WeakMap();
    this.constantsEnd = this.room;
  }

  private grow(): boolean {
    if (this.room === LARGEST_ROOM) return false;
    this.memory.grow((2 * (LARGEST_ROOM - this.room)) / NUMBERS_PER_PAGE);
    this.numbers = new Float64Array(this.memory.buffer);
    this.room = LARGEST_ROOM;
    this.dropConstants();
    return true;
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
      this.constantsEnd += this.copyIn(constant, start, 2 * this.room);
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
