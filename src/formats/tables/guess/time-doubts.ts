// Signs that times, each valid on its own, do not mean what their user thinks.

import { isoDate } from "../../../model/calendar.js";
import { FIELDS } from "../../../model/fields.js";
import { DAY_SECONDS } from "../../../model/limits.js";
import type { Column } from "../columns.js";
import { type DateOrder, quoted } from "../read/sheet.js";
import type { Table } from "../read/table.js";
import { dayNumber, isSameDate, parseStamp, type Stamp, type WrittenDate } from "../read/times.js";

export const CREATED = FIELDS.orders.createdAt.column;
export const READY = FIELDS.orders.readyTime.column;
export const DUE = FIELDS.orders.dueAt.column;

/** A bare date in these columns means the end of that day, and in the others its start. */
export const DEADLINES: readonly Column[] = [DUE, FIELDS.orders.latestPickupTime.column];

export interface OrderTimes {
  readonly line: number;
  /** The order's other times are placed from its creation or, without one, from its ready time or its windows. */
  readonly startColumn: Column;
  readonly start?: Stamp;
  readonly due?: Stamp;
  /** For each further column of times that the table has. */
  readonly others: readonly (Stamp | undefined)[];
}

const ZONE_NAME = /\b(utc|gmt|local|[a-z]{1,3}[sde]t)\b\S*/;
const DATE_HEADING = /(^|[^a-z])(date|day|datum|fecha)|(?<!up)(date|datum)$|日期|日付|дата/i;

export function doubtTimes(table: Table, entries: readonly OrderTimes[]): void {
  doubtZones(table, entries);
  doubtDateColumns(table, entries);
  doubtMidnights(table, entries);
  doubtSerials(table, entries);
  if (table.sheet.delimiter === undefined) refuseHalfConvertedDates(table, entries);
}

function doubtSerials(table: Table, entries: readonly OrderTimes[]): void {
  for (const { line, startColumn, start, due } of entries) {
    const rounded = start?.serial === "rounded" ? startColumn : due?.serial === "rounded" ? DUE : undefined;
    if (!rounded) continue;
    table.warn(line, rounded, "with so few decimals a date may be minutes off; save it with five or more");
    break;
  }
  const isWhole = (stamp: Stamp | undefined): boolean =>
    stamp?.serial !== undefined && (stamp.seconds ?? 0) % DAY_SECONDS === 0;
  const [first] = entries;
  if (!first?.start?.date || !entries.every(({ start, due }) => isWhole(start) && isWhole(due))) return;
  const date = isoDate(dayNumber(first.start.date, "mdy") ?? 0);
  table.warn(first.line, first.startColumn, `it is read as the date ${date}; if it counts seconds, write it as 8:05`);
}

function doubtZones(table: Table, entries: readonly OrderTimes[]): void {
  const { headings, line } = table.sheet.header;
  const [created, due] = [entries[0]?.startColumn ?? CREATED, DUE].map(
    (name) => ZONE_NAME.exec(headings.find(({ column }) => column === name)?.remark ?? "")?.[0],
  );
  if (!created || !due || created === due || entries[0]?.start?.zoneSeconds !== undefined) return;
  table.warn(line, undefined, `the zones ${created} and ${due} in the column names are not read; use one for both`);
}

/** Exports often keep the date in a column of its own. Unread, it would put the orders of all days on one. */
function doubtDateColumns(table: Table, entries: readonly OrderTimes[]): void {
  if (entries[0]?.start?.date) return;
  const { headings, line } = table.sheet.header;
  for (const [place, { column, text }] of headings.entries()) {
    if (column || !DATE_HEADING.test(text)) continue;
    const dates = new Set<string>();
    for (const { cells } of table.sheet.rows()) dates.add(String(cells[place] ?? "").trim());
    if ([...dates].filter((date) => /^\d{8}$/.test(date) || parseStamp(date)?.date).length < 2) continue;
    const advice = `all orders are on one day unless ${entries[0]?.startColumn ?? CREATED} itself holds their dates`;
    table.warn(line, undefined, `column ${quoted(text)} is not read; ${advice}`);
    return;
  }
}

/** Programs give a bare date the time 00:00, where its user may mean the end of that day. */
function doubtMidnights(table: Table, entries: readonly OrderTimes[]): void {
  const midnights = entries.filter(({ due }) => due?.date && due.seconds === 0);
  // Some orders are really due at midnight, but not on the day of their creation. A workbook may hide the time.
  const early = midnights.find(({ start, due }) => isSameDate(start, due));
  const areMost = table.sheet.delimiter === undefined && midnights.length > entries.length / 2;
  if (!early && !areMost) return;
  const cure = `if its end is meant, give or format it as a date without a time (${midnights.length} such in all)`;
  table.warn((early ?? midnights[0]).line, DUE, `it is due as that day begins; ${cure}`);
}

/**
 * A spreadsheet that expects the other order makes a date of 12/03, with day and month swapped, and leaves 13/03 as
 * text. It shows by every converted date allowing a swap, and one of them then lying nearer to the text.
 */
function refuseHalfConvertedDates(table: Table, entries: readonly OrderTimes[]): void {
  const text = entries.find(({ start, due }) => isUnordered(start) || isUnordered(due));
  const textDate = (isUnordered(text?.start) ? text?.start : text?.due)?.date;
  if (!text || !textDate || couldSwap(textDate)) return;
  const textDay = dayNumber(textDate, textDate.first > 12 ? "dmy" : "mdy") ?? 0;
  const converted = entries
    .flatMap(({ line, startColumn, start, due }) => [
      { line, column: startColumn, date: start?.date } as const,
      { line, column: DUE, date: due?.date } as const,
    ])
    .filter(({ date }) => date?.order);
  if (!converted.every(({ date }) => date && couldSwap(date))) return;
  const daysApart = (date: WrittenDate, order: DateOrder): number => Math.abs((dayNumber(date, order) ?? 0) - textDay);
  const swapped = converted.find(
    ({ date }) => date?.order === "mdy" && daysApart(date, "dmy") < daysApart(date, "mdy"),
  );
  if (!swapped) return;
  const cause = `row ${text.line} has its date as text, so the spreadsheet may have swapped day and month here`;
  table.report(swapped.line, swapped.column, `expected all dates in one form; ${cause}`);
}

function isUnordered(stamp: Stamp | undefined): boolean {
  return stamp?.date !== undefined && stamp.date.order === undefined;
}

function couldSwap({ first, second }: WrittenDate): boolean {
  return first <= 12 && second <= 12;
}
