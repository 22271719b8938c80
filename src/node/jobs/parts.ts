import { createHash, type Hash } from 'node:crypto';
import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { InputError, messageOf, quote } from '../../base/errors.js';
import type { Outputs } from '../output.js';
import type { Chunk, Destination, JobSpec, Sink } from './job.js';

/**
 * A part holds one shard's chunks until they are merged: this line, then frames of a four-byte length and JSON, each
 * followed by its arrays, then a length of zero and the sha256 of all before it. The first frame is the PartHeader.
 */
const MAGIC = Buffer.from('ionoslab part 1\n');

export interface Shard {
  /** Counted from 1. */
  readonly index: number;
  readonly count: number;
}

export interface PartHeader extends Shard {
  /** The same for all parts of one job: a sha256 of its spec and of every row. */
  readonly fingerprint: string;
  readonly spec: JobSpec;
  /** The names, without folders, of the pictures and pages that the job was asked for. */
  readonly extras: Omit<Destination, 'out'>;
  /** The files that the job read, as seen from the part's folder. Parts from release 0.2.0 and before lack it. */
  readonly inputs?: readonly string[];
}

type StoredChunk = Omit<Chunk, 'arrays'> & { arrays: [name: string, bytesEach: number, length: number][] };

export function parseShard(text: string): Shard {
  const [index, count] = (/^(\d+)\/(\d+)$/.exec(text.trim()) ?? []).slice(1).map(Number);
  if (!(index >= 1 && index <= count))
    throw new InputError(`--shard must be I/N with I from 1 to N, such as 3/8, but is ${quote(text)}.`);
  return { index, count };
}

export const partPath = (out: string, { index, count }: Shard): string => `${out}.part-${index}-of-${count}`;
export const PART_ENDING = /\.part-\d+-of-\d+$/;

export function shardRows({ index, count }: Shard, rows: number): { from: number; to: number } {
  return { from: Math.floor(((index - 1) * rows) / count), to: Math.floor((index * rows) / count) };
}

export function openPartSink(outputs: Outputs, path: string, header: PartHeader): Sink {
  const file = outputs.file(path);
  const hash = createHash('sha256');
  const put = (bytes: NodeJS.ArrayBufferView): void => {
    hash.update(bytes);
    file.write(bytes);
  };
  const frame = (value: PartHeader | StoredChunk): void => {
    const json = Buffer.from(JSON.stringify(value));
    put(Uint32Array.of(json.length));
    put(json);
  };
  put(MAGIC);
  frame(header);
  return {
    write({ rows, texts, warnings, arrays }) {
      frame({
        rows,
        texts,
        warnings,
        arrays: Object.entries(arrays).map(([name, array]) => [name, array.BYTES_PER_ELEMENT, array.length]),
      });
      for (const array of Object.values(arrays)) put(array);
    },
    async end() {
      put(Uint32Array.of(0));
      file.write(hash.digest());
      return undefined;
    },
  };
}

class PartReader {
  private readonly descriptor: number;
  private readonly hash: Hash = createHash('sha256');
  private left: number;

  constructor(private readonly path: string) {
    try {
      this.descriptor = openSync(path, 'r');
    } catch (error) {
      throw new InputError(`${path}: cannot be read (${messageOf(error)}).`);
    }
    const stats = fstatSync(this.descriptor);
    this.left = stats.isFile() ? stats.size : 0;
  }

  header(): PartHeader {
    if (this.left < MAGIC.length || !MAGIC.equals(new Uint8Array(this.take(MAGIC.length))))
      throw new InputError(`${this.path}: is not a part written by --shard.`);
    const header = this.frame<PartHeader>();
    if (!header?.spec) throw this.damaged();
    return header;
  }

  /** The next chunk, or undefined at an end whose checksum is right. */
  next(): Chunk | undefined {
    const stored = this.frame<StoredChunk>();
    if (!stored) {
      if (
        !this.hash
          .copy()
          .digest()
          .equals(new Uint8Array(this.take(32))) ||
        this.left > 0
      )
        throw this.damaged();
      return undefined;
    }
    if (!Array.isArray(stored.arrays)) throw this.damaged();
    const arrays = stored.arrays.map(([name, bytesEach, length]) => [
      name,
      new (bytesEach === 4 ? Float32Array : Float64Array)(this.take(bytesEach * length)),
    ]);
    return { ...stored, arrays: Object.fromEntries(arrays) };
  }

  close(): void {
    closeSync(this.descriptor);
  }

  private frame<T>(): T | undefined {
    const [length] = new Uint32Array(this.take(4));
    try {
      return length === 0 ? undefined : JSON.parse(Buffer.from(this.take(length)).toString());
    } catch {
      throw this.damaged();
    }
  }

  private take(count: number): ArrayBuffer {
    if (!(count <= this.left)) throw this.damaged();
    const bytes = new Uint8Array(count);
    if (readSync(this.descriptor, bytes) < count) throw this.damaged();
    this.left -= count;
    this.hash.update(bytes);
    return bytes.buffer;
  }

  private damaged(): InputError {
    return new InputError(`${this.path}: is cut short or damaged. Run that shard again.`);
  }
}

export function readPartHeader(path: string): PartHeader {
  const reader = new PartReader(path);
  try {
    return reader.header();
  } finally {
    reader.close();
  }
}

export function* readPartChunks(path: string): Generator<Chunk, void> {
  const reader = new PartReader(path);
  try {
    reader.header();
    for (let chunk = reader.next(); chunk; chunk = reader.next()) yield chunk;
  } finally {
    reader.close();
  }
}

/** Whether a whole, sound part of this very job is already there. */
export function isFinished(path: string, { fingerprint, index, count }: PartHeader): boolean {
  try {
    const found = readPartHeader(path);
    if (found.fingerprint !== fingerprint || found.index !== index || found.count !== count) return false;
    for (const _ of readPartChunks(path));
    return true;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}
