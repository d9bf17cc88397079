import { readFileSync } from "node:fs";
import { unzipSync, zipSync } from "fflate";
import readWorkbook from "read-excel-file/universal";
import { InputError } from "../../model/errors.js";
import { LIMITS } from "../../model/limits.js";
import { betterHeader, type Header, headerOf, MOST_TITLE_LINES } from "./header.js";
import type { Cell, Sheet, SheetRow } from "./sheet.js";

/** The worksheets that hold one of our tables. */
export async function workbookSheets(path: string): Promise<Sheet[]> {
  const worksheets = await loadWorksheets(path);
  return worksheets.flatMap(({ sheet, data }): Sheet[] => {
    let header: Header | undefined;
    for (const [index, values] of data.slice(0, MOST_TITLE_LINES).entries()) {
      header = betterHeader(header, headerOf(values.map(cellOf), index + 1));
    }
    if (!header) return [];
    const firstIndex = header.line;
    function* rows(): Generator<SheetRow> {
      for (let index = firstIndex; index < data.length; index++)
        yield { cells: data[index].map(cellOf), line: index + 1 };
    }
    return [{ name: `${path} (sheet ${JSON.stringify(sheet)})`, header, rows }];
  });
}

async function loadWorksheets(path: string): Promise<{ sheet: string; data: unknown[][] }[]> {
  try {
    const parts = unpack(readFileSync(path));
    for (const [name, bytes] of Object.entries(parts)) {
      if (!name.includes("worksheets/")) continue;
      const xml = Buffer.from(bytes).toString("latin1");
      checkExtent(xml);
      parts[name] = Buffer.from(showFailedCells(xml), "latin1");
    }
    // An id of more than 15 digits would change as a number.
    const parseNumber = (text: string): Cell => (/^\d{16,}$/.test(text) ? text : Number(text));
    return await readWorkbook(zipSync(parts, { level: 0 }).buffer as ArrayBuffer, { parseNumber });
  } catch (error) {
    const reason = error instanceof InputError ? "" : "it is damaged, cut short or not an .xlsx workbook: ";
    throw new InputError(`cannot read ${path}: ${reason}${(error as Error).message}`);
  }
}

function unpack(zip: Uint8Array): Record<string, Uint8Array> {
  let bytes = 0;
  return unzipSync(zip, {
    filter: ({ name, originalSize }): boolean => {
      if (!/\.(xml|rels)$/.test(name)) return false;
      bytes += originalSize;
      if (bytes <= LIMITS.workbookBytes) return true;
      throw new InputError(`expected a workbook of at most ${LIMITS.workbookBytes} bytes unpacked; save it as CSV`);
    },
  });
}

/** The library gives #N/A, or a formula that was never calculated, as empty; and an empty count is read as 0. */
function showFailedCells(xml: string): string {
  return xml
    .replace(/(<(?:\w+:)?c [^<>]*)\bt="e"/g, '$1t="str"')
    .replace(
      /<c (r="\w+")(?![^<>]*t="str")[^<>]*><f\b[^<>]*>(?:[^<>]*<\/f>)?(?:<v ?\/>|<v><\/v>)?<\/c>/g,
      '<c $1 t="str"><v>#NOT CALCULATED</v></c>',
    );
}

/** The library fills the whole rectangle up to the farthest value. */
function checkExtent(xml: string): void {
  let rows = 0;
  let columns = 0;
  for (const [, letters, row] of xml.matchAll(/<(?:\w+:)?c [^<>]*?\br="([A-Z]+)(\d+)"[^<>/]*>/g)) {
    let column = 0;
    for (const letter of letters) column = column * 26 + letter.charCodeAt(0) - 64;
    columns = Math.max(columns, column);
    rows = Math.max(rows, Number(row));
  }
  if (rows * columns <= LIMITS.worksheetCells) return;
  throw new InputError(
    `a sheet spans ${rows} rows and ${columns} columns; expected at most ${LIMITS.worksheetCells} cells`,
  );
}

function cellOf(value: unknown): Cell {
  if (value instanceof Date) return timeText(value);
  return typeof value === "number" ? value : String(value ?? "");
}

/** A workbook keeps a time without a date as a time after its day zero, which is in 1899 or, from a Mac, 1904. */
function timeText(date: Date): string {
  const seconds = Math.round(date.getTime() / 1000);
  const year = date.getUTCFullYear();
  if (!(year >= 1899 && year <= 9999)) return "#DATE!";
  const text = new Date(seconds * 1000).toISOString();
  if (year > 1904) return `${text.slice(0, 10)} ${text.slice(11, 19)}`;
  const dayZero = (year >= 1903 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30)) / 1000;
  return `${Math.floor((seconds - dayZero) / 3600)}${text.slice(13, 19)}`;
}
