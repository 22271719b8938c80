import { InputError } from '../base/errors.js';

const startsWith = (bytes: Uint8Array, ...mark: number[]): boolean => mark.every((byte, at) => bytes[at] === byte);

export const isGzip = (bytes: Uint8Array): boolean => startsWith(bytes, 0x1f, 0x8b);

/**
 * By the byte-order mark, or else by where the zero bytes of wide characters fall. The statistical detectors, chardet and
 * jschardet, misread tables that are nearly all digits.
 */
function wideEncoding(bytes: Uint8Array): string | undefined {
  if (startsWith(bytes, 0xff, 0xfe, 0, 0) || startsWith(bytes, 0, 0, 0xfe, 0xff)) return 'utf-32';
  if (startsWith(bytes, 0xff, 0xfe)) return 'utf-16le';
  if (startsWith(bytes, 0xfe, 0xff)) return 'utf-16be';
  const head = bytes.subarray(0, 200);
  const [even, odd] = [0, 1].map((parity) => head.filter((byte, at) => byte === 0 && at % 2 === parity).length);
  if (Math.min(even, odd) > 0 || Math.max(even, odd) <= head.length / 4) return undefined;
  return odd > 0 ? 'utf-16le' : 'utf-16be';
}

/** A file's text. `decodeAs` is for what is not UTF-8: UTF-16, UTF-32 or Windows-1252. */
export function decodeBytes(bytes: Uint8Array, name: string, decodeAs: (encoding: string) => string): string {
  if (startsWith(bytes, 0x50, 0x4b, 3, 4) || startsWith(bytes, 0xd0, 0xcf, 0x11, 0xe0)) {
    throw new InputError(`${name}: is a workbook or a zip archive. Save the table as CSV.`);
  }
  const wide = wideEncoding(bytes);
  if (!wide) {
    try {
      return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
    } catch {
      // Not UTF-8, so it is in the code page below.
    }
  }
  return decodeAs(wide ?? 'windows-1252');
}
