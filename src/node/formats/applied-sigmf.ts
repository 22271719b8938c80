// The SigMF metadata of `apply`: the input's own, less what spoke of its old samples, with the truth of the ionosphere.
import { lastAtOrBelow } from '../../base/search.js';
import type { Instrument } from '../../echo/instruments.js';
import type { Treatment } from '../../echo/recorded/apply.js';
import type { AppliedEcho } from '../../library/apply.js';
import type { SigmfMetadata } from '../../readers/recording/sigmf.js';
import { EXTENSION } from './sigmf.js';

type Fields = Readonly<Record<string, unknown>>;

const OUTDATED =
  /^(?:core:(?:sha512|data_doi|meta_doi|offset|global_index)|ionoslab:(?:surface|scale|clipped_samples))$/;
const without = (fields: Fields, ...more: string[]): Fields =>
  Object.fromEntries(Object.entries(fields).filter(([key]) => !OUTDATED.test(key) && !more.includes(key)));

export interface AppliedHeader {
  readonly global: Fields;
  readonly annotations: readonly Fields[];
}

/** Each annotation keeps to its samples, however much padding comes before them. */
export function appliedHeader(
  { global, captures, annotations }: SigmfMetadata,
  { pad = 0, padBefore = 0 }: Treatment,
): AppliedHeader {
  const starts = captures.map((capture) => capture['core:sample_start']);
  const moved = (sample: number): number =>
    sample - starts[0] + padBefore + (pad + padBefore) * lastAtOrBelow(starts, sample);
  const extensions = Array.isArray(global['core:extensions']) ? global['core:extensions'] : [];
  return {
    global: {
      ...without(global),
      'core:extensions': [...extensions.filter((one) => one?.name !== EXTENSION.name), EXTENSION],
    },
    annotations: annotations.map((annotation) => {
      const { 'core:sample_start': start, 'core:sample_count': count } = annotation;
      return {
        ...annotation,
        'core:sample_start': moved(start),
        'core:sample_count': count && moved(start + count - 1) + 1 - moved(start),
      };
    }),
  };
}

export function appliedCapture(
  capture: SigmfMetadata['captures'][number],
  echo: AppliedEcho,
  length: number,
  { padBefore = 0 }: Treatment,
  { sampleRate, bandwidth, pulseLength, chirp, offset }: Instrument,
): string {
  const delayS = capture['ionoslab:delay_s'];
  return JSON.stringify({
    ...without(capture, 'core:sample_start'),
    'ionoslab:delay_s': delayS === undefined ? undefined : delayS - padBefore / sampleRate,
    'ionoslab:outside_share': echo.outsideShare,
    'ionoslab:offset_hz': offset || undefined,
    'ionoslab:sample_count': length,
    'ionoslab:bandwidth_hz': bandwidth,
    'ionoslab:pulse_length_s': pulseLength,
    'ionoslab:chirp': chirp ?? capture['ionoslab:chirp'],
    'ionoslab:status': echo.status,
    'ionoslab:cutoff_share': echo.cutoffShare,
    'ionoslab:truth': echo.truth,
    'ionoslab:inputs': echo.inputs,
  });
}
