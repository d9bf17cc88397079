import { existsSync, readdirSync } from "node:fs";
import { basename, join, parse, resolve } from "node:path";
import { isFolder } from "../../files/path-kinds.js";
import { SOLUTION_FILE } from "../../formats/solution/solution.js";
import { diskEntry, mayBeInput } from "../../formats/tables/read/disk-source.js";
import { describeMissingColumns, findingsIn } from "../../formats/tables/read/find-sheets.js";
import type { ReadOptions } from "../../formats/tables/read/sheet.js";
import { InputError } from "../../model/errors.js";

export interface InstancePath {
  readonly name: string;
  readonly path: string;
  /** The digits that end its name; in a folder where no name has any, its place from 1. */
  readonly number: number | undefined;
}

export const TABLE_FILE = /\.(csv|tsv|xlsx?)$/i;
const LAST_DIGITS = /\d+$/;

/** In natural order: the subfolders that hold an instance, or else the order tables that stand in `folder` itself. */
export async function findInstances(
  folder: string,
  { onWarning, ...quietly }: ReadOptions = {},
): Promise<InstancePath[]> {
  let found = await instanceSubfolders(folder, quietly);
  const { files, remarks } = await orderFilesIn(folder, quietly);
  if (found.length === 0) {
    for (const remark of remarks) onWarning?.(`not counted as an instance: ${remark}`);
    if (files.length === 0)
      throw new InputError(`${folder} holds no instances; expected a subfolder with tables for each`);
    const isOneDay = files.length === 1;
    found = isOneDay
      ? [{ name: basename(resolve(folder)), path: folder }]
      : files.map((path) => ({ name: parse(path).name, path }));
  } else for (const file of files) onWarning?.(`not counted as an instance: ${file}, as subfolders hold instances`);
  return numbered(found);
}

export function numbered(found: readonly Omit<InstancePath, "number">[]): InstancePath[] {
  const isNumbered = found.some(({ name }) => LAST_DIGITS.test(name));
  return found.map((instance, index) => {
    const digits = isNumbered ? LAST_DIGITS.exec(instance.name)?.[0] : index + 1;
    return { ...instance, number: digits === undefined ? undefined : Number(digits) };
  });
}

/** A damaged instance must fail aloud, so a folder counts once it has any table or is named like one that does. */
async function instanceSubfolders(folder: string, options: ReadOptions): Promise<Omit<InstancePath, "number">[]> {
  const hasOrders = async (path: string): Promise<boolean> => (await orderFilesIn(path, options)).files.length > 0;
  const subfolders: string[] = [];
  for (const path of pathsIn(folder).filter(isFolder)) {
    const hasResults = ["jobs", SOLUTION_FILE].some((name) => existsSync(join(path, name)));
    if (!hasResults || (await hasOrders(path))) subfolders.push(path);
  }
  const stemOf = (path: string): string => path.replace(LAST_DIGITS, "\0");
  const stems = new Set<string>();
  for (const path of subfolders) {
    if (stems.has(stemOf(path))) continue;
    if (pathsIn(path).some((file) => TABLE_FILE.test(file)) || (await hasOrders(path))) stems.add(stemOf(path));
  }
  return subfolders.filter((path) => stems.has(stemOf(path))).map((path) => ({ name: basename(path), path }));
}

/** The remarks are on files that may be meant as orders, but are none. */
async function orderFilesIn(folder: string, options: ReadOptions): Promise<{ files: string[]; remarks: string[] }> {
  const files: string[] = [];
  const remarks: string[] = [];
  const proper: string[] = [];
  for (const path of pathsIn(folder)) {
    const findings = await findingsIn([diskEntry(path)], options);
    const sheets = findings.sheets.filter(({ header }) => header.kind === "orders");
    if (sheets.some(({ header }) => header.properNames === "all")) proper.push(path);
    if (sheets.some(({ header }) => header.missing.length === 0)) files.push(path);
    else remarks.push(...findings.remarks, ...sheets.map(describeMissingColumns));
  }
  if (proper.length === 0) return { files, remarks };
  const others = files.filter((path) => !proper.includes(path));
  return {
    files: proper,
    remarks: [...remarks, ...others.map((path) => `${path}, as others have proper column names`)],
  };
}

export function pathsIn(folder: string): string[] {
  try {
    return readdirSync(folder)
      .sort(new Intl.Collator("en", { numeric: true }).compare)
      .map((name) => join(folder, name))
      .filter(mayBeInput);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    const reason = code === "ENOENT" ? "no such folder" : code === "ENOTDIR" ? "it is not a folder" : message;
    throw new InputError(`cannot read ${folder}: ${reason}`);
  }
}
