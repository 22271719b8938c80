import { randomUUID } from 'node:crypto';
import {
  closeSync,
  fsyncSync,
  openSync,
  readSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  writeSync,
} from 'node:fs';
import { open } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { errorCode, InputError, messageOf } from '../base/errors.js';

const OPEN_FAULTS: Record<string, string> = {
  ENOENT: 'its folder does not exist. Create it first.',
  ENOTDIR: 'its folder does not exist. Create it first.',
  EACCES: 'its folder may not be written to.',
  EROFS: 'its folder may not be written to.',
};

function statOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

/** With every link followed, even where the file itself does not exist yet. */
export function realPathOf(path: string): string {
  if (statOf(path)) return isDevice(path) ? resolve(path) : realpathSync.native(path);
  return statOf(dirname(path)) ? join(realpathSync.native(dirname(path)), basename(path)) : resolve(path);
}

/** A pipe or a device, or a link to one of this process's own streams. No file belongs beside it. */
export const isDevice = (path: string): boolean =>
  statOf(path)?.isFile() === false || /^\/(?:dev|proc)\/(?!shm\/)/.test(resolve(path));

export function isSameFile(path: string, otherPath: string): boolean {
  const [one, other] = [statOf(path), statOf(otherPath)];
  return one?.isFile() === true && one.ino === other?.ino && one.dev === other.dev;
}

/** After so many bytes the disk is set to work on them, so that little is left to wait for at the end. */
const BYTES_PER_FLUSH = 2 ** 22;

/** The flush has a descriptor of its own, so any fault is still there for `close` to report. */
async function flushInBackground(path: string): Promise<void> {
  const file = await open(path, 'r+');
  await file.datasync().finally(() => file.close());
}

/** A file that gets its name only when it is whole. Until then it has a hidden one, which no other process has. */
export class OutputFile {
  private readonly target: string;
  private readonly partial: string | undefined;
  private descriptor: number | undefined;
  private unflushed = 0;
  private isFlushing = false;

  constructor(readonly path: string) {
    const existing = statOf(path);
    if (existing?.isDirectory()) throw new InputError(`${path}: is a folder. Name a file in it.`);
    this.target = existing?.isFile() ? realpathSync(path) : path;
    // A pipe or a device cannot be replaced, so it is written as it is.
    this.partial =
      existing?.isFile() === false
        ? undefined
        : join(dirname(this.target), `.${basename(this.target)}.${randomUUID().slice(0, 8)}.partial`);
    try {
      this.descriptor = this.partial ? openSync(this.partial, 'wx+', existing?.mode) : openSync(path, 'w');
    } catch (error) {
      const fault = OPEN_FAULTS[errorCode(error) ?? ''];
      throw fault ? new InputError(`${path}: ${fault}`) : this.failure(error);
    }
  }

  /** Adds to the end, or writes at a position. */
  write(data: string | ArrayBufferView, position?: number): void {
    const bytes =
      typeof data === 'string' ? Buffer.from(data) : new Uint8Array(data.buffer, data.byteOffset, data.byteLength);
    try {
      for (let done = 0; done < bytes.length; ) {
        done += writeSync(
          this.descriptor as number,
          bytes,
          done,
          bytes.length - done,
          position === undefined ? null : position + done,
        );
      }
    } catch (error) {
      throw this.failure(error);
    }
    this.unflushed += bytes.length;
    if (!this.partial || this.isFlushing || this.unflushed < BYTES_PER_FLUSH) return;
    [this.unflushed, this.isFlushing] = [0, true];
    const done = (): void => {
      this.isFlushing = false;
    };
    flushInBackground(this.partial).then(done, done);
  }

  readBack(into: Uint8Array, position: number): void {
    readSync(this.descriptor as number, into, 0, into.length, position);
  }

  /** Some file systems report a full disk only here. */
  close(): void {
    const descriptor = this.descriptor as number;
    try {
      if (this.partial) fsyncSync(descriptor);
      this.descriptor = undefined;
      closeSync(descriptor);
    } catch (error) {
      throw this.failure(error);
    }
  }

  publish(): void {
    if (this.partial) renameSync(this.partial, this.target);
  }

  discard(): void {
    if (this.descriptor !== undefined) closeSync(this.descriptor);
    this.descriptor = undefined;
    if (this.partial) rmSync(this.partial, { force: true });
  }

  private failure(error: unknown): Error {
    const cause = ['ENOSPC', 'EDQUOT'].includes(errorCode(error) ?? '') ? 'the disk is full' : messageOf(error);
    return new Error(`${this.path} could not be written: ${cause}. Earlier files are untouched.`);
  }
}
