import { type FactoryIndex, UNKNOWN_FACTORY } from "../../../model/factory-index.js";
import { FIELDS } from "../../../model/fields.js";
import { HOUR_SECONDS } from "../../../model/limits.js";
import { type Column, UNITS } from "../columns.js";
import { constantCure, constantFor } from "./column-map.js";
import { COSTS } from "./cost-units.js";
import type { Constant } from "./mapping.js";
import {
  type DecimalMark,
  hasTwoReadings,
  markShownBy,
  numberWithMark,
  plainNumber,
  tidyNumber,
  withoutCurrency,
} from "./numbers.js";
import { type Cell, type SheetRow, tidyText } from "./sheet.js";
import { MAY_BE_CUT, type Table } from "./table.js";
import { converted, type Scale } from "./units.js";

/** An empty cell is more often an oversight than a job or an open yard, so each of those has a word. */
const WORDS_FOR_NONE: Partial<Record<Column, string>> = {
  pickup_id: `"${FIELDS.orders.pickup.none.word}" for a job that is aboard from its vehicle's start`,
  delivery_id: `"${FIELDS.orders.delivery.none.word}" for a job that rides to its vehicle's end`,
  port_num: `"${FIELDS.factories.ports.none.word}"`,
};

function emptyCellCure(column: Column): string {
  return (WORDS_FOR_NONE[column] ? `, or ${WORDS_FOR_NONE[column]}` : "") + constantCure(column);
}

// Each reader reports a cell that it cannot read and returns a stand-in, so that one pass finds every problem.

function writtenCell(table: Table, row: SheetRow, column: Column): Cell {
  const place = table.places.get(column);
  return place === undefined ? "" : (row.cells[place] ?? "");
}

export function constantAt(table: Table, row: SheetRow, column: Column): Constant | undefined {
  return constantFor(table.sheet, column, writtenCell(table, row, column));
}

function cellAt(table: Table, row: SheetRow, column: Column): Cell {
  const cell = writtenCell(table, row, column);
  return constantFor(table.sheet, column, cell)?.value ?? cell;
}

/** A constant that states no unit has that of its column. */
function scaleAt(table: Table, row: SheetRow, column: Column): Scale | undefined {
  return constantAt(table, row, column)?.scale ?? table.scales.get(column);
}

/** Empty for a missing column. */
export function readText(table: Table, row: SheetRow, column: Column): string {
  return tidyText(cellAt(table, row, column));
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
  // The routes that we write have an apostrophe before an id that starts like a formula.
  const index = factories.indexOf(factories.indexOf(id) === UNKNOWN_FACTORY ? id.replace(/^'(?=[^\w'])/, "") : id);
  if (index === UNKNOWN_FACTORY)
    table.report(row.line, column, factories.expectedFor(id) + (id === "" ? emptyCellCure(column) : ""));
  return index;
}

/** In our unit. */
export function readNumber(table: Table, row: SheetRow, column: Column): number {
  const cell = cellAt(table, row, column);
  if (typeof cell === "string" && cell.includes(":") && UNITS[column] === "seconds") {
    return readDuration(table, row, column);
  }
  const scale = scaleAt(table, row, column);
  const value = converted(writtenNumber(table, row, column), scale);
  return scale && scale.factor !== 1 && UNITS[column] === "seconds" ? Math.round(value) : value;
}

/** 1:30 may be hours or minutes, so it needs its unit; 1:30:00 does not. */
function readDuration(table: Table, row: SheetRow, column: Column): number {
  const [, whole, sixtieths, seconds] = /^(\d+):([0-5]\d)(?::([0-5]\d))?$/.exec(readText(table, row, column)) ?? [];
  const factor = seconds === undefined ? (scaleAt(table, row, column)?.factor ?? 1) : HOUR_SECONDS;
  if (whole !== undefined && factor >= 60) {
    return Number(whole) * factor + (Number(sixtieths) * factor) / 60 + Number(seconds ?? 0);
  }
  table.report(row.line, column, 'expected a number, or 1:30:00, or 1:30 under a name that ends in "(h:mm)"');
  return Number.NaN;
}

function writtenNumber(table: Table, row: SheetRow, column: Column): number {
  const cell = cellAt(table, row, column);
  if (typeof cell === "number") return cell;
  const plain = plainNumber(cell);
  if (plain !== undefined) return plain;
  const written = readText(table, row, column);
  const text = tidyNumber(COSTS.includes(column) ? withoutCurrency(written) : written);
  if (!hasTwoReadings(text)) {
    const value = numberWithMark(text, markShownBy(text) ?? ".");
    if (Number.isNaN(value))
      table.report(row.line, column, `expected a number${text === "" ? emptyCellCure(column) : ""}`);
    return value;
  }
  const own = text.includes(".") ? "." : ",";
  const isDegrees = column === "longitude" || column === "latitude";
  const shown = own === "." && table.trustsPoints ? own : table.decimalMark;
  const mark = isDegrees ? own : (shown ?? table.options.decimalMark ?? markOfThousands(table, column, written));
  if (mark) return numberWithMark(text, mark);
  const [whole, fraction] = own === "." ? [",", "."] : [".", ","];
  const readings = `--decimal-mark ${whole} if it is ${text.replace(own, "")}, or --decimal-mark ${fraction} if it is a fraction`;
  table.report(row.line, column, `expected a number with one reading: give ${readings}`);
  return Number.NaN;
}

/** Few weigh to the gram or pay to the thousandth, so there a little evidence shows that 44,000 is a whole number. */
function markOfThousands(table: Table, column: Column, written: string): DecimalMark | undefined {
  const mark = written.includes(",") ? "." : ",";
  const scale = table.scales.get(column);
  if (column === "fixed_cost" || column === "haulier_price")
    return mark === "." && /^[$£]/.test(written) ? mark : undefined;
  if (UNITS[column] !== "kg" || (scale?.factor ?? 1) > 1) return undefined;
  return (mark === "." && scale?.name === "pounds") || table.neighboursShow(mark) ? mark : undefined;
}

/** Undefined for an empty cell or a missing column. */
export function readOptionalNumber(table: Table, row: SheetRow, column: Column): number | undefined {
  return readText(table, row, column) === "" ? undefined : readNumber(table, row, column);
}
