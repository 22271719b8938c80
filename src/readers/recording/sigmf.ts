// A SigMF recording in which each capture is one echo.
import * as z from 'zod/mini';
import { InputError, messageOf, quote } from '../../base/errors.js';
import type { BinaryFile, TextFile } from '../file.js';
import {
  checkSize,
  decodeSamples,
  isReadable,
  type RecordedEchoes,
  type SampleType,
  sampleBytes,
} from './recording.js';

const start = z.int().check(z.minimum(0));
const metadata = z.object({
  global: z.looseObject({
    'core:datatype': z.string(),
    'core:sample_rate': z.optional(z.number()),
    'core:num_channels': z.optional(z.literal(1)),
    'core:offset': z.optional(start),
    'core:trailing_bytes': z.optional(z.literal(0)),
    'core:dataset': z.optional(z.never()),
  }),
  captures: z._default(
    z.array(
      z.looseObject({
        'core:sample_start': start,
        'core:frequency': z.optional(z.number()),
        'core:header_bytes': z.optional(z.literal(0)),
        'ionoslab:scale': z.optional(z.number()),
        'ionoslab:delay_s': z.optional(z.number()),
      }),
    ),
    [],
  ),
  annotations: z._default(
    z.array(z.looseObject({ 'core:sample_start': start, 'core:sample_count': z.optional(start) })),
    [],
  ),
});

export type SigmfMetadata = z.output<typeof metadata>;

export interface SigmfEchoes extends RecordedEchoes, SigmfMetadata {}

function parseMetadata({ name, text }: TextFile): SigmfMetadata {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    throw new InputError(`${name}: is not JSON (${messageOf(error).replace(/\s+/g, ' ')}).`);
  }
  const { data, error } = metadata.safeParse(value);
  if (data) return data;
  throw new InputError(
    `${name}: ${error.issues[0].path.join('.') || 'its content'} is missing or cannot be used. The recording must have one channel, and a .sigmf-data file of samples alone.`,
  );
}

function sampleTypeOf(datatype: string): SampleType | undefined {
  const [, form, kind, bits, order] = /^([cr])([fi])(\d+)(?:_(le|be))?$/.exec(datatype) ?? [];
  const number = `${kind}${Number(bits) / 8}`;
  const isWhole = isReadable(number) && (order !== undefined || bits === '8');
  return isWhole ? { number, isComplex: form === 'c', isLittleEndian: order !== 'be' } : undefined;
}

export function openSigmf(meta: TextFile, data: BinaryFile): SigmfEchoes {
  const { global, annotations, captures: given } = parseMetadata(meta);
  const type = sampleTypeOf(global['core:datatype']);
  if (!type)
    throw new InputError(
      `${meta.name}: its core:datatype is ${quote(global['core:datatype'])}. Use floats or signed integers, such as cf32_le or ri8.`,
    );
  const bytes = sampleBytes(type);
  const offset = global['core:offset'] ?? 0;
  const captures = given.length > 0 ? given : [{ 'core:sample_start': offset }];
  const starts = [...captures.map((capture) => capture['core:sample_start'] - offset), data.size / bytes];
  const lengths = captures.map((_, at) => starts[at + 1] - starts[at]);
  if (starts[0] !== 0) throw new InputError(`${meta.name}: its first capture must start at its first sample.`);
  const wrong = lengths.findIndex(
    (length, at) =>
      !Number.isInteger(length) || length <= 0 || length !== (captures[at]['ionoslab:sample_count'] ?? length),
  );
  if (wrong >= 0)
    throw new InputError(
      `${meta.name}: capture ${wrong} would have ${lengths[wrong]} samples. The captures are out of order, or ${data.name} is cut short.`,
    );
  const longest = lengths.reduce((most, length) => Math.max(most, length));
  checkSize(meta.name, captures.length, longest, 'Give the recording a capture for each echo.');
  return {
    type,
    count: captures.length,
    longest,
    global,
    captures,
    annotations,
    echo(index) {
      const samples = decodeSamples(data.read(starts[index] * bytes, lengths[index] * bytes), type);
      const scale = captures[index]['ionoslab:scale'];
      return scale === undefined ? samples : samples.map((level) => level * scale);
    },
  };
}
