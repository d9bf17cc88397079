import { CHUNK_BYTES, wholeLength } from "../../../text/bytes.js";
import { IGNORED_NAME, type TableFile, type TableSource } from "./table-source.js";

export interface FileInMemory {
  readonly name: string;
  readonly bytes: Uint8Array;
}

/** As a folder that holds these files, and has none above it. */
export function memorySource(files: readonly FileInMemory[]): TableSource {
  const entries = files
    .filter(({ name }) => !IGNORED_NAME.test(name))
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .map((file) => ({ path: file.name, open: () => memoryFile(file) }));
  const name = entries.length === 1 ? entries[0].path.replace(/\.\w+$/, "") : "day";
  return { name, folder: "these files", own: [{ files: () => entries }], above: [] };
}

export function memoryFile({ name, bytes }: FileInMemory): TableFile {
  function* chunks(): Generator<Uint8Array> {
    for (let from = 0; from < bytes.length; ) {
      const end = from + wholeLength(bytes.subarray(from, from + CHUNK_BYTES));
      yield bytes.subarray(from, end);
      from = end;
    }
  }
  return { path: name, name, size: bytes.length, chunks, bytes: () => bytes };
}
