// Turns a row's columns for single weekdays into the notation of `hours` and `shifts`.
import { parseHours } from "../../../model/hours-notation.js";
import { DAY_SECONDS } from "../../../model/limits.js";
import { shortClockText } from "../clock-text.js";
import type { WeekdayColumn } from "../guess/weekday-headings.js";
import { NO, YES } from "./record-reader.js";
import { meansNoValue, quoted, type SheetRow, tidyText } from "./sheet.js";
import type { Table } from "./table.js";
import { parseStamp } from "./times.js";

/** What the row's other columns say. */
interface Usual {
  readonly from?: number;
  readonly to?: number;
  readonly days?: string;
  readonly notation?: string;
}

interface DayCell extends WeekdayColumn {
  readonly name: string;
  readonly text: string;
}

const DAYS = ["Mo", "Tu", "We", "Th", "Fr", "Sa", "Su"];
const WORKING_DAYS = [0, 1, 2, 3, 4];
const OFF = /^(off|closed|geschlossen|ruhetag|frei|fermé|cerrado|[–—])$/i;
const ALL_DAY = /^24 ?(h|hrs|hours)$/i;

/** `usual.notation` itself if those columns add nothing to it. */
export function readWeekdayHours(table: Table, row: SheetRow, usual: Usual): string | undefined {
  const cells = table.sheet.header.headings.flatMap(({ weekday, text: name }, place) =>
    weekday ? { ...weekday, name, text: tidyText(row.cells[place] ?? "") } : [],
  );
  const filled = cells.filter(({ text }) => !meansNoValue(text));
  if (filled.length === 0) return usual.notation;
  const hasUsualHours = (usual.from ?? usual.to ?? usual.notation) !== undefined;
  const listsWeek = WORKING_DAYS.every((day) => cells.some(({ days }) => days.includes(day)));
  const areOthersOff = listsWeek && (!hasUsualHours || filled.some(({ text }) => YES.test(text)));
  const rules = DAYS.flatMap((name, day) => {
    const own = filled.filter(({ days }) => days.includes(day)).sort((a, b) => a.days.length - b.days.length);
    const hours = own.length > 0 ? hoursOfDay(table, row, own, usual) : areOthersOff ? "off" : undefined;
    return hours ? `${name} ${hours}` : [];
  });
  const given = usual.notation?.split(/[;\n]/) ?? (hasUsualHours || usual.days || areOthersOff ? [] : ["24/7"]);
  // A date goes before a weekday, and a later rule before an earlier one.
  const isDated = (rule: string): boolean =>
    [parseHours(rule)].flat().some((each) => typeof each !== "string" && each.dates);
  return [...given.filter((rule) => !isDated(rule)), ...rules, ...given.filter(isDated)]
    .map((rule) => rule.trim())
    .join("; ");
}

/** The cell that is for the fewest days comes first, and counts. Undefined if one was reported. */
function hoursOfDay(table: Table, row: SheetRow, cells: readonly DayCell[], usual: Usual): string | undefined {
  const report = ({ name, text }: DayCell, expected: string): undefined =>
    void table.report(row.line, undefined, `${quoted(name)} is ${quoted(text)}; ${expected}`);
  const ends: { from?: string; to?: string } = {};
  for (const cell of cells) {
    const { text, end } = cell;
    const time = end && timeIn(text);
    if (end && time) ends[end] ??= time;
    else if (ends.from ?? ends.to) continue;
    else if (OFF.test(text) || NO.test(text)) return "off";
    else if (ALL_DAY.test(text)) return "00:00-24:00";
    else if (!YES.test(text)) {
      const periods = text.replace(/\s*[;\n]\s*/g, ",");
      const fault = faultOf(periods);
      const expected = `expected ${end ? "a time of day such as 14:00" : "periods such as 07:00-12:00,13:00-16:00"}, or off`;
      return fault ? report(cell, fault.includes("next morning") ? fault : expected) : periods;
    }
  }
  const [from = "00:00", to = "24:00"] = (["from", "to"] as const).map((end) => ends[end] ?? shortClock(usual[end]));
  const last = cells[cells.length - 1];
  if (usual.notation && (usual.from ?? usual.to) === undefined && !(ends.from && ends.to))
    return report(last, "expected both ends of that day's hours, as the row has no usual start and end");
  // Some systems mean a closed day by it, and others one that never closes.
  if (ends.from && from === to) return report(last, "expected an end that is not the start; write off, or 00:00-24:00");
  const fault = faultOf(`${from}-${to}`);
  return fault ? report(last, fault) : `${from}-${to}`;
}

/** What was expected of them, unless they are periods of one day. */
function faultOf(periods: string): string | undefined {
  const rules = parseHours(`Mo ${periods}`);
  if (typeof rules === "string") return rules;
  return rules.length === 1 && rules[0].weekdays?.length === 1 ? undefined : "expected no weekdays";
}

/** A time without a leading zero stays so, for the notation to doubt it. */
function timeIn(text: string): string | undefined {
  const { seconds, zoneSeconds } = parseStamp(text) ?? {};
  if (seconds === undefined || seconds > DAY_SECONDS || zoneSeconds !== undefined) return undefined;
  return /^[1-9]:\d\d$/.test(text) ? text : shortClock(seconds);
}

function shortClock(seconds: number | undefined): string | undefined {
  return seconds === undefined ? undefined : shortClockText(seconds);
}
