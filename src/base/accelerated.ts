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

/** Room for a kernel to work in. It becomes an array only where the plain code runs. */
export const scratch = (length: number): Float64Array => ({ length }) as Float64Array;

/** In numbers. It is 32 MB, of which only what is used takes up memory. */
const MEMORY_SIZE = 2 ** 22;
const NUMBERS_PER_PAGE = 2 ** 13;
/** The first page is the kernels' own. */
const RESERVED = NUMBERS_PER_PAGE;
/** An odd count of items leaves a spare lane, which reads and writes in this gap after each array. */
const GAP = 16;

const roomFor = ({ length }: Input): number => length + GAP + (length & 1);

/** `set` is slow to take a plain array. */
function copyIn(array: Input, numbers: Float64Array, to: number): void {
  if (Array.isArray(array)) for (let at = 0; at < array.length; at++) numbers[to + at] = array[at];
  else numbers.set(array, to);
}

/** One thread's WebAssembly. Arrays are copied in and out for each call, so it holds no state that a solver could see. */
class Engine {
  private readonly kernels: WebAssembly.Exports;
  private readonly numbers: Float64Array;
  /** Constants fill the memory from its end, and a call's other arrays from its start. */
  private constants = new WeakMap<Input, number>();
  private constantsStart = MEMORY_SIZE;

  constructor() {
    const memory = new WebAssembly.Memory({ initial: MEMORY_SIZE / NUMBERS_PER_PAGE });
    const letters = atob(SIMD_KERNELS);
    const bytes = new Uint8Array(letters.length);
    for (let at = 0; at < bytes.length; at++) bytes[at] = letters.charCodeAt(at);
    this.kernels = new WebAssembly.Instance(new WebAssembly.Module(bytes), { env: { memory } }).exports;
    this.numbers = new Float64Array(memory.buffer);
  }

  /** It gives null, and does nothing, if the arrays do not fit. */
  call(name: string, uses: readonly Use[], args: readonly (Input | number)[]): number | undefined | null {
    const { numbers } = this;
    let needed = RESERVED;
    for (let at = 0; at < uses.length; at++) needed += roomFor(args[at] as Input);
    if (needed > MEMORY_SIZE) return null;
    if (needed > this.constantsStart || this.constantsStart < MEMORY_SIZE / 2) {
      this.constants = new WeakMap();
      this.constantsStart = MEMORY_SIZE;
    }

    const passed = args.slice() as number[];
    for (let at = 0, next = RESERVED; at < uses.length; at++) {
      const array = args[at] as Input;
      passed[at] = Float64Array.BYTES_PER_ELEMENT * (uses[at] === 'constant' ? this.placeOf(array) : next);
      if (uses[at] === 'constant') continue;
      if (uses[at] === 'read' || uses[at] === 'write') copyIn(array, numbers, next);
      next += roomFor(array);
    }
    const result = (this.kernels[name] as Kernel<number[], number | undefined>)(...passed);
    for (let at = 0; at < uses.length; at++) {
      if (uses[at] !== 'write' && uses[at] !== 'result' && uses[at] !== 'leading') continue;
      const array = args[at] as Float64Array;
      const start = passed[at] / Float64Array.BYTES_PER_ELEMENT;
      array.set(numbers.subarray(start, start + (uses[at] === 'leading' ? (result as number) : array.length)));
    }
    return result;
  }

  private placeOf(constant: Input): number {
    let start = this.constants.get(constant);
    if (start === undefined) {
      start = this.constantsStart -= roomFor(constant);
      this.numbers.set(constant, start);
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
  return (...args) => {
    if (engine === undefined) engine = startEngine();
    const result = engine ? engine.call(name, uses, args) : null;
    if (result !== null) return result as Result;
    const given = args.map((arg, at) => (uses[at] === 'scratch' ? new Float64Array((arg as Input).length) : arg));
    return plain(...(given as unknown as Args));
  };
}
