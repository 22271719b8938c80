export interface TextFile {
  readonly text: string;
  /** How messages name the file. */
  readonly name: string;
}

/** A file that may be too large to read whole. */
export interface BinaryFile {
  readonly name: string;
  readonly size: number;
  /** A read past the end of the file gives fewer bytes. */
  read(from: number, count: number): Uint8Array;
}

/** Where a scenario's tables come from. node/ reads the disk, and a browser may hand over their contents. */
export interface FileSource {
  has(path: string): boolean;
  readFile(path: string): TextFile;
  readModel(name: string): TextFile;
  openBinary(path: string): BinaryFile;
}
