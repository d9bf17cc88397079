// The one guard of every command's output: only what dockroute wrote, and nobody changed since, is replaced.
import { basename, dirname } from "node:path";
import { InputError } from "../model/errors.js";
import { byteChunks, startOf } from "./byte-chunks.js";
import { withFoldersLocked } from "./folder-lock.js";
import { prepareOutputFolder, targetOf } from "./output.js";
import { type OutputKind, RESULT_KINDS } from "./output-kinds.js";
import { readWrittenSums, sumOf } from "./written-sums.js";

export interface Output {
  readonly path: string;
  /** Absent if no file that is there may be replaced. */
  readonly kind?: OutputKind;
}

const MOST_FILES_NAMED = 12;
/** A suite's summary names dockroute only below its first table, which may be large. */
const TELLING_BYTES = 2 ** 20;

/** For before any work, so that no long run ends unable to save. */
export function prepareOutputs(outputs: readonly Output[]): void {
  expectReplaceable(outputs);
  for (const folder of new Set(outputs.map(({ path }) => dirname(path)))) prepareOutputFolder(folder);
}

/** Throws `InputError` that names each file in the way. It makes no folder. */
export function expectReplaceable(outputs: readonly Output[]): void {
  withFoldersLocked(foldersOf(outputs), () => {
    const objections = outputs.flatMap((output) => objectionTo(output) ?? []);
    if (objections.length === 0) return;
    const more = objections.length - MOST_FILES_NAMED;
    const lines = [...objections.slice(0, MOST_FILES_NAMED), ...(more > 0 ? [`and ${more} more`] : [])];
    const cure = `move or remove ${objections.length > 1 ? "them" : "it"}, or choose another --out`;
    throw new InputError(`${lines.join("\n  ")}; ${cure}`);
  });
}

/** Where the files and their checksums lie, links followed. */
export function foldersOf(outputs: readonly Output[]): string[] {
  return [...new Set(outputs.map(({ path }) => dirname(targetOf(path).path)))];
}

/** Why the file must stay, if it must. One without a checksum is of an earlier release, whose edits cannot be told. */
export function objectionTo({ path, kind }: Output): string | undefined {
  const { path: target, old } = targetOf(path);
  const sums = kind && readWrittenSums(dirname(target)).get(basename(target));
  // An empty file, as mktemp makes one, holds nothing to lose.
  if (!old?.size) return undefined;
  if (!kind) return `${path} has other content than expected`;
  if (sums && !sums.includes(sumOf(byteChunks(path)))) return `${path} was changed after dockroute wrote it`;
  const isOurs = kind.start.test(textStartOf(path)) && (sums !== undefined || !kind.needsChecksum);
  return isOurs ? undefined : `${path} is not ${kind.name} that dockroute wrote`;
}

/** Whether a reader of tables may pass over it without a word. */
export function isOwnResult(path: string): boolean {
  try {
    if (!targetOf(path).old) return false;
    const start = startOf(path).toString("latin1");
    const kind = Object.values(RESULT_KINDS).find((each) => each.start.test(start));
    return kind !== undefined && (kind === RESULT_KINDS.plan || objectionTo({ path, kind }) === undefined);
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

function textStartOf(path: string): string {
  let text = "";
  for (const chunk of byteChunks(path)) {
    text += chunk.toString("latin1");
    if (text.length >= TELLING_BYTES) break;
  }
  return text;
}
