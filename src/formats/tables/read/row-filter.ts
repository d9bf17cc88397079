// The option `where`: which rows of the orders or the vehicles are read.
import { InputError } from "../../../model/errors.js";
import { counted } from "../../../text/cells.js";
import { nameOf } from "../guess/names.js";
import { placesNamed } from "./mapping.js";
import { isBlank, listed, noteTo, quoted, type ReadOptions, type Sheet, type SheetRow, tidyText } from "./sheet.js";
import { dayNumber, isSameDate, parseStamp } from "./times.js";

const CONDITION = /^(?:(orders|vehicles):)?([^=]*[^=!\s])\s*(!?=)(.*)$/s;
const MOST_VALUES_LISTED = 12;

interface Condition {
  readonly text: string;
  readonly kind?: string;
  readonly heading: string;
  readonly isNegated: boolean;
  readonly values: readonly string[];
}

interface PlacedCondition extends Condition {
  readonly sheet: Sheet;
  readonly place: number;
}

/** Throws `InputError` for one that no table could satisfy. */
export function conditionsOf({ where = [] }: ReadOptions): Condition[] {
  if (!Array.isArray(where)) throw new InputError('expected a list for where, such as ["Status=Released"]');
  return where.map((text: string) => {
    const [, kind, heading, sign, value] = (typeof text === "string" && CONDITION.exec(text)) || [];
    if (heading === undefined) {
      const expected = "a column, = or != and values, as in Status=Released,Picked";
      throw new InputError(`--where is ${quoted(text)}; expected ${expected}`);
    }
    // One value may hold a comma.
    const values = [value, ...value.split(",")].map(tidyText);
    return { text, kind, heading: heading.trim(), isNegated: sign === "!=", values };
  });
}

/** `sheets` are the day's. A column that both the orders and the vehicles have is that of the orders. */
export function placeConditions(sheets: readonly Sheet[], options: ReadOptions): PlacedCondition[] {
  const lists = ["orders", "vehicles"].flatMap((kind) => sheets.filter(({ header }) => header.kind === kind));
  return (lists.length === 0 ? [] : conditionsOf(options)).map((condition) => {
    const { kind, heading } = condition;
    const searched = lists.filter(({ header }) => (kind ?? header.kind) === header.kind);
    for (const sheet of searched) {
      const { headings } = sheet.header;
      const names = headings.map(({ text }) => nameOf(text));
      const [place = headings.findIndex(({ column }) => column === heading)] = placesNamed(heading, names);
      if (place >= 0) return { ...condition, sheet, place };
    }
    const columns = searched.map(
      ({ name, header }) => `${name} has ${listed(header.headings.map(({ text }) => text))}`,
    );
    throw new InputError([`--where names ${quoted(heading)}; expected a column of that name`, ...columns].join("\n  "));
  });
}

/** A row must meet the conditions on every column. Of those with = on one column, one is enough. */
export function filtered(sheet: Sheet, conditions: readonly PlacedCondition[], options: ReadOptions): Sheet {
  if (conditions.length === 0) return sheet;
  const textAt = ({ cells }: SheetRow, place: number): string => tidyText(cells[place] ?? "");
  const holds = (row: SheetRow, { place, values }: PlacedCondition): boolean =>
    values.some((value) => isSameValue(textAt(row, place), value, options));
  const meets = (row: SheetRow, condition: PlacedCondition): boolean =>
    condition.isNegated
      ? !holds(row, condition)
      : conditions.some((other) => !other.isNegated && other.place === condition.place && holds(row, other));
  const { kept, left } = withoutRows(sheet, (row) => !conditions.every((condition) => meets(row, condition)));
  const flags = conditions.map(({ text }) => `--where ${quoted(text)}`).join(" ");
  if (left.length > 0 && !hasRecords(kept)) {
    const seen = [...new Set(conditions.map(({ place }) => place))].map((place) => {
      const values = [...new Set(left.map((row) => textAt(row, place)))].slice(0, MOST_VALUES_LISTED);
      return `${quoted(sheet.header.headings[place].text)} has values such as ${listed(values)}`;
    });
    throw new InputError(`${sheet.name}: no row meets ${flags}; ${seen.join("; ")}`);
  }
  noteTo(options, `${sheet.name}: left out ${counted(left.length, "row")} by ${flags}`);
  return kept;
}

/** A damaged row stays, so that it is reported: its values may stand under the wrong names. */
export function withoutRows(sheet: Sheet, isLeftOut: (row: SheetRow) => boolean): { kept: Sheet; left: SheetRow[] } {
  const { length } = sheet.header.headings;
  const isSound = ({ cells, fault, isOpenEnded }: SheetRow): boolean =>
    !fault && !cells.every(isBlank) && cells.slice(length).every(isBlank) && !(isOpenEnded && cells.length < length);
  const left: SheetRow[] = [];
  for (const row of sheet.rows()) if (isSound(row) && isLeftOut(row)) left.push(row);
  const lines = new Set(left.map(({ line }) => line));
  function* rows(): Generator<SheetRow> {
    for (const row of sheet.rows()) if (!lines.has(row.line)) yield row;
  }
  return { kept: left.length > 0 ? { ...sheet, rows } : sheet, left };
}

export function withPurpose(sheet: Sheet, places: readonly number[]): Sheet {
  const headings = sheet.header.headings.map((heading, place) =>
    places.includes(place) ? { ...heading, hasPurpose: true } : heading,
  );
  return { ...sheet, header: { ...sheet.header, headings } };
}

function hasRecords(sheet: Sheet): boolean {
  for (const { cells, fault } of sheet.rows()) if (fault || !cells.every(isBlank)) return true;
  return false;
}

/** A date without a time stands for all of that day, however the table writes it. */
function isSameValue(cell: string, value: string, { dateOrder }: ReadOptions): boolean {
  // Some programs write each whole number as 10.0.
  const plain = (text: string): string => text.toLowerCase().replace(/^(\d+)[.,]00?$/, "$1");
  if (plain(cell) === plain(value)) return true;
  const wanted = /\d\D.*\d/.test(value) ? parseStamp(value) : undefined;
  const found = wanted?.date && wanted.seconds === undefined ? parseStamp(cell) : undefined;
  if (!wanted?.date || !found?.date) return false;
  if (wanted.date.order === found.date.order) return isSameDate(wanted, found);
  const [one, other] = [wanted.date, found.date].map((date) => {
    const order = date.order ?? dateOrder ?? (date.first > 12 ? "dmy" : date.second > 12 ? "mdy" : undefined);
    if (order) return dayNumber(date, order);
    if (date.first === date.second) return dayNumber(date, "dmy");
    throw new InputError(`--where cannot compare ${quoted(value)} with ${quoted(cell)}; give --date-order dmy or mdy`);
  });
  return one === other;
}
