// NumPy's .npy, versions 1 to 3: a magic string, a version, the header's length, and a Python dictionary.
import { InputError, quote } from '../../base/errors.js';
import type { BinaryFile } from '../file.js';
import {
  checkSize,
  decodeSamples,
  isReadable,
  type RecordedEchoes,
  type SampleType,
  sampleBytes,
} from './recording.js';

const MAGIC = '\x93NUMPY';
const LONGEST_HEADER = 2 ** 14;
/** In Fortran order an echo is strewn through the file, so this many bytes of neighbouring echoes are gathered at once. */
const BLOCK_BYTES = 2 ** 22;
const PICKLE = 'holds pickled Python objects, which are never loaded. Save an array of numbers with numpy.save.';

export interface NpyEchoes extends RecordedEchoes {
  readonly shape: readonly number[];
}

function sampleTypeOf(descr: string): SampleType | undefined {
  const [, order, kind, bytes] = /^([<>|])([cfi])(\d+)$/.exec(descr) ?? [];
  const number = kind === 'c' ? `f${Number(bytes) / 2}` : `${kind}${bytes}`;
  return isReadable(number) ? { number, isComplex: kind === 'c', isLittleEndian: order !== '>' } : undefined;
}

export function openNpy(file: BinaryFile): NpyEchoes {
  const fault = (message: string): InputError => new InputError(`${file.name}: ${message}`);
  const text = String.fromCharCode(...file.read(0, LONGEST_HEADER));
  if (text.startsWith('\x80')) throw fault(PICKLE);
  if (text.startsWith('PK')) throw fault('is a zip archive, such as .npz. Save one of its arrays with numpy.save.');
  const [, descr] = /'descr':\s*('[^']*'|\[)/.exec(text) ?? [];
  const [, order] = /'fortran_order':\s*(True|False)/.exec(text) ?? [];
  const [, sizes] = /'shape':\s*\(([\d\s,L]*)\)/.exec(text) ?? [];
  if (!text.startsWith(MAGIC) || !descr || !order || sizes === undefined)
    throw fault('is no .npy file. Save the array with numpy.save.');
  if (descr.includes('O')) throw fault(PICKLE);
  const type = sampleTypeOf(descr.slice(1, -1));
  if (!type)
    throw fault(
      `its type is ${descr === '[' ? 'a record' : quote(descr.slice(1, -1))}. Use complex64, complex128, float32, float64, int8, int16 or int32.`,
    );
  const shape = (sizes.match(/\d+/g) ?? []).map(Number);
  if (shape.length !== 1 && shape.length !== 2)
    throw fault(`its shape is (${shape.join(', ')}). Give it a row for each echo, with I and Q as one complex number.`);

  const [count, length] = shape.length === 1 ? [1, shape[0]] : shape;
  checkSize(file.name, count, length, 'Give the array a row for each echo.');
  const start = (text.charCodeAt(6) === 1 ? 10 : 12) + text.charCodeAt(8) + 256 * text.charCodeAt(9);
  const bytes = sampleBytes(type);
  const rowBytes = length * bytes;
  if (file.size !== start + count * rowBytes)
    throw fault(
      `has ${file.size} bytes, but its header calls for ${start + count * rowBytes}. It is cut short, or holds more than one array.`,
    );

  const blockRows = Math.ceil(BLOCK_BYTES / rowBytes);
  let block: { first: number; columns: Uint8Array[] } | undefined;
  function strewnRow(index: number): Uint8Array {
    const first = index - (index % blockRows);
    if (block?.first !== first) {
      const readColumn = (_: unknown, column: number): Uint8Array =>
        file.read(start + (column * count + first) * bytes, Math.min(blockRows, count - first) * bytes);
      block = { first, columns: Array.from({ length }, readColumn) };
    }
    const { columns } = block;
    return new Uint8Array(rowBytes).map(
      (_, at) => columns[Math.floor(at / bytes)][(index - first) * bytes + (at % bytes)],
    );
  }
  const rowAt =
    order === 'True' ? strewnRow : (index: number): Uint8Array => file.read(start + index * rowBytes, rowBytes);
  return { type, count, longest: length, shape, echo: (index) => decodeSamples(rowAt(index), type) };
}
