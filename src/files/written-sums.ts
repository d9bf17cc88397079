// The checksums of what dockroute wrote in a folder. They lie in it, so that they move and are copied with it.
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { checkFormat, checkShape } from "../json/json-shape.js";
import { listOf, objectOf, text } from "../json/schemas.js";
import { InputError } from "../model/errors.js";
import { targetOf, writeFileAtomically } from "./output.js";

const SUMS_FILE = ".dockroute-written.json";
const FORMAT = "dockroute-written";
const VERSION = 1;

/** By file name, each content that is ours: the latest, and the one before, which a crash may have left in its place. */
export type WrittenSums = Map<string, readonly string[]>;

interface Entry {
  readonly name: string;
  readonly sha256: readonly string[];
}

const entrySchema = objectOf<Entry>({ name: text, sha256: listOf(text) });
const fileSchema = objectOf<{ files: readonly Entry[] }>({ files: listOf(entrySchema) });

export function sumOf(pieces: Iterable<string | Uint8Array>): string {
  const hash = createHash("sha256");
  for (const piece of pieces) hash.update(piece);
  return hash.digest("hex");
}

export function readWrittenSums(folder: string): WrittenSums {
  const path = join(folder, SUMS_FILE);
  // A power cut can leave it empty.
  if (!targetOf(path).old?.size) return new Map();
  try {
    // Not `readJsonFile`, which a bundle of the library cannot hold.
    const content: unknown = JSON.parse(readFileSync(path, "utf8"));
    checkFormat(path, content, FORMAT, VERSION);
    return new Map(checkShape(path, content, fileSchema).files.map(({ name, sha256 }) => [name, sha256]));
  } catch (error) {
    const { message } = error as Error;
    const fault = error instanceof InputError ? message : `cannot read ${path}: ${message}`;
    throw new InputError(`${fault}\nIt tells which files were changed. Remove it if none was, or choose another --out`);
  }
}

export function writeWrittenSums(folder: string, sums: WrittenSums): void {
  const files = [...sums].map(([name, sha256]): Entry => ({ name, sha256 }));
  const json = JSON.stringify({ format: FORMAT, version: VERSION, files }, null, 2);
  writeFileAtomically(join(folder, SUMS_FILE), `${json}\n`);
}
