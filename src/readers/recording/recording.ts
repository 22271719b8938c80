import { InputError } from '../../base/errors.js';
import { LIMITS } from '../../base/limits.js';
import type { Samples } from '../../echo/recorded/apply.js';

const GETTERS = { f4: 'getFloat32', f8: 'getFloat64', i1: 'getInt8', i2: 'getInt16', i4: 'getInt32' } as const;

/** How a file stores each sample. */
export interface SampleType {
  /** Of one number, as NumPy writes it: float or signed integer, and its bytes. */
  readonly number: keyof typeof GETTERS;
  readonly isComplex: boolean;
  readonly isLittleEndian: boolean;
}

/** A file of echoes, which are read as they are needed. */
export interface RecordedEchoes {
  readonly type: SampleType;
  readonly count: number;
  /** Of the longest, in samples. */
  readonly longest: number;
  echo(index: number): Samples;
}

export const isReadable = (number: string): number is SampleType['number'] => Object.hasOwn(GETTERS, number);
export const sampleBytes = ({ number, isComplex }: SampleType): number => Number(number[1]) * (isComplex ? 2 : 1);
/** Whether a 32-bit float would lose some of its digits. */
export const needsDoubles = ({ number }: SampleType): boolean => number === 'f8' || number === 'i4';

export function decodeSamples(bytes: Uint8Array, type: SampleType): Samples {
  const size = Number(type.number[1]);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const get = view[GETTERS[type.number]].bind(view) as DataView['getFloat32'];
  const samples = new (needsDoubles(type) ? Float64Array : Float32Array)(bytes.length / size);
  for (let at = 0; at < samples.length; at++) samples[at] = get(at * size, type.isLittleEndian);
  return samples;
}

/** `advice` says how the format parts its echoes. */
export function checkSize(name: string, count: number, longest: number, advice: string): void {
  if (count === 0 || longest === 0) throw new InputError(`${name}: holds no samples.`);
  if (longest > LIMITS.echoSamples)
    throw new InputError(`${name}: an echo has ${longest} samples, and the limit is ${LIMITS.echoSamples}. ${advice}`);
}
