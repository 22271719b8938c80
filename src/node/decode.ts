import { createRequire } from 'node:module';
import { gunzipSync } from 'node:zlib';
import { InputError, messageOf } from '../base/errors.js';
import { decodeBytes, isGzip } from '../readers/decode.js';

function unzip(bytes: Buffer, name: string, mostBytes: number): Buffer {
  try {
    return gunzipSync(bytes, { maxOutputLength: mostBytes });
  } catch (error) {
    if (error instanceof RangeError)
      throw new InputError(`${name}: unpacks to more than ${mostBytes / 2 ** 20} MiB, which is the limit.`);
    throw new InputError(`${name}: is a damaged gzip file (${messageOf(error)}). Fetch it again.`);
  }
}

/** A file's text, whether gzipped or not. */
export function decodeText(stored: Buffer, name: string, mostBytes: number): string {
  const bytes = isGzip(stored) ? unzip(stored, name, mostBytes) : stored;
  return decodeBytes(bytes, name, (encoding) => {
    // Loaded late, since few files need it and it slows the start.
    const iconv: typeof import('iconv-lite') = createRequire(import.meta.url)('iconv-lite');
    return iconv.decode(bytes, encoding);
  });
}
