// Writes level 5 MAT-files, for tests of the EEGLAB reader.
import { deflateSync } from "node:zlib";

const bytesOf = (typed) => Buffer.from(typed.buffer.slice(0));

function writer(bigEndian) {
  const ordered = (typed) => {
    const swap = `swap${8 * typed.BYTES_PER_ELEMENT}`;
    return bigEndian && swap !== "swap8" ? bytesOf(typed)[swap]() : bytesOf(typed);
  };
  const words = (...numbers) => ordered(Uint32Array.from(numbers));
  const element = (type, bytes) => {
    const small = bytes.length > 0 && bytes.length <= 4;
    const tag = small ? words(bytes.length * 65536 + type) : words(type, bytes.length);
    return Buffer.concat([tag, bytes, Buffer.alloc(-(tag.length + bytes.length) & 7)]);
  };
  /** A number, text, null, {shape, values} for single precision, or objects for a structure. */
  function matrix(value, name = "") {
    const array = (kind, shape, ...body) =>
      element(
        14,
        Buffer.concat([
          element(6, words(kind, 0)),
          element(5, words(...shape)),
          element(1, Buffer.from(name)),
          ...body,
        ]),
      );
    if (value === null || value === undefined) return array(6, [0, 0], element(9, Buffer.alloc(0)));
    if (typeof value === "number")
      return array(6, [1, 1], element(9, ordered(Float64Array.of(value))));
    if (typeof value === "string") {
      const units = Uint16Array.from(value, (character) => character.charCodeAt(0));
      return array(4, [1, value.length], element(4, ordered(units)));
    }
    if (value.shape) return array(7, value.shape, element(7, ordered(value.values)));
    const items = [value].flat();
    const fields = [...new Set(items.flatMap(Object.keys))];
    const names = Buffer.from(fields.map((field) => field.padEnd(32, "\0")).join(""));
    const values = items.flatMap((item) => fields.map((field) => matrix(item[field])));
    return array(2, [1, items.length], element(5, words(32)), element(1, names), ...values);
  }
  return { words, matrix };
}

/** `compress` holds zlib's options; without it the file is as MATLAB's -v6. */
export function matFile(variables, { compress, bigEndian = false } = {}) {
  const { words, matrix } = writer(bigEndian);
  const parts = Object.entries(variables).flatMap(([name, value]) => {
    if (!compress) return [matrix(value, name)];
    const packed = deflateSync(matrix(value, name), compress);
    return [words(15, packed.length), packed];
  });
  const header = "MATLAB 5.0 MAT-file".padEnd(124) + (bigEndian ? "\x01\0MI" : "\0\x01IM");
  return Buffer.concat([Buffer.from(header, "latin1"), ...parts]);
}
