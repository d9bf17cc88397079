import { existsSync, readdirSync, statSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { InputError } from "../../model/errors.js";

export interface InstanceFolder {
  readonly name: string;
  readonly path: string;
  /** The digits that end its name; in a folder where no name has any, its place from 1. */
  readonly number: number | undefined;
}

const TABLE_FILE = /^[^.~].*\.(csv|tsv|txt|xlsx)$/i;
const MOST_NAMES_SHOWN = 12;

/** The subfolders of `folder` that hold tables, in natural order; or `folder` itself, if it is one instance. */
export function findInstanceFolders(folder: string): InstanceFolder[] {
  const names = namesIn(folder)
    .filter((name) => !name.startsWith(".") && mayBeInstance(join(folder, name)))
    .sort(new Intl.Collator("en", { numeric: true }).compare);
  if (names.length === 0 && !mayBeInstance(folder)) {
    throw new InputError(`${folder} holds no instances; expected a subfolder with tables for each`);
  }
  const paths = names.length > 0 ? names.map((name) => join(folder, name)) : [folder];
  const found = paths.map((path) => {
    const name = basename(resolve(path));
    const digits = /\d+$/.exec(name)?.[0];
    return { name, path, number: digits === undefined ? undefined : Number(digits) };
  });
  if (found.some(({ number }) => number !== undefined)) return found;
  return found.map((instance, index) => ({ ...instance, number: index + 1 }));
}

/** `selection` lists names, numbers and ranges such as `1-40`; `odd` or `even` thins out the others, or all. */
export function selectInstances(folders: readonly InstanceFolder[], selection: readonly string[]): InstanceFolder[] {
  const isParity = (term: string): boolean =>
    (term === "odd" || term === "even") && !folders.some(({ name }) => name === term);
  const remainders: number[] = selection.filter(isParity).map((term) => (term === "odd" ? 1 : 0));
  const terms = selection.filter((term) => !isParity(term));
  const named = new Set(terms.length > 0 ? terms.flatMap((term) => matching(folders, term)) : folders);
  const selected = folders.filter(
    (folder) =>
      named.has(folder) && (remainders.length === 0 || remainders.includes((folder.number ?? Number.NaN) % 2)),
  );
  if (selected.length === 0) throw new InputError(`--instances ${selection.join(",")} leaves no instance`);
  return selected;
}

function matching(folders: readonly InstanceFolder[], term: string): InstanceFolder[] {
  const named = folders.filter(({ name }) => name === term);
  if (named.length > 0) return named;
  const range = /^(\d+)(?:\s*-\s*(\d+))?$/.exec(term);
  if (!range) throw noSuchInstance(folders, `named "${term}"`);
  const [first, last] = [Number(range[1]), Number(range[2] ?? range[1])];
  if (first > last) throw new InputError(`--instances has the range ${term}; expected the smaller number first`);
  // A range may have gaps, but an end that is missing is more likely a slip.
  const missing = [first, last].find((end) => !folders.some(({ number }) => number === end));
  if (missing !== undefined) throw noSuchInstance(folders, `numbered ${missing}`);
  return folders.filter(({ number }) => number !== undefined && number >= first && number <= last);
}

function noSuchInstance(folders: readonly InstanceFolder[], description: string): InputError {
  const names = folders.map(({ name }) => name);
  const shown = names.length > MOST_NAMES_SHOWN ? `${names[0]} to ${names.at(-1)}` : names.join(", ");
  return new InputError(`--instances: no instance is ${description}; the folder has ${shown}`);
}

function mayBeInstance(path: string): boolean {
  if (!statSync(path, { throwIfNoEntry: false })?.isDirectory()) return false;
  const isOutput = existsSync(join(path, "jobs")) || existsSync(join(path, "solution.json"));
  const tables = namesIn(path).filter((name) => TABLE_FILE.test(name));
  return !isOutput && tables.some((name, index) => index > 0 || !/\.txt$/i.test(name));
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    const reason = code === "ENOENT" ? "no such folder" : code === "ENOTDIR" ? "it is not a folder" : message;
    throw new InputError(`cannot read ${folder}: ${reason}`);
  }
}
