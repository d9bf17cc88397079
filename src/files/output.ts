import {
  chmodSync,
  closeSync,
  existsSync,
  mkdirSync,
  openSync,
  realpathSync,
  renameSync,
  type Stats,
  statSync,
  unlinkSync,
  writeFileSync,
} from "node:fs";
import { dirname, join, sep } from "node:path";
import { InputError } from "../model/errors.js";
import { holdSignals } from "./hold-signals.js";

/** A list is written piece by piece, for content too long for one string. */
export type Content = string | Uint8Array | readonly Uint8Array[];

function temporaryIn(folder: string): string {
  return join(folder, `.dockroute-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
}

/** Makes the folder and proves that it takes a file, so that no long run ends unable to save. */
export function prepareOutputFolder(folder: string): void {
  try {
    makeFolder(folder);
    if (!statSync(folder).isDirectory()) throw new Error("it is not a folder");
    // Signals are not held here: the search that follows might keep them waiting.
    const probe = temporaryIn(folder);
    const file = openSync(probe, "wx");
    unlinkSync(probe);
    try {
      writeFileSync(file, "A full disk still takes an empty file.");
    } finally {
      closeSync(file);
    }
  } catch (error) {
    throw new InputError(`cannot write to ${folder}: ${reasonOf(error)}`);
  }
}

/** The same for one file, which may exist already. */
export function prepareOutputFile(path: string): void {
  prepareOutputFolder(dirname(path));
  try {
    if (path === "" || path.endsWith(sep)) throw new Error("expected the name of a file");
    replacedFile(path);
  } catch (error) {
    throw new InputError(`cannot write ${path}: ${reasonOf(error)}`);
  }
}

function replacedFile(path: string): Stats | undefined {
  const old = statSync(path, { throwIfNoEntry: false });
  if (old && !old.isFile()) throw new Error(`it is ${old.isDirectory() ? "a folder" : "not a regular file"}`);
  return old;
}

/** Node's own recursive mkdir never returns under /proc. */
function makeFolder(folder: string): void {
  if (existsSync(folder)) return;
  if (dirname(folder) !== folder) makeFolder(dirname(folder));
  try {
    mkdirSync(folder);
  } catch (error) {
    if (!existsSync(folder)) throw error;
  }
}

/** A reader sees the old file or the new one, never a part. */
export function writeFileAtomically(path: string, content: Content): void {
  writeFilesAtomically([[path, content]]);
}

/** For files that belong together: none is replaced until all are written. */
export function writeFilesAtomically(files: readonly (readonly [path: string, content: Content])[]): void {
  const staged: { path: string; temporary: string; target: string }[] = [];
  let current = "";
  holdSignals(() => {
    try {
      for (const [path, content] of files) {
        current = path;
        const old = replacedFile(path);
        // A link stays a link, and a private file private.
        const target = old ? realpathSync(path) : path;
        const temporary = temporaryIn(dirname(target));
        staged.push({ path, temporary, target });
        writeNewFile(temporary, content);
        if (old) chmodSync(temporary, old.mode);
      }
      for (const { path, temporary, target } of staged) {
        current = path;
        renameSync(temporary, target);
      }
    } catch (error) {
      for (const { temporary } of staged) if (existsSync(temporary)) unlinkSync(temporary);
      throw new InputError(`cannot write ${current}: ${reasonOf(error)}`);
    }
  });
}

function writeNewFile(path: string, content: Content): void {
  const file = openSync(path, "wx");
  try {
    for (const piece of Array.isArray(content) ? content : [content]) writeFileSync(file, piece);
  } finally {
    closeSync(file);
  }
}

/** Without the code and the call, whose path is often that of a temporary file. */
function reasonOf(error: unknown): string {
  return (error as Error).message.replace(/^E[A-Z]+: (.*?), \w+( '.*)?$/s, "$1");
}
