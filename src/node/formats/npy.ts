import { CHANNELS } from '../jobs/echo-options.js';
import { echoRecord, partsAt, truthWriter } from './echo-record.js';
import type { ChunkWriter, EchoLayout, Format } from './format.js';
import { NpyWriter } from './npy-array.js';

const echoes: EchoLayout = {
  arrays: ['raw', 'compressed'],
  needsCompression: true,
  canBePiped: false,
  collect: (echo, { index }, options, into) => into.text('records', JSON.stringify(echoRecord(echo, index, options))),
  open(spec, outputs, base) {
    const arrays = spec.options.channels.flatMap((channel) =>
      echoes.arrays.map((stage): ChunkWriter => {
        const writer = new NpyWriter(outputs.file(`${base}${CHANNELS[channel].ending}.${stage}.npy`), {
          isComplex: partsAt(stage, spec.options.instrument) === 2,
        });
        return {
          write: ({ arrays }) => writer.write(arrays[`${channel}.${stage}`], arrays.lengths),
          end: () => writer.end(),
        };
      }),
    );
    return [...arrays, truthWriter(spec, outputs.file(`${base}.npy.json`), 'records')];
  },
};

export const npy: Format = { endings: ['npy'], echoes };
