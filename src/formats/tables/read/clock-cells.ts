// Cells with local times of day: opening hours, breaks and shifts.
import type { Period } from "../../../model/field-kinds.js";
import { notationFault } from "../../../model/field-limits.js";
import { DAY_SECONDS, HOUR_SECONDS } from "../../../model/limits.js";
import { zoneNamed } from "../../../model/time-zone.js";
import type { Column } from "../columns.js";
import { readText } from "./cells.js";
import type { SheetRow } from "./sheet.js";
import type { Table } from "./table.js";
import { dayNumber, parseStamp, type Stamp } from "./times.js";

const NOON = 12 * HOUR_SECONDS;
/** A spreadsheet shows a bare time on its day zero, in 1899, 1900 or 1904. */
const LAST_PLACEHOLDER_YEAR = 1904;
const CLOCK_TIME = String.raw`\d{1,2}(?:[:h]\d\d(?::\d\d)?|h|(?= ?[ap]))(?: ?[ap]\.? ?m\.?)?`;
const PERIOD = new RegExp(`(${CLOCK_TIME}) *(?:[-–—−~〜]|to|until|till|bis) *(${CLOCK_TIME})`, "g");
const BETWEEN_PERIODS = /^(?:[\s,;|/&+]|and)*$/;
/** Neither a leading zero nor AM or PM says which half of the day is meant. */
const OPEN_HALF = /^[1-9]\d?:[\d:]+$/;

export function readClock(table: Table, row: SheetRow, column: Column): number {
  const text = readText(table, row, column);
  const { seconds, date, zoneSeconds } = stampOf(text);
  if (seconds === undefined) table.report(row.line, column, "expected a time of day such as 6:00 or 10:00 PM");
  if (seconds === undefined || !date || date.year <= LAST_PLACEHOLDER_YEAR) return seconds ?? Number.NaN;
  const { timeZone, dateOrder = "dmy" } = table.options;
  const doubt = "dates in this column are not read, as its times repeat every day";
  const dropsOffset = zoneSeconds !== undefined && timeZone === undefined;
  table.warnOnce(row.line, column, dropsOffset ? `${doubt}, nor are offsets without --time-zone` : doubt);
  const day = dayNumber(date, date.order ?? dateOrder);
  if (zoneSeconds === undefined || timeZone === undefined || day === undefined) return seconds;
  const moment = day * DAY_SECONDS + seconds - zoneSeconds;
  return (moment + zoneNamed(timeZone)(moment)) % DAY_SECONDS;
}

export function readPeriods(table: Table, row: SheetRow, column: Column): Period[] {
  const text = readText(table, row, column).normalize("NFKC").toLowerCase();
  const periods = [...text.matchAll(PERIOD)].map(([, fromText, toText]): Period => {
    const [from, to] = [fromText, toText].map((end) => stampOf(end).seconds ?? Number.NaN);
    doubtEnd(table, row, column, from, toText);
    // In 1:00-1:30 PM, the PM belongs to both.
    return [OPEN_HALF.test(fromText) && toText.includes("p") && from + NOON < to ? from + NOON : from, to];
  });
  if (!BETWEEN_PERIODS.test(text.replace(PERIOD, " ")) || periods.flat().some(Number.isNaN)) {
    table.report(row.line, column, "expected periods such as 12:00-12:45; 18:00-18:30");
  }
  return periods;
}

export function readNotation(table: Table, row: SheetRow, column: Column, kind: "hours" | "weekdays"): string {
  const text = readText(table, row, column);
  const fault = notationFault(kind, text);
  if (fault) table.report(row.line, column, `${fault}; if the column means something else, give --map ${column}=`);
  return text;
}

/** For hours that stand in two columns, and end in this one. */
export function doubtEndCell(table: Table, row: SheetRow, column: Column, from: number | undefined): void {
  if (from !== undefined) doubtEnd(table, row, column, from, readText(table, row, column));
}

/** 8:00 to 5:00 is far more often nine hours than twenty-one. */
function doubtEnd(table: Table, row: SheetRow, column: Column, from: number, toText: string): void {
  const to = OPEN_HALF.test(toText) ? stampOf(toText).seconds : undefined;
  if (to === undefined || to > from || to + NOON <= from || from >= NOON + HOUR_SECONDS || to >= NOON) return;
  const afternoon = toText.replace(/\d+/, (hours) => String(Number(hours) + 12));
  table.warnOnce(row.line, column, `${toText} is read as the next morning; write ${afternoon} if that is meant`);
}

function stampOf(text: string): Stamp {
  // Any other bare number could count hours or seconds.
  if (text === "0" || text === "24") return { seconds: text === "0" ? 0 : DAY_SECONDS };
  return parseStamp(text) ?? {};
}
