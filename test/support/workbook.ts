import readWorkbook from "read-excel-file/node";
import writeXlsxFile from "write-excel-file/node";
import { rowsOf } from "./tables.js";

/** As a spreadsheet holds it: numbers as numbers, and a time as a fraction of a day. */
function cellOf(text: string) {
  if (/^\d\d:/.test(text)) return { value: new Date(`1899-12-30T${text}Z`), format: "h:mm:ss" };
  if (/^\d{4}-/.test(text)) return { value: new Date(`${text}Z`), format: "dd/mm/yyyy hh:mm" };
  return /^-?(0|[1-9]\d*)(\.\d+)?$/.test(text) ? Number(text) : text;
}

export function workbook(tables: Record<string, string>) {
  const sheets = Object.entries(tables).map(([sheet, text]) => ({
    sheet,
    data: [["A title"], [], ...rowsOf(text).map((row) => row.map(cellOf))],
  }));
  return writeXlsxFile(sheets).toBuffer();
}

export const sheetsIn = async (bytes: Uint8Array) =>
  Object.fromEntries((await readWorkbook(Buffer.from(bytes), { trim: false })).map(({ sheet, data }) => [sheet, data]));
