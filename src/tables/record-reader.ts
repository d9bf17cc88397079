import { type FactoryIndex, UNKNOWN_FACTORY } from "../model/factory-index.js";
import type { Field, Kind, Period, ValueOfKind } from "../model/field-kinds.js";
import { WORD_SEPARATORS } from "../model/field-limits.js";
import { fieldsOf, type RecordList, type RecordOf } from "../model/fields.js";
import { readFactory, readId, readNumber, readText } from "./cells.js";
import type { Column } from "./columns.js";
import type { SheetRow } from "./sheet.js";
import type { Table } from "./table.js";
import { parseStamp } from "./times.js";

/** As databases and spreadsheets write it. */
const NO_VALUE = /^(|-|#?n\/?a|nan|null|none)$/i;
const YES = /^(1([.,]0+)?|true|yes|y|x)$/i;
const NO = /^(0([.,]0+)?|false|no|n)$/i;

type CellReader<Value> = (table: Table, row: SheetRow, column: Column, factories: FactoryIndex) => Value;

const READERS: { readonly [OfKind in Kind]: CellReader<ValueOfKind[OfKind]> } = {
  id: readId,
  text: readText,
  number: readNumber,
  whole: readNumber,
  // A stand-in: the calendar places the times once it has seen them all.
  time: () => 0,
  clock: readClock,
  factory: readFactory,
  flag: readFlag,
  words: (table, row, column) => readText(table, row, column).split(WORD_SEPARATORS).filter(Boolean),
  periods: readPeriods,
};

/** For the fields that a table reads in a way of its own. */
type OwnReaders<Entry> = { readonly [Key in keyof Entry]?: (row: SheetRow) => Entry[Key] };

/** Reads the rows of `table`, reporting each cell that it cannot read. Limits are not checked. */
export function recordReader<List extends RecordList>(
  list: List,
  table: Table,
  factories: FactoryIndex,
  own: OwnReaders<RecordOf<List>> = {},
): (row: SheetRow) => RecordOf<List> {
  const readers = fieldsOf(list)
    .filter(({ optional, column }) => !optional || table.places.has(column))
    .map((field) => {
      const { name, column, kind, optional } = field;
      const read = (row: SheetRow): unknown => {
        const mayBeEmpty = optional || field.default !== undefined;
        if (mayBeEmpty && isEmpty(field, readText(table, row, column), factories))
          return optional ? undefined : field.default;
        return READERS[kind](table, row, column, factories);
      };
      return { name, read: own[name] ?? read };
    });
  return (row) => {
    const record: Record<string, unknown> = {};
    for (const { name, read } of readers) {
      const value = read(row);
      if (value !== undefined) record[name] = value;
    }
    return record as unknown as RecordOf<List>;
  };
}

export function meansNoValue(text: string): boolean {
  return NO_VALUE.test(text);
}

/** "NA" could be a text or the id of a factory, and a count that is "NULL" is not known to be 0. */
function isEmpty({ kind, optional }: Field, text: string, factories: FactoryIndex): boolean {
  if (text === "") return true;
  if (!optional || kind === "text" || kind === "id") return false;
  return meansNoValue(text) && (kind !== "factory" || factories.indexOf(text) === UNKNOWN_FACTORY);
}

function readFlag(table: Table, row: SheetRow, column: Column): boolean {
  const text = readText(table, row, column);
  if (!YES.test(text) && !NO.test(text)) table.report(row.line, column, "expected yes or no, true or false, 1 or 0");
  return YES.test(text);
}

function readClock(table: Table, row: SheetRow, column: Column): number {
  const seconds = parseClock(readText(table, row, column));
  if (Number.isNaN(seconds)) table.report(row.line, column, "expected a time of day such as 6:00 or 10:00 PM");
  return seconds;
}

function readPeriods(table: Table, row: SheetRow, column: Column): Period[] {
  const parts = readText(table, row, column)
    .split(/[,;|\n]/)
    .filter((part) => part.trim() !== "");
  const periods = parts.map((part) => part.split(/[-–—]/).map((end) => parseClock(end.trim())));
  if (periods.some((ends) => ends.length !== 2 || ends.some(Number.isNaN))) {
    table.report(row.line, column, "expected periods such as 12:00-12:45; 18:00-18:30");
  }
  return periods.map(([from, to]) => [from, to]);
}

/** NaN for what is no time, or has a date. */
function parseClock(text: string): number {
  const stamp = parseStamp(text);
  return stamp?.seconds === undefined || stamp.date ? Number.NaN : stamp.seconds;
}
