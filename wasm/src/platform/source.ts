/** A file as a path (Node only), a URL, a `File` or `Blob`, or bytes with or without a name. */
export type FileSource =
  | string
  | URL
  | Blob
  | ArrayBuffer
  | Uint8Array
  | { name: string; bytes: ArrayBuffer | Uint8Array };

/** @internal A file that the core can read by ranges, without waiting. */
export interface RangeReader {
  name: string;
  size: number;
  /** Fills all of `target` from `offset`, or throws. */
  read(offset: number, target: Uint8Array): void;
  close(): void;
}
