import { InputError } from "../../../model/errors.js";
import { LIMITS } from "../../../model/limits.js";
import { validUtf8Text } from "../../../text/bytes.js";
import { headerAt, ROWS_LOOKED_AT } from "../guess/find-header.js";
import { guessEncoding } from "../guess/guess-encoding.js";
import { betterHeader, type Header, MOST_TITLE_LINES, numberCells } from "../guess/header.js";
import { mappingsOf } from "./column-map.js";
import { csvRows } from "./csv-rows.js";
import type { Mapping } from "./mapping.js";
import { isNumber } from "./numbers.js";
import { isBlank, type OnOtherSheet, type ReadOptions, type Sheet, type SheetRow } from "./sheet.js";
import { firstChunk, type TableFile } from "./table-source.js";
import { detectEncoding, encodingNamed, markedEncoding, textChunks } from "./text-file.js";

const DELIMITERS = [",", ";", "\t"];
/** A large matrix has long lines, and is known only by those below its header. */
const LEAST_LINES = 4;
const MOST_CHARACTERS = 2 ** 20;

interface CsvHeader extends Header {
  readonly delimiter: string;
  readonly lineBelow: number;
}

/** The table in a text file, if it holds one of ours. */
export function csvSheet(file: TableFile, options: ReadOptions, onOther?: OnOtherSheet): Sheet | undefined {
  const { path, size } = file;
  const start = firstChunk(file);
  let encoding = markedEncoding(start);
  const isNamedTable = /\.[ct]sv$/i.test(path);
  const lines = firstLines(file, encoding ?? likelyEncoding(start, options), isNamedTable);
  const header = findHeader(lines, isNamedTable, mappingsOf(options));
  const sheetUnder = (header: CsvHeader): Sheet => {
    const rows = (): Iterable<SheetRow> => {
      if (size > LIMITS.fileBytes)
        throw new InputError(`${path} has ${size} bytes; expected at most ${LIMITS.fileBytes}`);
      encoding ??= detectEncoding(file, options);
      return csvRows(textChunks(file, encoding), header.delimiter, header.lineBelow);
    };
    return { name: path, ownNames: [file.name], header, delimiter: header.delimiter, rows };
  };
  if (header) return sheetUnder(header);
  if (!isNamedTable) return undefined;
  const top = lines.slice(0, ROWS_LOOKED_AT);
  const delimiter = likelyDelimiter(top);
  const rows = [...csvRows([`${top.join("\n")}\n`], delimiter, 1)].map(({ cells }) => cells);
  onOther?.(path, rows, (other) => sheetUnder({ ...other, delimiter, lineBelow: other.line + 1 }));
  return undefined;
}

/** That which most lines have. */
function likelyDelimiter(lines: readonly string[]): string {
  const holding = (delimiter: string): number => lines.filter((line) => line.includes(delimiter)).length;
  return DELIMITERS.toReversed().sort((a, b) => holding(b) - holding(a))[0];
}

/** As `detectEncoding` will find it, but without a warning about a file that may hold no table. */
function likelyEncoding(start: Uint8Array, { encoding }: ReadOptions): string {
  if (validUtf8Text(start) !== undefined || start.includes(0)) return "utf-8";
  return encoding === undefined ? guessEncoding(start).encoding : encodingNamed(encoding);
}

function firstLines(file: TableFile, encoding: string, isNamedTable: boolean): string[] {
  let text = "";
  for (const chunk of textChunks(file, encoding)) {
    text += chunk;
    if (!isNamedTable || text.length > MOST_CHARACTERS || text.split("\n", LEAST_LINES).length === LEAST_LINES) break;
  }
  return text.split("\n", MOST_TITLE_LINES + ROWS_LOOKED_AT);
}

/** Each line is tried afresh, so that no quote in a title can hide the header. */
function findHeader(
  lines: readonly string[],
  isNamedTable: boolean,
  mappings: readonly Mapping[],
): CsvHeader | undefined {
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
      const [{ cells }] = rowsOf(isQuoteOpen ? ROWS_LOOKED_AT : 1);
      const header = headerAt(cells, index + 1, mappings, {
        titles: () => lines.slice(0, index),
        below: () =>
          rowsOf(ROWS_LOOKED_AT)
            .slice(1)
            .map((row) => row.cells),
        mayBeMatrix: !best || best.missing.length > 0,
      });
      if (!header) continue;
      if (!isNamedTable && isNote(header, rowsOf(ROWS_LOOKED_AT).slice(1))) continue;
      const lineBelow = header.line + cells.join("").split("\n").length;
      best = betterHeader(best, { ...header, delimiter, lineBelow });
      if (header.properNames === "all") return best;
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
