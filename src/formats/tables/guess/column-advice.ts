// How to have a column read that looks like one of ours. The advice must fit the values under it.
import { type Column, isMoment, kindOf } from "../columns.js";
import { isNumber, withoutCurrency } from "../read/numbers.js";
import { quoted } from "../read/sheet.js";
import { parseStamp } from "../read/times.js";
import { scaleNamed } from "../read/units.js";
import { parseWindows } from "../read/window-cells.js";
import { nameOf } from "./names.js";

type Ladder = readonly (readonly [most: number, unit: string])[];

/** The unit that a typical value of at most so much is likely to count. Any more are seconds. */
const AT_A_STOP: Ladder = [
  [1.5, "h"],
  [240, "min"],
];
const OF_A_DAY: Ladder = [
  [24, "h"],
  [1440, "min"],
];
const LIKELY_UNITS: Partial<Record<Column, Ladder>> = {
  docking_seconds: AT_A_STOP,
  pickup_seconds: AT_A_STOP,
  delivery_seconds: AT_A_STOP,
  break_seconds: AT_A_STOP,
  break_after_seconds: OF_A_DAY,
  max_driving_seconds: OF_A_DAY,
  rest_seconds: OF_A_DAY,
  max_ride_seconds: OF_A_DAY,
};
/** No vehicle and its driver cost so little in an hour. */
const MOST_COST_OF_A_MINUTE = 3;
const DURATION = /^\d+:\d\d(:\d\d)?$/;

/** `texts` are some of the column's values. */
export function adviceOn(heading: string, columns: readonly Column[], texts: readonly string[]): string {
  const [column] = columns;
  if (columns.length > 1) return `use the columns ${columns.join(" and ")}`;
  if (texts.length > 0 && !texts.some((text) => fits(column, text)))
    return `give the table a column ${column}, which cannot hold ${quoted(texts[0])}`;
  const unit = likelyUnit(heading, column, texts);
  const name = unit ? `${column} (${unit})` : column;
  return `give --map ${JSON.stringify(`${name}=${heading}`)} or name it ${name}`;
}

function fits(column: Column, text: string): boolean {
  const kind = kindOf(column);
  if (isMoment(column)) return parseStamp(text) !== undefined || isNumber(text) || parseWindows(text) !== undefined;
  if (kind !== "number" && kind !== "whole") return true;
  return isNumber(withoutCurrency(text)) || (column in LIKELY_UNITS && DURATION.test(text));
}

function likelyUnit(heading: string, column: Column, texts: readonly string[]): string | undefined {
  const numbers = texts.map((text) => Number(text.replace(",", "."))).filter((value) => value > 0);
  const typical = numbers.sort((a, b) => a - b)[numbers.length >> 1];
  if (column === "cost_per_hour")
    return typical < MOST_COST_OF_A_MINUTE && !/h(ou)?r|\bh\b/i.test(heading) ? "per min" : undefined;
  const ladder = LIKELY_UNITS[column];
  if (!ladder) return undefined;
  const { remark, lastWord } = nameOf(heading);
  const stated = [remark, lastWord].find((word) => word && scaleNamed("seconds", word));
  if (stated) return stated;
  if (texts.some((text) => DURATION.test(text))) return "h:mm";
  if (typical === undefined) return ladder === AT_A_STOP ? "min" : "h";
  // A bare 1 is more often a minute than an hour.
  if (ladder === AT_A_STOP && typical === 1) return "min";
  return ladder.find(([most]) => typical <= most)?.[1] ?? "s";
}
