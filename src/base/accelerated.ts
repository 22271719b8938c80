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
 * In numbers: the room for a call's arrays, with as much again after it for constants, and again for resident arrays. Only a call
 * that needs over 4 MB starts an engine with 32 MB, since V8 collects garbage on seeing a large memory.
 */
const ROOMS = [2 ** 19, 2 ** 22];
const NUMBERS_PER_PAGE = 2 ** 13;
const BYTES_PER_NUMBER = 8;
/** The first page is the kernels' own. */
const RESERVED = NUMBERS_PER_PAGE;
/** Spare lanes read and write in this gap after each array. `sampleSeries` needs the most, with three spare points of four numbers. */
const GAP = 16;
/** Up to this length, a loop copies sooner than a view and `set` do. */
const SHORT = 64;

const roomFor = (length: number): number => length + GAP + (length & 1);

function lengthOfScratch(given: Input | number): number {
  if (typeof given !== 'number') throw new TypeError('A scratch array must come from scratch().');
  return given;
}

function compile(): WebAssembly.Module {
  const letters = atob(SIMD_KERNELS);
  const bytes = new Uint8Array(letters.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = letters.charCodeAt(at);
  return new WebAssembly.Module(bytes);
}

/** The kernels and a memory. All but resident arrays are copied in and out for each call, so solvers share no state here. */
class Engine {
  readonly kernels: WebAssembly.Exports;
  private readonly buffer: ArrayBuffer;
  private readonly numbers: Float64Array;
  private constants = new WeakMap<Input, number>();
  private constantsEnd: number;
  private residentsEnd: number;

  constructor(private readonly room: number) {
    const memory = new WebAssembly.Memory({ initial: (3 * room) / NUMBERS_PER_PAGE });
    this.kernels = new WebAssembly.Instance(compile(), { env: { memory } }).exports;
    this.buffer = memory.buffer;
    this.numbers = new Float64Array(this.buffer);
    this.constantsEnd = room;
    this.residentsEnd = 2 * room;
  }

  /** It gives null, and does nothing, if the arrays do not fit. */
  call(kernel: Compiled, uses: readonly Use[], args: readonly (Input | number)[]): number | undefined | null {
    const { room } = this;
    if (this.constantsEnd > 1.5 * room) this.dropConstants();
    const passed = args.slice() as number[];
    for (let at = 0, next = RESERVED; at < uses.length; at++) {
      const use = uses[at];
      const array = args[at] as Float64Array;
      let start = next;
      if (use === 'constant') start = this.placeOf(array);
      else if (use === 'scratch') next += roomFor(lengthOfScratch(args[at]));
      else if (array.length > SHORT && array.buffer === this.buffer) start = array.byteOffset / BYTES_PER_NUMBER;
      else next += use === 'read' || use === 'write' ? this.copyIn(array, start, room) : roomFor(array.length);
      if (next > room || this.constantsEnd > 2 * room) return null;
      passed[at] = BYTES_PER_NUMBER * start;
    }
    const result = kernel(...passed);
    for (let at = 0; at < uses.length; at++) {
      const use = uses[at];
      const start = passed[at] / BYTES_PER_NUMBER;
      // Constants and resident arrays lie beyond the call's room.
      if (start >= room || use === 'read' || use === 'scratch') continue;
      const array = args[at] as Float64Array;
      this.copyOut(array, start, use === 'leading' ? (result as number) : array.length);
    }
    return result;
  }

  resident(length: number): Float64Array | undefined {
    const start = this.residentsEnd;
    if (start + roomFor(length) > this.numbers.length) return undefined;
    this.residentsEnd += roomFor(length);
    return this.numbers.subarray(start, start + length);
  }

  private dropConstants(): void {
    this.constants = new WeakMap();
    this.constantsEnd = this.room;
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

/** One for each of ROOMS, started when first needed. */
const engines: (Engine | null)[] = [];

/** Lets this thread start so many more engines. Calls that would need another run as plain code. */
export function limitKernelMemories(count: number): void {
  const unstarted = [...ROOMS.keys()].filter((rank) => engines[rank] === undefined);
  for (const rank of unstarted.slice(count)) engines[rank] = null;
}

/** Null where WebAssembly is barred, as by a page's security policy or by `ulimit -v`. */
function engineOf(rank: number): Engine | null {
  if (engines[rank] !== undefined) return engines[rank];
  try {
    engines[rank] = new Engine(ROOMS[rank]);
  } catch {
    engines[rank] = null;
  }
  return engines[rank];
}

/**
 * A new array that kernels use where it lies, with no copying. Its memory is never freed, so it is only for one that lasts as
 * long as a command's thread. Once there is no more room, it is an ordinary array. A kernel that is given just a part of it may
 * write over the GAP numbers that follow.
 */
export const resident = (length: number): Float64Array => engineOf(0)?.resident(length) ?? new Float64Array(length);

/**
 * A function of a `.simd.ts` file, given as `{ name }`, run as WebAssembly where that can be had. Its arrays come first
 * among its arguments, and each must end with its last item.
 */
export function accelerated<Args extends readonly (Input | number)[], Result>(
  named: Record<string, Kernel<Args, Result>>,
  ...uses: Use[]
): Kernel<Args, Result> {
  const [[name, plain]] = Object.entries(named);
  const compiled: Compiled[] = [];
  return (...args) => {
    for (let rank = 0; rank < ROOMS.length; rank++) {
      const engine = engineOf(rank);
      if (!engine) break;
      compiled[rank] ??= engine.kernels[name] as Compiled;
      const result = engine.call(compiled[rank], uses, args);
      if (result !== null) return result as Result;
    }
    const given = args.map((arg, at) => (uses[at] === 'scratch' ? new Float64Array(arg as number) : arg));
    return plain(...(given as unknown as Args));
  };
}
