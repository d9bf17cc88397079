import { statSync } from "node:fs";
import { InputError } from "../model/errors.js";
import { LIMITS } from "../model/limits.js";
import { csvRows } from "./csv-rows.js";
import { betterHeader, type Header, headerOf, MOST_TITLE_LINES, numberCells } from "./header.js";
import { isNumber } from "./numbers.js";
import { isBlank, type ReadOptions, type Sheet, type SheetRow } from "./sheet.js";
import { detectEncoding, markedEncoding, textChunks } from "./text-file.js";

const DELIMITERS = [",", ";", "\t"];
/** Enough for a header with line breaks in its names, and the row below it. */
const LINES_LOOKED_AT = 30;

interface CsvHeader extends Header {
  readonly delimiter: string;
  readonly lineBelow: number;
}

/** The table in a text file, if it holds one of ours. */
export function csvSheet(path: string, start: Buffer, options: ReadOptions): Sheet | undefined {
  let encoding = markedEncoding(start);
  // Column names are ASCII, so they can be found before the code page is known.
  const [text = ""] = textChunks(path, encoding ?? "utf-8");
  const header = findHeader(text.split("\n", MOST_TITLE_LINES + LINES_LOOKED_AT), /\.[ct]sv$/i.test(path));
  if (!header) return undefined;
  const rows = (): Iterable<SheetRow> => {
    const { size } = statSync(path);
    if (size > LIMITS.fileBytes)
      throw new InputError(`${path} has ${size} bytes; expected at most ${LIMITS.fileBytes}`);
    encoding ??= detectEncoding(path, options);
    return csvRows(textChunks(path, encoding), header.delimiter, header.lineBelow);
  };
  return { name: path, header, delimiter: header.delimiter, rows };
}

/** Each line is tried afresh, so that no quote in a title can hide the header. */
function findHeader(lines: readonly string[], isNamedTable: boolean): CsvHeader | undefined {
  const stated = /^"?sep=([^"])/i.exec(lines[0])?.[1];
  // In a note, bars only draw a table.
  const delimiters = [...(stated ? [stated] : []), ...DELIMITERS, ...(isNamedTable ? ["|"] : [])];
  let best: CsvHeader | undefined;
  for (const [index, text] of lines.slice(0, MOST_TITLE_LINES).entries()) {
    for (const delimiter of delimiters) {
      const rowsOf = (count: number): SheetRow[] => [
        ...csvRows([`${lines.slice(index, index + count).join("\n")}\n`], delimiter, 1),
      ];
      const isQuoteOpen = text.split('"').length % 2 === 0;
      if (!isQuoteOpen && !text.includes(delimiter)) continue;
      const [{ cells }] = rowsOf(isQuoteOpen ? LINES_LOOKED_AT : 1);
      const header = headerOf(cells, index + 1);
      if (!header) continue;
      if (!isNamedTable && isNote(header, rowsOf(LINES_LOOKED_AT).slice(1))) continue;
      const lineBelow = header.line + cells.join("").split("\n").length;
      best = betterHeader(best, { ...header, delimiter, lineBelow });
      if (header.missing.length === 0) return best;
    }
  }
  return best;
}

/** A note may list our columns, but has no rows to match. A table without rows is only its header. */
function isNote(header: Header, rowsBelow: readonly SheetRow[]): boolean {
  const filled = rowsBelow.filter(({ cells }) => !cells.every(isBlank));
  if (filled.length === 0) return header.line > 1;
  if (filled[0].cells.length === header.headings.length) return false;
  const records = filled.filter(({ cells }) => numberCells(header, cells).some((cell) => isNumber(String(cell))));
  return records.length <= filled.length / 2;
}
