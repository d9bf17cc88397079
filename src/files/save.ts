// How a command's files are saved: past the guard, all or none, and elsewhere rather than not at all.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join } from "node:path";
import { InputError } from "../model/errors.js";
import { warn } from "../runtime.js";
import { byteChunks } from "./byte-chunks.js";
import { withFoldersLocked } from "./folder-lock.js";
import { foldersOf, type Output, objectionTo } from "./guard.js";
import { holdSignals } from "./hold-signals.js";
import { type Content, piecesOf, targetOf, writeFilesAtomically } from "./output.js";
import { readWrittenSums, sumOf, writeWrittenSums } from "./written-sums.js";

export type OutputFile = readonly [output: Output, content: Content];

/** If one file cannot be replaced, none is: all go into a new folder, which the `InputError` names. */
export function saveOutputs(files: readonly OutputFile[]): void {
  const fault = trySaving(files);
  if (fault === undefined) return;
  for (const parent of [dirname(files[0][0].path), tmpdir()]) {
    const folder = saveInNewFolder(files, parent);
    if (folder) throw new InputError(`${fault}\nNo file was replaced. The new ones are in ${folder}`);
  }
  throw new InputError(fault);
}

/** Returns why it could not. For files that a later save brings up to date in any case. */
export function trySaving(files: readonly OutputFile[]): string | undefined {
  const outputs = files.map(([output]) => output);
  const contents = files.map(([{ path }, content]) => [path, content] as const);
  try {
    const folders = foldersOf(outputs);
    // Last of all, as a file may be changed while the others are written.
    const beforeReplacing = (): void => {
      const objections = outputs.flatMap((output) => objectionTo(output) ?? []);
      if (objections.length > 0) throw new InputError(objections.join("\n  "));
      for (const folder of folders) noteSums(folder, files);
    };
    holdSignals(() => withFoldersLocked(folders, () => writeFilesAtomically(contents, beforeReplacing)));
    return undefined;
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
}

/** Of the old content and the new, so that a crash at any later point leaves files that count as ours. */
function noteSums(folder: string, files: readonly OutputFile[]): void {
  const sums = readWrittenSums(folder);
  for (const [output, content] of files) {
    const { path, old } = targetOf(output.path);
    if (dirname(path) !== folder) continue;
    sums.set(basename(path), [...new Set([sumOf(piecesOf(content)), ...(old ? [sumOf(byteChunks(path))] : [])])]);
  }
  try {
    writeWrittenSums(folder, sums);
  } catch (error) {
    // In a shared folder such as /tmp they may be another user's, which is no reason to lose a result.
    warn(`${(error as Error).message}; dockroute cannot tell later changes to the files that it saves there`);
  }
}

function saveInNewFolder(files: readonly OutputFile[], parent: string): string | undefined {
  let folder: string;
  try {
    folder = mkdtempSync(join(parent, "dockroute-unsaved-"));
  } catch {
    return undefined;
  }
  const moved = files.map(([{ path }, content]): OutputFile => [{ path: join(folder, basename(path)) }, content]);
  if (trySaving(moved) === undefined) return folder;
  rmSync(folder, { recursive: true, force: true });
  return undefined;
}
