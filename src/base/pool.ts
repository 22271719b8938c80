/**
 * Cuts arrays in turn from large buffers, since a buffer of its own costs a short array more than filling it does. Each array
 * is new and all zeros. But it keeps its neighbours' memory alive, so it is never handed to users.
 */
export function pool<Numbers>(
  Type: { new (buffer: ArrayBuffer, offset: number, length: number): Numbers; readonly BYTES_PER_ELEMENT: number },
  bytesAtOnce: number,
): (length: number) => Numbers {
  let buffer = new ArrayBuffer(0);
  let used = 0;
  return (length) => {
    const bytes = length * Type.BYTES_PER_ELEMENT;
    if (used + bytes > buffer.byteLength) {
      buffer = new ArrayBuffer(Math.max(bytes, bytesAtOnce));
      used = 0;
    }
    used += bytes;
    return new Type(buffer, used - bytes, length);
  };
}

/** For an array that is made for every sounding. */
export const shortLived = pool(Float64Array, 2 ** 14);
