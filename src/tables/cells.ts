import { type FactoryIndex, UNKNOWN_FACTORY } from "../model/factory-index.js";
import type { Column } from "./columns.js";
import { hasTwoReadings, markShownBy, numberWithMark, plainNumber, tidyNumber } from "./numbers.js";
import type { Cell, SheetRow } from "./sheet.js";
import { MAY_BE_CUT, type Table } from "./table.js";

// Each reader reports a cell that it cannot read and returns a stand-in, so that one pass finds every problem.

function cellAt(table: Table, row: SheetRow, column: Column): Cell {
  const place = table.places.get(column);
  return place === undefined ? "" : (row.cells[place] ?? "");
}

/** Without padding, invisible marks, or the ="…" with which exports keep leading zeros. Empty for a missing column. */
export function readText(table: Table, row: SheetRow, column: Column): string {
  const text = String(cellAt(table, row, column));
  if (/^[\w.:-]*$/.test(text)) return text;
  return text
    .replace(/[\0\u200b\u200e\u200f\ufeff]/g, "")
    .trim()
    .replace(/^="(.*)"$/, "$1")
    .normalize("NFC");
}

export function readId(table: Table, row: SheetRow, column: Column): string {
  const id = readText(table, row, column);
  if (id.includes("\ufffd")) table.report(row.line, column, "expected text in one encoding; save the file as UTF-8");
  else if (/\p{Cc}/u.test(id)) table.report(row.line, column, "expected an id without line breaks or control codes");
  return id;
}

export function readFactory(table: Table, row: SheetRow, column: Column, factories: FactoryIndex): number {
  const written = String(cellAt(table, row, column));
  const exact = factories.indexOf(written);
  const mayBeCut = row.isOpenEnded && table.places.get(column) === row.cells.length - 1;
  if (mayBeCut && exact !== UNKNOWN_FACTORY && factories.startsAnother(written))
    table.warn(row.line, column, MAY_BE_CUT);
  if (exact !== UNKNOWN_FACTORY) return exact;
  const id = readId(table, row, column);
  const index = factories.indexOf(id);
  if (index === UNKNOWN_FACTORY) table.report(row.line, column, factories.expectedFor(id));
  return index;
}

export function readNumber(table: Table, row: SheetRow, column: Column): number {
  const cell = cellAt(table, row, column);
  if (typeof cell === "number") return cell;
  const plain = plainNumber(cell);
  if (plain !== undefined) return plain;
  const text = tidyNumber(readText(table, row, column));
  if (!hasTwoReadings(text)) {
    const value = numberWithMark(text, markShownBy(text) ?? ".");
    if (Number.isNaN(value)) table.report(row.line, column, "expected a number");
    return value;
  }
  const own = text.includes(".") ? "." : ",";
  const isFraction = column === "longitude" || column === "latitude" || (own === "." && table.trustsPoints);
  const mark = isFraction ? own : table.decimalMark;
  if (mark) return numberWithMark(text, mark);
  const readings = `${text.replace(own, "")} if it is a whole number, or ${text}0 if it is a fraction`;
  table.report(row.line, column, `expected a number with one reading: write ${readings}`);
  return Number.NaN;
}

/** Undefined for an empty cell or a missing column. */
export function readOptionalNumber(table: Table, row: SheetRow, column: Column): number | undefined {
  return readText(table, row, column) === "" ? undefined : readNumber(table, row, column);
}
