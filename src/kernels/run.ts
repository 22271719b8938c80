// The one way into the kernels. It runs them as WebAssembly, or as plain code where that is barred.
import * as kernels from './all.simd.js';
import type { Input, Output } from './lanes.js';

/** all.simd.ts as WebAssembly, in base 64. The build defines it. */
declare const SIMD_KERNELS: string;

type Kernels = typeof kernels;

/** A kernel writes its first argument alone. One that asks to write another cannot be called. */
type ReadOnly<Args> = { [At in keyof Args]: Args[At] extends Output ? never : Args[At] };
type ArgumentsOf<Kernel> = Kernel extends (out: Output, ...rest: infer Rest) => void ? ReadOnly<Rest> : never;
type Compiled = (...addressesAndNumbers: number[]) => void;

const BYTES_PER_NUMBER = 8;
const NUMBERS_PER_PAGE = 2 ** 13;
/** Spare lanes read and write in this gap after each array. Its last place holds the next array's length. */
const GAP = 18;

const roomFor = ({ length }: Input): number => length + (length & 1) + GAP;

/** Arrays are copied in for each call, and the result is copied out. So nothing passes from one call to the next. */
class Engine {
  private readonly memory = new WebAssembly.Memory({ initial: 16 });
  private readonly compiled: Record<keyof Kernels | 'allocateFrom', Compiled>;
  private numbers = new Float64Array(this.memory.buffer);

  constructor() {
    const letters = atob(SIMD_KERNELS);
    const bytes = new Uint8Array(letters.length).map((_, at) => letters.charCodeAt(at));
    const instance = new WebAssembly.Instance(new WebAssembly.Module(bytes), { env: { memory: this.memory } });
    this.compiled = instance.exports as typeof this.compiled;
  }

  run(name: keyof Kernels, out: Output, rest: readonly (Input | number)[]): void {
    // The first page holds the kernels' own constants.
    const first = NUMBERS_PER_PAGE;
    let end = first + roomFor(out);
    for (const given of rest) if (typeof given !== 'number') end += roomFor(given);
    const missing = end - this.view().length;
    if (missing > 0) this.memory.grow(Math.ceil(missing / NUMBERS_PER_PAGE));

    const numbers = this.view().fill(0, first, first + out.length);
    numbers[first - 1] = out.length;
    const passed = [BYTES_PER_NUMBER * first];
    let next = first + roomFor(out);
    for (const given of rest) {
      passed.push(typeof given === 'number' ? given : BYTES_PER_NUMBER * next);
      if (typeof given === 'number') continue;
      numbers[next - 1] = given.length;
      numbers.set(given, next);
      next += roomFor(given);
    }
    this.compiled.allocateFrom(BYTES_PER_NUMBER * end);
    this.compiled[name](...passed);
    out.set(this.view().subarray(first, first + out.length));
  }

  /** When the memory grows, its old view becomes empty. */
  private view(): Float64Array {
    if (this.numbers.length === 0) this.numbers = new Float64Array(this.memory.buffer);
    return this.numbers;
  }
}

/** The engine starts when it is first needed. It is null where WebAssembly is barred, as by a page's policy or by `ulimit -v`. */
let engine: Engine | null | undefined;

function startEngine(): Engine | null {
  try {
    return new Engine();
  } catch {
    return null;
  }
}

/** Keeps this thread from reserving the addresses that a WebAssembly memory needs, unless it has them already. */
export function forgoWebAssembly(): void {
  engine ??= null;
}

/** Fills `out` with a kernel's result, and gives it back. What `out` held before does not matter. */
export function runKernel<Name extends keyof Kernels>(
  name: Name,
  out: Float64Array,
  ...rest: ArgumentsOf<Kernels[Name]>
): Float64Array {
  if (engine === undefined) engine = startEngine();
  if (engine) engine.run(name, out, rest as (Input | number)[]);
  else {
    const result = new Float64Array(out.length);
    (({ ...kernels })[name] as (out: Output, ...rest: unknown[]) => void)(result, ...(rest as unknown[]));
    out.set(result);
  }
  return out;
}
