// Writing files whole or not at all. A command's own output goes through `save.ts`, which guards what is there.
import {
  chmodSync,
  closeSync,
  copyFileSync,
  existsSync,
  linkSync,
  lstatSync,
  mkdirSync,
  openSync,
  realpathSync,
  renameSync,
  type Stats,
  statSync,
  unlinkSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join, sep } from "node:path";
import { InputError } from "../model/errors.js";
import { holdSignals } from "./hold-signals.js";
import { isFolder } from "./path-kinds.js";
import { removeTemporary, sweepTemporaries, temporaryIn } from "./temporaries.js";

/** A list is written piece by piece, for content too long for one string. */
export type Content = string | Uint8Array | readonly Uint8Array[];

export function piecesOf(content: Content): readonly (string | Uint8Array)[] {
  return typeof content === "string" || content instanceof Uint8Array ? [content] : content;
}

/** Makes the folder and proves that it takes a file, so that no long run ends unable to save. */
export function prepareOutputFolder(folder: string): void {
  try {
    makeFolder(folder);
    if (!statSync(folder).isDirectory()) throw new Error("it is not a folder");
    sweepTemporaries(folder);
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

/** Where a write to `path` lands, so that a link stays a link, and the file that is there. */
export function targetOf(path: string): { path: string; old?: Stats } {
  return writing(path, () => {
    if (path === "" || path.endsWith(sep)) throw new Error("expected the name of a file");
    const folder = dirname(path);
    if (!isFolder(folder)) return { path };
    if (!lstatSync(path, { throwIfNoEntry: false })) return { path: join(realpathSync(folder), basename(path)) };
    const old = statSync(path, { throwIfNoEntry: false });
    if (!old) throw new Error("it is a link to nothing");
    if (!old.isFile()) throw new Error(`it is ${old.isDirectory() ? "a folder" : "not a regular file"}`);
    return { path: realpathSync(path), old };
  });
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

interface Staged {
  readonly path: string;
  readonly target: string;
  readonly temporary: string;
  /** Holds the old file, if there is one and it may have to come back. */
  readonly backup?: string;
}

/** For files that belong together: all are replaced, or none. `beforeReplacing` runs when all are written, and may throw. */
export function writeFilesAtomically(
  files: readonly (readonly [path: string, content: Content])[],
  beforeReplacing?: () => void,
): void {
  const staged: Staged[] = [];
  holdSignals(() => {
    try {
      for (const [path, content] of files) {
        const { path: target, old } = targetOf(path);
        const temporary = temporaryIn(dirname(target));
        const backup = old && files.length > 1 ? temporaryIn(dirname(target)) : undefined;
        staged.push({ path, target, temporary, backup });
        writing(path, () => {
          writeNewFile(temporary, content);
          // A private file stays private.
          if (old) chmodSync(temporary, old.mode);
          if (backup) linkOrCopy(target, backup);
        });
      }
      beforeReplacing?.();
      replaceAll(staged);
    } finally {
      for (const { temporary, backup } of staged)
        for (const path of [temporary, backup]) if (path) removeTemporary(path);
    }
  });
}

/** Windows refuses to replace a file that is open in Excel, and only the attempt shows it. */
function replaceAll(staged: readonly Staged[]): void {
  const replaced: Staged[] = [];
  try {
    for (const file of staged) {
      writing(file.path, () => renameSync(file.temporary, file.target));
      replaced.push(file);
    }
  } catch (error) {
    for (const { path, target, backup } of replaced) {
      writing(path, () => (backup ? renameSync(backup, target) : unlinkSync(target)));
    }
    throw error;
  }
}

function linkOrCopy(from: string, to: string): void {
  try {
    linkSync(from, to);
  } catch {
    copyFileSync(from, to);
  }
}

function writing<Result>(path: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw new InputError(`cannot write ${path}: ${reasonOf(error)}`);
  }
}

function writeNewFile(path: string, content: Content): void {
  const file = openSync(path, "wx");
  try {
    for (const piece of piecesOf(content)) writeFileSync(file, piece);
  } finally {
    closeSync(file);
  }
}

/** Without the code and the call, whose path is often that of a temporary file. */
function reasonOf(error: unknown): string {
  return (error as Error).message.replace(/^E[A-Z]+: (.*?), \w+( '.*)?$/s, "$1");
}
