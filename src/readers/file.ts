export interface TextFile {
  readonly text: string;
  /** How messages name the file. */
  readonly name: string;
}

/** A file that may be too large to read whole. */
export interface BinaryFile {
  readonly name: string;
  readonly size: number;
  /** It gives fewer bytes at the end of the file. */
  read(from: number, count: number): Uint8Array;
}
