// The binary tables of PDS3, which are big-endian.

type Whole = 'u1' | 'u2' | 'u3' | 'u4';

/** A column's START_BYTE, which counts from 1, its type with its bytes, and its value or the values that follow each other there. */
export type Column =
  | readonly [start: number, type: Whole | 'f4' | 'f8', ...values: number[]]
  | readonly [start: number, type: 'text', value: string];

/** Bytes that no column fills are 0. */
export function recordOf(size: number, columns: readonly Column[]): Buffer {
  const record = Buffer.alloc(size);
  for (const [start, type, ...values] of columns) {
    let at = start - 1;
    for (const value of values) {
      if (typeof value === 'string') at += record.write(value, at, 'latin1');
      else if (type === 'f8') at = record.writeDoubleBE(value, at);
      else if (type === 'f4') at = record.writeFloatBE(value, at);
      else at = record.writeUIntBE(value, at, Number(type[1]));
    }
  }
  return record;
}

/** A spacecraft's clock counts whole seconds, and then 65536ths. */
function clockCount(seconds: number): [whole: number, fraction: number] {
  const ticks = Math.round(seconds * 2 ** 16);
  return [Math.floor(ticks / 2 ** 16), ticks % 2 ** 16];
}

export function clockColumns(start: number, seconds: number): Column[] {
  const [whole, fraction] = clockCount(seconds);
  return [
    [start, 'u4', whole],
    [start + 4, 'u2', fraction],
  ];
}

/** As a label gives it. */
export function clockText(seconds: number): string {
  const [whole, fraction] = clockCount(seconds);
  return `"1/${String(whole).padStart(10, '0')}.${String(fraction).padStart(5, '0')}"`;
}
