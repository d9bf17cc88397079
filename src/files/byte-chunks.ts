import { closeSync, openSync, readSync } from "node:fs";
import { InputError } from "../model/errors.js";
import { CHUNK_BYTES, wholeLength } from "../text/bytes.js";

/** The file in pieces that split no UTF-8 character. Each is valid only until the next is asked for. */
export function* byteChunks(path: string): Generator<Buffer, undefined> {
  const buffer = Buffer.allocUnsafe(CHUNK_BYTES);
  let file: number | undefined;
  try {
    file = openSync(path, "r");
    for (let position = 0; ; ) {
      const length = wholeLength(buffer.subarray(0, readSync(file, buffer, 0, CHUNK_BYTES, position)));
      if (length === 0) return;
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
