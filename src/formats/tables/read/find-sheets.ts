import { InputError } from "../../../model/errors.js";
import { LIMITS } from "../../../model/limits.js";
import { latin1Text } from "../../../text/bytes.js";
import { COLUMNS, TABLE_NAMES, UNITS } from "../columns.js";
import { faintHeaderOf, headerAs, unreadHeadings } from "../guess/header.js";
import { choiceFor, chosenTablesOf } from "./chosen-tables.js";
import { constantCure, mappingsOf } from "./column-map.js";
import { csvSheet } from "./csv-sheet.js";
import { lineName } from "./problems.js";
import { isBlank, listed, type OnOtherSheet, type ReadOptions, type Sheet } from "./sheet.js";
import { type FileEntry, firstChunk, type Place, type TableFile } from "./table-source.js";

const TABLE_NAME = /\.(csv|tsv|xls[xmb]?|ods|numbers)$/i;
const ZIP_START = "PK\x03\x04";
/** An .xls file, or any workbook with a password. */
const COMPOUND_FILE_START = "\xd0\xcf\x11\xe0";

export const MAP_HINT = 'if a column has another name, say which it is, as in --map order_id="Your name"';

/** What a file or a folder holds. */
export interface Findings {
  readonly sheets: Sheet[];
  /** Why a file that is named like a table gave none. */
  readonly remarks: string[];
  readonly others: OtherTable[];
  /** The tables that a workbook does not show, and that are not read. */
  readonly hidden: Sheet[];
}

/** A file or sheet that is none of our tables, with what heads it. */
export interface OtherTable {
  readonly name: string;
  readonly headings: readonly string[];
  /** It as a list of sites, if it has a column that could be their ids. */
  readonly asSites?: () => Sheet;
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
  const lack = `a table of ${TABLE_NAMES[kind]} without ${names.join(", ")}`;
  return `${sheet.name}, ${lineName(sheet, line)}: ${lack}${seen}${standIns.join("")}${missing.map(constantCure).join("")}`;
}

export function describeHeader({ name, headings }: OtherTable): string {
  return `${name} has the columns ${listed(headings)}`;
}

export function describeHidden({ name, header }: Sheet): string {
  return `passed over ${name}, a hidden table of ${TABLE_NAMES[header.kind]}; unhide the sheet if it is meant`;
}

/** The tables in a file, or in the files of a folder. */
export async function search(place: Place, options: ReadOptions): Promise<Findings> {
  if ("files" in place) return findingsIn(place.files(), options);
  const findings: Findings = { sheets: [], remarks: [], others: [], hidden: [] };
  findings.sheets.push(...(await sheetsIn(place.file, options, findings)));
  if (findings.sheets.length > 0) return findings;
  const seen = [...findings.hidden.map(describeHidden), ...findings.others.map(describeHeader)];
  throw new InputError([describeNoTable(place.file), ...seen, MAP_HINT].join("\n  "));
}

/** The tables in these files, of any kind and complete or not. */
export async function findingsIn(entries: readonly FileEntry[], options: ReadOptions): Promise<Findings> {
  const findings: Findings = { sheets: [], remarks: [], others: [], hidden: [] };
  const chosen = chosenTablesOf(options);
  const isMeant = (path: string): boolean => TABLE_NAME.test(path) && choiceFor(path, chosen) !== "none";
  for (const { path, open } of entries) {
    try {
      const file = open();
      const sheets = await sheetsIn(file, options, findings);
      findings.sheets.push(...sheets);
      if (sheets.length === 0 && isMeant(path)) findings.remarks.push(describeNoTable(file));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      if (isMeant(path)) findings.remarks.push(error.message);
    }
  }
  return findings;
}

function describeNoTable({ path, size }: TableFile): string {
  return `${path} ${size === 0 ? "is empty" : "has no row that names the columns of one of the tables"}`;
}

/** Throws `InputError` for a workbook that cannot be read. */
export function isWorkbook(file: TableFile): boolean {
  const { path, size } = file;
  const start = firstChunk(file);
  const magic = latin1Text(start.subarray(0, 4));
  if (magic !== ZIP_START && magic !== COMPOUND_FILE_START) return false;
  if (magic !== ZIP_START || !(/\.xls[xm]$/i.test(path) || latin1Text(start).includes("xl/"))) {
    throw new InputError(`cannot read ${path}: expected CSV, or an .xlsx workbook without a password`);
  }
  if (size <= LIMITS.workbookBytes) return true;
  throw new InputError(`${path} has ${size} bytes; expected at most ${LIMITS.workbookBytes}`);
}

async function sheetsIn(file: TableFile, options: ReadOptions, { others, hidden }: Findings): Promise<Sheet[]> {
  const [mappings, chosen] = [mappingsOf(options), chosenTablesOf(options)];
  const sheets: Sheet[] = [];
  const onOther: OnOtherSheet = (name, rows, under) => {
    const filled = rows.map((cells) => cells.filter((cell) => !isBlank(cell)));
    const widest = filled.reduce((best, cells) => (cells.length > best.length ? cells : best), []);
    const [index, choice] = [filled.indexOf(widest), choiceFor(name, chosen)];
    if (choice && choice !== "none" && index >= 0) {
      sheets.push(under(headerAs(choice, rows[index], index + 1, mappings)));
      return;
    }
    if (widest.length < 2) return;
    const header = choice ? undefined : faintHeaderOf(rows[index], index + 1);
    others.push({
      name,
      headings: widest.map((cell) => String(cell).trim()),
      asSites: header && (() => under(header)),
    });
  };
  if (file.size === 0) return [];
  const found = isWorkbook(file)
    ? await (await import("./workbook.js")).workbookSheets(file, mappings, onOther, (sheet) => hidden.push(sheet))
    : [csvSheet(file, options, onOther) ?? []].flat();
  for (const sheet of found) {
    const { name, header } = sheet;
    const [choice = header.kind, texts] = [choiceFor(name, chosen), header.headings.map(({ text }) => text)];
    if (choice === "none") others.push({ name, headings: texts.filter(Boolean) });
    else
      sheets.push(
        choice === header.kind ? sheet : { ...sheet, header: headerAs(choice, texts, header.line, mappings) },
      );
  }
  return sheets;
}
