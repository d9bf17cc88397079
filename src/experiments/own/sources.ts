// What a user's policy is made of, and so what its results are tied to.
import { readdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { dirname, join, resolve, sep } from "node:path";
import { withLineEnds } from "../../files/line-ends.js";
import { isFile, isFolder } from "../../files/path-kinds.js";
import { sha256 } from "../../formats/json/fingerprint.js";
import { ExternalError, InputError } from "../../model/errors.js";
import { packageFile } from "../../package-files.js";
import { commandFiles, type NamedFile } from "./command-files.js";
import { importsOf } from "./imported-files.js";

interface SourceFile {
  readonly path: string;
  readonly sum: string;
  /** While this stays, the file need not be read again. */
  readonly stamp: string;
  /** Whether it may be read at any time of the day, and not only at the start. */
  readonly isLate: boolean;
}

export interface Sources {
  /** Of the content alone, so it is the same wherever the files lie. */
  readonly fingerprint: string;
  readonly files: readonly SourceFile[];
  /** The further paths, as they were given. */
  readonly dependsOn: readonly string[];
}

/** Further files and folders that count, and folders within those that we write ourselves. */
export interface Dependencies {
  readonly paths: readonly string[];
  readonly written: readonly string[];
}

/** The code is no longer the one that a job was made for. */
export class ChangedCodeError extends ExternalError {}

const FINGERPRINT_DIGITS = 12;
const MOST_FILES = 10_000;
const NO_SOURCE = /^\.|^node_modules$|^__pycache__$|\.log$/;
const SNIFFED_BYTES = 8000;

export function moduleSources(path: string, dependencies: Dependencies): Sources {
  return sourcesOf(null, [{ path, pythonRoot: dirname(path) }], dependencies);
}

export function commandSources(command: string, dependencies: Dependencies): Sources {
  return sourcesOf(command, commandFiles(command, process.cwd()), dependencies);
}

/** At the day's end, only the files count that may have been read since its start. */
export function expectUnchanged({ files }: Sources, moment: "start" | "end"): void {
  const changed = files.find((file) => (moment === "start" || file.isLate) && hasChanged(file));
  if (changed) throw new ChangedCodeError(`${changed.path} has changed since this command started`);
}

function hasChanged({ path, stamp, sum }: SourceFile): boolean {
  return !isFile(path) || (stampOf(path) !== stamp && sumOf(readFileSync(path)) !== sum);
}

function sourcesOf(command: string | null, entries: readonly NamedFile[], dependencies: Dependencies): Sources {
  const files = new Map<string, SourceFile>();
  const visited = new Set<string>();
  const ours = realpathSync(packageFile("dist")) + sep;
  function add(given: string, pythonRoot: string, isLate: boolean): void {
    const path = realpathSync(given);
    // The version stands for our own code.
    if (path.startsWith(ours) || visited.has(`${isLate} ${path}`)) return;
    visited.add(`${isLate} ${path}`);
    const [file, content] = read(path, isLate || files.get(path)?.isLate === true);
    files.set(path, file);
    for (const next of importsOf(path, content, pythonRoot)) add(next.path, pythonRoot, isLate || next.isLate);
  }
  try {
    // A program starts anew in each epoch.
    for (const { path, pythonRoot } of entries) add(path, pythonRoot, command !== null);
    const further = listed(dependencies).map(([name, path]) => ({ name, file: read(path, true)[0] }));
    const content = [command, [...files.values()].map(({ sum }) => sum)];
    const furtherContent = further.map(({ name, file }) => `${name} ${file.sum}`).sort();
    const fingerprint = sha256(JSON.stringify([content, furtherContent])).slice(0, FINGERPRINT_DIGITS);
    return {
      fingerprint,
      files: [...files.values(), ...further.map(({ file }) => file)],
      dependsOn: dependencies.paths,
    };
  } catch (error) {
    throw error instanceof InputError ? error : new InputError(`cannot read a source: ${(error as Error).message}`);
  }
}

/** Each file with its name within the folder given. */
function listed({ paths, written }: Dependencies): [name: string, path: string][] {
  const found: [string, string][] = [];
  const skipped = new Set(written.filter(isFolder).map((folder) => realpathSync(folder)));
  function list(path: string, name: string): void {
    if (isFile(path)) found.push([name, path]);
    if (found.length > MOST_FILES) throw new InputError(`--depends names more than ${MOST_FILES} files`);
    if (!isFolder(path) || skipped.has(realpathSync(path))) return;
    skipped.add(realpathSync(path));
    for (const entry of readdirSync(path)) if (!NO_SOURCE.test(entry)) list(join(path, entry), `${name}/${entry}`);
  }
  for (const path of paths) {
    if (!isFile(path) && !isFolder(path)) throw new InputError(`--depends ${path}: no such file or folder`);
    list(resolve(path), "");
  }
  return found;
}

function read(path: string, isLate: boolean): [SourceFile, Buffer] {
  const stamp = stampOf(path);
  const content = readFileSync(path);
  return [{ path, stamp, isLate, sum: sumOf(content) }, content];
}

function stampOf(path: string): string {
  const { ino, size, mtimeNs, ctimeNs } = statSync(path, { bigint: true });
  return [ino, size, mtimeNs, ctimeNs].join();
}

/** A clone on Windows has the same code with other line ends. Text is told as Git tells it: it has no zero byte. */
function sumOf(content: Buffer): string {
  return sha256(content.subarray(0, SNIFFED_BYTES).includes(0) ? content : withLineEnds(content, "\n"));
}
