import type { OutputFile } from '../output-file.js';

const HEADER_BYTES = 128;

export interface ArrayType {
  readonly isComplex: boolean;
  /** By default each number is a 32-bit float. */
  readonly isDouble?: boolean;
  /** Whether its one row has a shape of one dimension. */
  readonly isFlat?: boolean;
}

const bytesOf = ({ isComplex, isDouble }: ArrayType): number => (isComplex ? 2 : 1) * (isDouble ? 8 : 4);

/** NumPy's format 1.0: a magic string, the header's length, and a Python dictionary padded with spaces. */
function header(type: ArrayType, rows: number, columns: number): Buffer {
  const shape = type.isFlat ? `${columns},` : `${rows}, ${columns}`;
  const dictionary = `{'descr': '<${type.isComplex ? 'c' : 'f'}${bytesOf(type)}', 'fortran_order': False, 'shape': (${shape}), }`;
  return Buffer.from(
    `\x93NUMPY\x01\x00${String.fromCharCode(HEADER_BYTES - 10)}\x00${dictionary.padEnd(HEADER_BYTES - 11)}\n`,
    'latin1',
  );
}

/** An array with a row for each echo, streamed to disk. Shorter rows end in zeros. */
export class NpyWriter {
  private readonly lengths: number[] = [];

  constructor(
    private readonly file: OutputFile,
    private readonly type: ArrayType,
  ) {
    file.write(header(type, 0, 0));
  }

  write(samples: ArrayBufferView, lengths: Iterable<number>): void {
    this.file.write(samples);
    this.lengths.push(...lengths);
  }

  /** The longest row is known only now, so rows move out to their places, from the last back. */
  end(): void {
    const { file, lengths, type } = this;
    const sampleBytes = bytesOf(type);
    const columns = lengths.reduce((most, length) => Math.max(most, length), 0);
    const row = new Uint8Array(columns * sampleBytes);
    let end = lengths.reduce((sum, length) => sum + length, 0);
    for (let index = lengths.length - 1; end < (index + 1) * columns; index--) {
      end -= lengths[index];
      file.readBack(row.fill(0).subarray(0, lengths[index] * sampleBytes), HEADER_BYTES + end * sampleBytes);
      file.write(row, HEADER_BYTES + index * row.length);
    }
    file.write(header(type, lengths.length, columns), 0);
  }
}
