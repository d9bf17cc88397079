import { closeSync, openSync, readSync } from "node:fs";
import { InputError } from "../model/errors.js";

// A file is never held whole: a large network's routes take hundreds of megabytes.
const CHUNK_BYTES = 2 ** 16;

/** The file in pieces that split no UTF-8 character. Each is valid only until the next is asked for. */
export function* byteChunks(path: string): Generator<Buffer, undefined> {
  const buffer = Buffer.allocUnsafe(CHUNK_BYTES);
  let file: number | undefined;
  try {
    file = openSync(path, "r");
    for (let position = 0; ; ) {
      let length = readSync(file, buffer, 0, CHUNK_BYTES, position);
      if (length === 0) return;
      if (length === CHUNK_BYTES) {
        do length--;
        while (length > CHUNK_BYTES - 4 && (buffer[length] & 0xc0) === 0x80);
      }
      position += length;
      yield buffer.subarray(0, length);
    }
  } catch (error) {
    throw new InputError(`cannot read ${path}: ${(error as Error).message}`);
  } finally {
    if (file !== undefined) closeSync(file);
  }
}

/** The first piece of a file. */
export function startOf(path: string): Buffer {
  const [start = Buffer.alloc(0)] = byteChunks(path);
  return start;
}
