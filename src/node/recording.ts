import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { extname } from 'node:path';
import { InputError } from '../base/errors.js';
import { type NpyEchoes, openNpy } from '../readers/recording/npy.js';
import { openSigmf, type SigmfEchoes } from '../readers/recording/sigmf.js';
import { openBinary, readText } from './disk.js';

const SIGMF_ENDING = /\.sigmf(?:-meta|-data)?$/i;

export const isNpy = (path: string): boolean => extname(path).toLowerCase() === '.npy';

/** A SigMF recording is named by either of its files, or by what their names share. */
export const sigmfBase = (path: string): string => path.replace(SIGMF_ENDING, '');
const isSigmf = (path: string): boolean =>
  SIGMF_ENDING.test(path) || (!isNpy(path) && existsSync(`${path}.sigmf-meta`));

const samplesPath = (path: string): string => (isSigmf(path) ? `${sigmfBase(path)}.sigmf-data` : path);

export function openRecording(path: string): NpyEchoes | SigmfEchoes {
  if (/\.sigmf$/i.test(path) && existsSync(path))
    throw new InputError(`${path}: is a SigMF archive. Unpack it with tar first.`);
  const meta = isSigmf(path) ? readText(`${sigmfBase(path)}.sigmf-meta`) : undefined;
  const samples = openBinary(samplesPath(path));
  return meta ? openSigmf(meta, samples) : openNpy(samples);
}

const BYTES_PER_READ = 2 ** 20;

/** The sha256 of a file that may be too large to read whole. */
export function hashOfFile(path: string): string {
  const [file, hash] = [openBinary(path), createHash('sha256')];
  for (let from = 0; from < file.size; from += BYTES_PER_READ) hash.update(file.read(from, BYTES_PER_READ));
  return hash.digest('hex');
}

export const filesOfRecording = (path: string): string[] =>
  isSigmf(path) ? [`${sigmfBase(path)}.sigmf-meta`, samplesPath(path)] : [path];
