import { CHANNELS } from '../jobs/echo-options.js';
import type { OutputFile } from '../output-file.js';
import { echoRecord, partsAt, recordingProvenance } from './echo-record.js';
import type { ChunkWriter, EchoLayout, Format } from './format.js';
import { JSON_ROWS } from './json.js';
import { RowWriter } from './rows.js';

const HEADER_BYTES = 128;

/** NumPy's format 1.0: a magic string, the header's length, and a Python dictionary padded with spaces. */
function header(parts: number, rows: number, columns: number): Buffer {
  const dictionary = `{'descr': '${parts === 2 ? '<c8' : '<f4'}', 'fortran_order': False, 'shape': (${rows}, ${columns}), }`;
  return Buffer.from(
    `\x93NUMPY\x01\x00${String.fromCharCode(HEADER_BYTES - 10)}\x00${dictionary.padEnd(HEADER_BYTES - 11)}\n`,
    'latin1',
  );
}

/** An array with a row for each echo, streamed to disk. Shorter rows end in zeros. */
class NpyWriter {
  private readonly lengths: number[] = [];

  /** A sample has two `parts` in complex64, and one in float32. */
  constructor(
    private readonly file: OutputFile,
    private readonly parts: number,
  ) {
    file.write(header(parts, 0, 0));
  }

  write(samples: ArrayBufferView, lengths: Iterable<number>): void {
    this.file.write(samples);
    this.lengths.push(...lengths);
  }

  /** The longest row is known only now, so rows move out to their places, from the last back. */
  end(): void {
    const { file, lengths, parts } = this;
    const sampleBytes = parts * Float32Array.BYTES_PER_ELEMENT;
    const columns = lengths.reduce((most, length) => Math.max(most, length), 0);
    const row = new Uint8Array(columns * sampleBytes);
    let end = lengths.reduce((sum, length) => sum + length, 0);
    for (let index = lengths.length - 1; end < (index + 1) * columns; index--) {
      end -= lengths[index];
      file.readBack(row.fill(0).subarray(0, lengths[index] * sampleBytes), HEADER_BYTES + end * sampleBytes);
      file.write(row, HEADER_BYTES + index * row.length);
    }
    file.write(header(parts, lengths.length, columns), 0);
  }
}

const echoes: EchoLayout = {
  arrays: ['raw', 'compressed'],
  needsCompression: true,
  canBePiped: false,
  collect: (echo, { index }, options, into) => into.text('records', JSON.stringify(echoRecord(echo, index, options))),
  open(spec, outputs, base) {
    const arrays = spec.options.channels.flatMap((channel) =>
      echoes.arrays.map((stage): ChunkWriter => {
        const writer = new NpyWriter(
          outputs.file(`${base}${CHANNELS[channel].ending}.${stage}.npy`),
          partsAt(stage, spec.options.instrument),
        );
        return {
          write: ({ arrays }) => writer.write(arrays[`${channel}.${stage}`], arrays.lengths),
          end: () => writer.end(),
        };
      }),
    );
    const opening = `${JSON.stringify(recordingProvenance(spec), null, 2).slice(0, -2)},\n"echoes": [`;
    return [...arrays, new RowWriter(outputs.file(`${base}.npy.json`), JSON_ROWS, opening).taking('records', '}')];
  },
};

export const npy: Format = { endings: ['npy'], echoes };
