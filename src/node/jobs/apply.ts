import { withoutPauses } from '../../base/pause.js';
import type { Instrument } from '../../echo/instruments.js';
import { overflowWarnings, type Treatment } from '../../echo/recorded/apply.js';
import { type AppliedEcho, applyStudy } from '../../library/apply.js';
import type { SigmfMetadata } from '../../readers/recording/sigmf.js';
import { instrumentOf } from '../../scenario/build-instrument.js';
import { type AppliedHeader, appliedCapture } from '../formats/applied-sigmf.js';
import type { ChunkWriter } from '../formats/format.js';
import { type ArrayType, NpyWriter } from '../formats/npy-array.js';
import { provenanceFields, sigmfWriter } from '../formats/sigmf.js';
import type { Outputs } from '../output.js';
import { openRecording, sigmfBase } from '../recording.js';
import type { JobKind, JobSpec } from './job.js';
import { writeProvenanceBeside } from './provenance.js';

export interface ApplyJobOptions {
  /** Each thread reads its own rows from this file. */
  readonly input: string;
  /** The sha256 of each of its files, by name. */
  readonly recording: Readonly<Record<string, string>>;
  readonly treatment: Treatment;
  readonly type: ArrayType;
  /** As at the first row. */
  readonly instrument: Instrument;
  /** Absent for a NumPy array. */
  readonly sigmf?: AppliedHeader;
}

type Solution = AppliedEcho & { readonly capture?: SigmfMetadata['captures'][number] };

function openWriter(spec: JobSpec<ApplyJobOptions>, outputs: Outputs, out: string): ChunkWriter {
  const { recording, treatment, type, instrument, sigmf } = spec.options;
  if (!sigmf) {
    const writer = new NpyWriter(outputs.file(out), type);
    writeProvenanceBeside([out], spec, { ...treatment, recording }, outputs);
    return { write: ({ arrays }) => writer.write(arrays.samples, arrays.lengths), end: () => writer.end() };
  }
  const global = {
    ...sigmf.global,
    'core:datatype': `${type.isComplex ? 'c' : 'r'}f${type.isDouble ? 64 : 32}_le`,
    'core:sample_rate': instrument.sampleRate,
    ...provenanceFields(spec.provenance),
    'ionoslab:channel': treatment.inverse ? 'corrected' : 'coPolar',
    'ionoslab:instrument': instrument,
    'ionoslab:applied': { ...treatment, recording },
  };
  return sigmfWriter(outputs, sigmfBase(out), { ...sigmf, global }, ({ arrays, texts }) => ({
    samples: arrays.samples,
    captures: texts.captures,
  }));
}

export const applyJob: JobKind<ApplyJobOptions, Solution> = {
  study({ input, treatment }) {
    const recording = openRecording(input);
    const study = applyStudy(recording.echo, treatment, `${input}, echo`);
    if (!('captures' in recording)) return study;
    return {
      solve: (rows) =>
        [...withoutPauses(study.solve(rows))].map((echo, at) => ({
          ...echo,
          capture: recording.captures[rows[at].index],
        })),
    };
  },

  collect(echo, { wantsJson, scenario }, { type, treatment }, into) {
    const { samples, capture, ...figures } = echo;
    const length = samples.length / (type.isComplex ? 2 : 1);
    into.numbers('samples', samples);
    into.numbers('lengths', length);
    into.numbers('overflows', Float64Array.of(echo.outsideShare, echo.neededPad, echo.neededPadBefore));
    if (capture)
      into.text('captures', appliedCapture(capture, echo, length, treatment, instrumentOf(scenario.settings.radar)));
    if (wantsJson) into.text('json', JSON.stringify(figures));
    into.warn(echo.warnings);
  },

  openSink(spec, outputs, { out }) {
    const writer = openWriter(spec, outputs, out as string);
    const worst = [0, 0, 0];
    return {
      write(chunk) {
        writer.write(chunk);
        for (const [at, value] of chunk.arrays.overflows.entries()) worst[at % 3] = Math.max(worst[at % 3], value);
      },
      warnings: () =>
        overflowWarnings({ outsideShare: worst[0], neededPad: worst[1], neededPadBefore: worst[2] }, [
          '--pad',
          '--pad-before',
        ]).map((message) => (spec.rows > 1 ? `Up to ${message}` : message)),
      async end() {
        await writer.end();
        return undefined;
      },
    };
  },
};
