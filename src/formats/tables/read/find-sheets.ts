import { readdirSync, type Stats, statSync } from "node:fs";
import { basename, join } from "node:path";
import { startOf } from "../../../files/byte-chunks.js";
import { isOwnResult } from "../../../files/guard.js";
import { InputError } from "../../../model/errors.js";
import { LIMITS } from "../../../model/limits.js";
import { COLUMNS, UNITS } from "../columns.js";
import { unreadHeadings } from "../guess/header.js";
import { constantCure, mappingsOf } from "./column-map.js";
import { csvSheet } from "./csv-sheet.js";
import { lineName } from "./problems.js";
import { type Cell, isBlank, listed, type ReadOptions, type Sheet } from "./sheet.js";

/** Hidden files, lock files, editors' backups, Markdown notes, and the folders in which dockroute keeps copies. */
const IGNORED_NAME = /^\.|^~\$|~$|\.(bak|md)$|^dockroute(_network$|-unsaved-)/i;
const TABLE_NAME = /\.(csv|tsv|xls[xmb]?|ods|numbers)$/i;
const BENCHMARK_NAME = /(^|[\\/])(benchmark|instance_\d+)[\\/]?$/;
const ZIP_START = "504b0304";
/** An .xls file, or any workbook with a password. */
const COMPOUND_FILE_START = "d0cf11e0";

export const MAP_HINT = 'if a column has another name, say which it is, as in --map order_id="Your name"';

/** What a file or a folder holds. */
export interface Findings {
  readonly sheets: Sheet[];
  /** Why a file that is named like a table gave none. */
  readonly remarks: string[];
  /** What heads each file or sheet that is none of our tables. */
  readonly otherHeaders: string[];
}

export function describeMissingColumns(sheet: Sheet): string {
  const { kind, line, missing } = sheet.header;
  const others = unreadHeadings(sheet.header).map(({ text }) => text);
  const seen = others.length > 0 ? `; columns that are not read: ${listed(others)}` : "";
  const standIns = missing.flatMap((column) => {
    const standIn = COLUMNS[kind].standIns.get(column)?.[0];
    return standIn ? `; ${standIn} may stand in for ${column}` : [];
  });
  const names = missing.map((column) => (UNITS[column] === "pallets" ? `${column} in pallets` : column));
  const lack = `a table of ${kind} without ${names.join(", ")}`;
  return `${sheet.name}, ${lineName(sheet, line)}: ${lack}${seen}${standIns.join("")}${missing.map(constantCure).join("")}`;
}

export function describeHeader(name: string, cells: readonly Cell[]): string {
  return `${name} has the columns ${listed(cells)}`;
}

export function statOf(path: string): Stats {
  try {
    return statSync(path);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    const hint = BENCHMARK_NAME.test(path) ? '; "dockroute fetch" downloads the benchmark' : "";
    throw new InputError(`cannot read ${path}: ${code === "ENOENT" ? `no such file or folder${hint}` : message}`);
  }
}

/** The tables in a file, or in the files of a folder. */
export async function search(place: string, isRequired: boolean, options: ReadOptions): Promise<Findings> {
  if (!statOf(place).isDirectory()) {
    const otherHeaders: string[] = [];
    const sheets = await sheetsIn(place, options, otherHeaders);
    if (sheets.length === 0) throw new InputError([describeNoTable(place), ...otherHeaders, MAP_HINT].join("\n  "));
    return { sheets, remarks: [], otherHeaders };
  }
  return findingsIn(pathsIn(place, isRequired), options);
}

/** The tables in these files, of any kind and complete or not. */
export async function findingsIn(paths: readonly string[], options: ReadOptions): Promise<Findings> {
  const findings: Findings = { sheets: [], remarks: [], otherHeaders: [] };
  for (const path of paths) {
    try {
      const sheets = await sheetsIn(path, options, findings.otherHeaders);
      findings.sheets.push(...sheets);
      if (sheets.length === 0 && TABLE_NAME.test(path)) findings.remarks.push(describeNoTable(path));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      if (TABLE_NAME.test(path)) findings.remarks.push(error.message);
    }
  }
  return findings;
}

/** Whether a search of its folder looks at it. */
export function mayBeInput(path: string): boolean {
  return !IGNORED_NAME.test(basename(path)) && !isOwnResult(path);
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

function describeNoTable(path: string): string {
  return `${path} ${statOf(path).size === 0 ? "is empty" : "has no row that names the columns of one of the tables"}`;
}

async function sheetsIn(path: string, options: ReadOptions, otherHeaders: string[]): Promise<Sheet[]> {
  const onOther = (name: string, rows: readonly (readonly Cell[])[]): void => {
    const filled = rows.map((cells) => cells.filter((cell) => !isBlank(cell)));
    const widest = filled.reduce((best, cells) => (cells.length > best.length ? cells : best), []);
    if (widest.length > 1) otherHeaders.push(describeHeader(name, widest));
  };
  const stats = statOf(path);
  if (!stats.isFile()) return [];
  const start = startOf(path);
  const magic = start.toString("hex", 0, 4);
  if (magic !== ZIP_START && magic !== COMPOUND_FILE_START) {
    const sheet = csvSheet(path, start, options, onOther);
    return sheet ? [sheet] : [];
  }
  if (magic !== ZIP_START || !(/\.xls[xm]$/i.test(path) || start.includes("xl/"))) {
    throw new InputError(`cannot read ${path}: expected CSV, or an .xlsx workbook without a password`);
  }
  if (stats.size > LIMITS.workbookBytes) {
    throw new InputError(`${path} has ${stats.size} bytes; expected at most ${LIMITS.workbookBytes}`);
  }
  const { workbookSheets } = await import("./workbook.js");
  return workbookSheets(path, mappingsOf(options), onOther);
}
