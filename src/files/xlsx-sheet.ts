// One worksheet's XML. A text is always stored as a string, so none can become a formula or a number.
import { strToU8 } from "fflate";
import { columnLetters } from "../text/column-letters.js";
import { escapeMarkup } from "../text/markup.js";

export interface FormattedNumber {
  readonly value: number;
  /** As a spreadsheet spells it, such as `[h]:mm:ss`. */
  readonly format: string;
}

export type XlsxCell = string | number | FormattedNumber | undefined;

export interface XlsxSheet {
  readonly name: string;
  readonly header: readonly string[];
  readonly rows: readonly (readonly XlsxCell[])[];
}

export const SPREADSHEET_NAMESPACE = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
/** Styles by their number. Those of the number formats follow. */
export const STYLES = { plain: 0, heading: 1, text: 2, firstFormat: 3 } as const;

/** Excel's limit. */
const MOST_CELL_CHARACTERS = 32_767;
const MOST_COLUMN_CHARACTERS = 45;
const COLUMN_PADDING = 3;
/** What XML cannot hold is written as _x0001_, and so an underscore that would start such a code must be too. */
const NEEDS_CODE = /[^\t\n\x20-\ufffd]|_(?=x[\da-f]{4}_)/gi;

/** The header stays in sight. Each number format that is used is added to `formats`. */
export function sheetXml({ header, rows }: XlsxSheet, formats: string[]): Uint8Array {
  const letters = header.map((_, column) => columnLetters(column));
  const widths = header.map((name) => name.length);

  function cellXml(cell: XlsxCell, column: number, row: number): string {
    if (cell === undefined || cell === "") return "";
    const start = `<c r="${letters[column]}${row}"`;
    if (typeof cell === "number") return `${start}><v>${cell}</v></c>`;
    widths[column] = Math.max(widths[column], typeof cell === "string" ? cell.length : cell.format.length);
    if (typeof cell === "string") {
      return `${start} s="${row === 1 ? STYLES.heading : STYLES.text}" t="inlineStr"><is>${textXml(cell)}</is></c>`;
    }
    if (!formats.includes(cell.format)) formats.push(cell.format);
    return `${start} s="${STYLES.firstFormat + formats.indexOf(cell.format)}"><v>${cell.value}</v></c>`;
  }

  // Bytes for each row, as a large sheet is too long for one string.
  const body = [header, ...rows].map((cells, index) =>
    strToU8(`<row r="${index + 1}">${cells.map((cell, column) => cellXml(cell, column, index + 1)).join("")}</row>`),
  );
  const columns = widths.map((characters, index) => {
    const width = Math.min(characters, MOST_COLUMN_CHARACTERS) + COLUMN_PADDING;
    return `<col min="${index + 1}" max="${index + 1}" width="${width}" customWidth="1"/>`;
  });
  const start = `<worksheet xmlns="${SPREADSHEET_NAMESPACE}"><dimension ref="A1:${letters.at(-1)}${body.length}"/>
<sheetViews><sheetView workbookViewId="0"><pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>
<cols>${columns.join("")}</cols><sheetData>`;
  return joined([strToU8(start), ...body, strToU8("</sheetData></worksheet>")]);
}

function joined(parts: readonly Uint8Array[]): Uint8Array {
  const bytes = new Uint8Array(parts.reduce((length, part) => length + part.length, 0));
  let place = 0;
  for (const part of parts) {
    bytes.set(part, place);
    place += part.length;
  }
  return bytes;
}

function textXml(text: string): string {
  const kept = text.length > MOST_CELL_CHARACTERS ? `${text.slice(0, MOST_CELL_CHARACTERS - 1)}…` : text;
  const coded = kept.replace(
    NEEDS_CODE,
    (sign) => `_x${sign.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}_`,
  );
  return `<t${/^\s|\s$/.test(coded) ? ' xml:space="preserve"' : ""}>${escapeMarkup(coded)}</t>`;
}
