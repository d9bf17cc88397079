import { type FactoryIndex, UNKNOWN_FACTORY } from "../../../model/factory-index.js";
import type { Amounts, Field, Kind, ValueOfKind } from "../../../model/field-kinds.js";
import { WORD_SEPARATORS } from "../../../model/field-limits.js";
import { fieldsOf, type RecordList, type RecordOf } from "../../../model/fields.js";
import type { Column } from "../columns.js";
import { readFactory, readId, readNumber, readText } from "./cells.js";
import { readClock, readNotation, readPeriods } from "./clock-cells.js";
import type { SheetRow } from "./sheet.js";
import { meansNoValue } from "./sheet.js";
import type { Table } from "./table.js";
import { readForPeople } from "./text-cells.js";

export const YES = /^(1([.,]0+)?|true|t|yes|y|x|✓|✔|wahr|ja|j|vrai|oui|verdadero|s[ií]|истина|да|是)$/i;
export const NO = /^(0([.,]0+)?|false|f|no|n|falsch|nein|faux|non|falso|ложь|нет|否)$/i;
/** As in "cold and crane". */
const CONJUNCTION = /^(and|[&+/])$/i;

type CellReader<Value> = (table: Table, row: SheetRow, column: Column, factories: FactoryIndex, field: Field) => Value;

const READERS: { readonly [OfKind in Kind]: CellReader<ValueOfKind[OfKind] | undefined> } = {
  id: readId,
  text: readText,
  number: readNumber,
  whole: readNumber,
  // The calendar places times and windows once it has seen them all.
  time: () => undefined,
  windows: () => undefined,
  clock: readClock,
  factory: readFactory,
  flag: readFlag,
  words: readWords,
  periods: readPeriods,
  hours: (table, row, column) => readNotation(table, row, column, "hours"),
  weekdays: (table, row, column) => readNotation(table, row, column, "weekdays"),
  choice: readChoice,
  amounts: readAmounts,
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
    .filter(
      ({ optional, column, kind }) =>
        !optional || (kind === "amounts" ? table.columnsLike(column).size > 0 : table.places.has(column)),
    )
    .map((field) => {
      const { name, column, kind, optional } = field;
      const read = (row: SheetRow): unknown => {
        if (field.isForPeople) return readForPeople(table, row, column);
        const mayBeEmpty = kind !== "amounts" && (optional || field.default !== undefined);
        if (mayBeEmpty && isEmpty(field, readText(table, row, column), factories))
          return optional ? undefined : field.default;
        if (field.none && saysNone(field, readText(table, row, column), factories)) return field.none.value;
        return READERS[kind](table, row, column, factories, field);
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

/** "NA" could be a text or the id of a factory, and a count that is "NULL" is not known to be 0. Days that are "none" are not all days. */
function isEmpty({ kind, optional }: Field, text: string, factories: FactoryIndex): boolean {
  if (text === "") return true;
  if (!optional || kind === "text" || kind === "id") return false;
  if ((kind === "weekdays" || kind === "hours") && text.toLowerCase() === "none") return false;
  return meansNoValue(text) && (kind !== "factory" || factories.indexOf(text) === UNKNOWN_FACTORY);
}

/** A factory may have the word for its id. */
function saysNone({ none }: Field, text: string, factories: FactoryIndex): boolean {
  return text.toLowerCase() === none?.word && factories.lookalikeOf(text) === undefined;
}

function readWords(table: Table, row: SheetRow, column: Column): string[] {
  const words = readText(table, row, column).normalize("NFKC").split(WORD_SEPARATORS);
  return words.filter((word) => word !== "" && !CONJUNCTION.test(word));
}

function readChoice(table: Table, row: SheetRow, column: Column, _: FactoryIndex, { choices }: Field): string {
  const text = readText(table, row, column).toLowerCase();
  const cure = `if the column means something else, give --map ${column}=`;
  if (!choices?.includes(text)) table.report(row.line, column, `expected ${choices?.join(" or ")}; ${cure}`);
  return text;
}

/** A name whose cell is empty is left out. */
function readAmounts(table: Table, row: SheetRow, like: Column): Amounts | undefined {
  const given = [...table.columnsLike(like)].filter(([, column]) => !meansNoValue(readText(table, row, column)));
  if (given.length === 0) return undefined;
  return Object.fromEntries(given.map(([name, column]) => [name, readNumber(table, row, column)]));
}

function readFlag(table: Table, row: SheetRow, column: Column): boolean {
  const text = readText(table, row, column);
  if (!YES.test(text) && !NO.test(text)) table.report(row.line, column, "expected yes or no, true or false, 1 or 0");
  return YES.test(text);
}
