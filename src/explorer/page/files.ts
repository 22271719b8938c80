import { InputError } from '../../base/errors.js';
import { resultValue, TRACE_FIELDS } from '../../base/fields.js';
import { LIMITS } from '../../base/limits.js';
import { MODE_NAMES } from '../../plasma/modes.js';
import { decodeBytes, isGzip } from '../../readers/decode.js';
import type { TextFile } from '../../readers/file.js';
import type { Study } from '../messages.js';

async function bytesOf(stream: ReadableStream<Uint8Array>, name: string): Promise<Uint8Array<ArrayBuffer>> {
  let size = 0;
  const limited = new TransformStream<Uint8Array, Uint8Array>({
    transform(part, next): void {
      size += part.length;
      if (size > LIMITS.tableBytes) next.error();
      else next.enqueue(part);
    },
  });
  try {
    return new Uint8Array(await new Response(stream.pipeThrough(limited)).arrayBuffer());
  } catch {
    throw new InputError(
      size > LIMITS.tableBytes
        ? `${name}: is larger than ${LIMITS.tableBytes / 2 ** 20} MiB, which is the limit.`
        : `${name}: cannot be read. It may be a folder, or damaged.`,
    );
  }
}

/** A dropped file's text, as the command would read it. */
export async function readDropped(file: File): Promise<TextFile> {
  const { name } = file;
  const stored = await bytesOf(file.stream(), name);
  const bytes = isGzip(stored)
    ? await bytesOf(file.stream().pipeThrough(new DecompressionStream('gzip')), name)
    : stored;
  const text = decodeBytes(bytes, name, (encoding) => {
    if (encoding === 'utf-32')
      throw new InputError(`${name}: is UTF-32, which a browser cannot read. Save it as UTF-8.`);
    return new TextDecoder(encoding).decode(bytes);
  });
  return { name, text };
}

export function save(name: string, text: string): void {
  const link = document.createElement('a');
  // With no type of its own, the browser leaves the name's ending alone.
  link.href = URL.createObjectURL(new Blob([text], { type: 'application/octet-stream' }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

function rowsOf(study: Study): readonly object[] {
  switch (study.view) {
    case 'packet':
      return study.states.map(({ warnings, polarizationLossDb, ...state }, index) => ({
        ...state,
        ...study.media[index],
      }));
    case 'frequency':
      return study.rows;
    case 'echo':
      return Object.entries(study.traces).flatMap(([trace, points]) =>
        points.map(([delayUs, compressedDbw]) => ({ trace, delayUs, compressedDbw })),
      );
    case 'ionogram':
      return study.rows.map((row) => ({
        frequencyMhz: row.frequencyMhz,
        ...Object.fromEntries(
          MODE_NAMES.flatMap((mode) =>
            TRACE_FIELDS.map((field) => [`${mode}.${field}`, resultValue(row, `${mode}.${field}`) ?? undefined]),
          ),
        ),
      }));
  }
}

/** The numbers behind a view. They hold no text of the user's, so nothing needs quotes. */
export function csvOf(study: Study): string {
  const rows = rowsOf(study);
  return `${[Object.keys(rows[0]), ...rows.map(Object.values)].map((cells) => cells.join()).join('\n')}\n`;
}
