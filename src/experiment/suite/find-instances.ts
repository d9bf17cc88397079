import { existsSync, readdirSync, statSync } from "node:fs";
import { basename, join, parse, resolve } from "node:path";
import { findSheets, IGNORED_NAME } from "../../formats/tables/find-sheets.js";
import type { ReadOptions } from "../../formats/tables/sheet.js";
import { InputError } from "../../model/errors.js";

export interface InstancePath {
  readonly name: string;
  readonly path: string;
  /** The digits that end its name; in a folder where no name has any, its place from 1. */
  readonly number: number | undefined;
}

const TABLE_FILE = /\.(csv|tsv|xlsx?)$/i;
const LAST_DIGITS = /\d+$/;

/** In natural order: the subfolders that hold an instance, or else the order tables that stand in `folder` itself. */
export async function findInstances(folder: string, { encoding }: ReadOptions = {}): Promise<InstancePath[]> {
  let found = await instanceSubfolders(folder, { encoding });
  if (found.length === 0) {
    const files = await orderFilesIn(folder, { encoding });
    if (files.length === 0)
      throw new InputError(`${folder} holds no instances; expected a subfolder with tables for each`);
    const isOneDay = files.length === 1;
    found = isOneDay
      ? [{ name: basename(resolve(folder)), path: folder }]
      : files.map((path) => ({ name: parse(path).name, path }));
  }
  const isNumbered = found.some(({ name }) => LAST_DIGITS.test(name));
  return found.map((instance, index) => {
    const digits = isNumbered ? LAST_DIGITS.exec(instance.name)?.[0] : index + 1;
    return { ...instance, number: digits === undefined ? undefined : Number(digits) };
  });
}

/** A damaged instance must fail aloud, so a folder counts once it has any table or is named like one that does. */
async function instanceSubfolders(folder: string, options: ReadOptions): Promise<Omit<InstancePath, "number">[]> {
  const isOutput = (path: string): boolean => ["jobs", "solution.json"].some((name) => existsSync(join(path, name)));
  const subfolders = pathsIn(folder).filter((path) => isFolder(path) && !isOutput(path));
  const stemOf = (path: string): string => path.replace(LAST_DIGITS, "\0");
  const stems = new Set<string>();
  for (const path of subfolders) {
    if (stems.has(stemOf(path))) continue;
    const hasTable = pathsIn(path).some((file) => TABLE_FILE.test(file));
    if (hasTable || (await orderFilesIn(path, options)).length > 0) stems.add(stemOf(path));
  }
  return subfolders.filter((path) => stems.has(stemOf(path))).map((path) => ({ name: basename(path), path }));
}

async function orderFilesIn(folder: string, options: ReadOptions): Promise<string[]> {
  const files: string[] = [];
  for (const path of pathsIn(folder).filter((path) => !isFolder(path))) {
    const sheets = await findSheets(path, ["orders"], [], options).catch(() => undefined);
    // For a file without orders, the search goes on to its neighbours.
    if (sheets?.orders.name.startsWith(path)) files.push(path);
  }
  return files;
}

function isFolder(path: string): boolean {
  return statSync(path, { throwIfNoEntry: false })?.isDirectory() ?? false;
}

function pathsIn(folder: string): string[] {
  try {
    return readdirSync(folder)
      .filter((name) => !IGNORED_NAME.test(name))
      .sort(new Intl.Collator("en", { numeric: true }).compare)
      .map((name) => join(folder, name));
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    const reason = code === "ENOENT" ? "no such folder" : code === "ENOTDIR" ? "it is not a folder" : message;
    throw new InputError(`cannot read ${folder}: ${reason}`);
  }
}
