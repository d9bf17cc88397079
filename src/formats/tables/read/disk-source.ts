import { readdirSync, readFileSync, realpathSync, type Stats, statSync } from "node:fs";
import { basename, dirname, join, parse, resolve } from "node:path";
import { byteChunks } from "../../../files/byte-chunks.js";
import { isOwnResult } from "../../../files/guard.js";
import { InputError } from "../../../model/errors.js";
import { refuseBenchmarkFiles } from "../../benchmark-files/mistaken-for-tables.js";
import { type FileEntry, IGNORED_NAME, type Place, type TableFile, type TableSource } from "./table-source.js";

const BENCHMARK_NAME = /(^|[\\/])(benchmark|instance_\d+)[\\/]?$/;

/** `path` is a folder, or a file whose tables then go before the others in its folder. */
export function diskSource(path: string): TableSource {
  const isFolder = statOf(path).isDirectory();
  const folder = isFolder ? path : dirname(path);
  const above = [join(folder, ".."), dirname(realpathSync(folder))];
  if (resolve(above[0]) === above[1]) above.pop();
  const { base, name } = parse(resolve(path));
  return {
    name: isFolder ? base : name,
    folder,
    own: [...(isFolder ? [] : [{ file: diskFile(path) }]), folderPlace(folder, true)],
    above: above.map((each) => folderPlace(each, false)),
    onNoTables: () => refuseBenchmarkFiles(path),
  };
}

/** A pipe or a device is taken for an empty file, as reading it could wait for ever. */
export function diskFile(path: string): TableFile {
  const stats = statOf(path);
  const size = stats.isFile() ? stats.size : 0;
  return {
    path,
    name: basename(path),
    size,
    chunks: () => (stats.isFile() ? byteChunks(path) : []),
    bytes: () => (stats.isFile() ? readFileSync(path) : new Uint8Array()),
  };
}

export function diskEntry(path: string): FileEntry {
  return { path, open: () => diskFile(path) };
}

/** Whether a search of its folder looks at it. */
export function mayBeInput(path: string): boolean {
  return !IGNORED_NAME.test(basename(path)) && !isOwnResult(path);
}

function folderPlace(folder: string, isRequired: boolean): Place {
  return { files: () => pathsIn(folder, isRequired).map(diskEntry) };
}

function pathsIn(folder: string, isRequired: boolean): string[] {
  try {
    return readdirSync(folder)
      .sort()
      .map((name) => join(folder, name))
      .filter(mayBeInput);
  } catch (error) {
    if (!isRequired) return [];
    throw new InputError(`cannot read ${folder}: ${(error as Error).message}`);
  }
}

function statOf(path: string): Stats {
  try {
    return statSync(path);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    const hint = BENCHMARK_NAME.test(path) ? '; "dockroute fetch" downloads the benchmark' : "";
    throw new InputError(`cannot read ${path}: ${code === "ENOENT" ? `no such file or folder${hint}` : message}`);
  }
}
