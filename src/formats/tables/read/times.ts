import { isoDate } from "../../../model/calendar.js";
import { DAY_SECONDS, HOUR_SECONDS } from "../../../model/limits.js";
import type { DateOrder } from "./sheet.js";

/** A time as it was written. */
export interface Stamp {
  /** After midnight; a day or more where no date is given and the hours run on. Absent for a bare date. */
  readonly seconds?: number;
  readonly date?: WrittenDate;
  /** Ahead of UTC. */
  readonly zoneSeconds?: number;
  /** It was a spreadsheet's number for a date. A rounded one has too few decimals to tell the minute. */
  readonly serial?: "exact" | "rounded";
  /** A T stood between the date and the time. */
  readonly hasT?: boolean;
}

export interface WrittenDate {
  readonly year: number;
  /** The other two numbers, as they stand. */
  readonly first: number;
  readonly second: number;
  /** Absent where the form does not tell, as in 01/02/2024. */
  readonly order?: DateOrder;
  /** 24/02/01 might have its year first, so such a date proves nothing. */
  readonly hasShortYear?: boolean;
  readonly isYearFirst?: boolean;
  /** Between its numbers. Absent if the month has a name. */
  readonly separator?: string;
}

const TIME =
  /^(?<before>.*?)(?:(?<=\d)(?<t>t)|[ ,]+|^)(?<early>[上下]午)? ?(?<hours>\d{1,4}):(?<minutes>[0-5]\d)(?::(?<seconds>[0-5]\d(?:[.,]\d+)?))? ?(?<half>[ap]\.? ?m\.?)? ?(?<zone>z|utc|[+-]\d\d(?::?[0-5]\d)?)?$/;
const DAY_FRACTION = /^0[.,]\d+$/;
/** A thousands separator is taken only before decimals, as 45.352 could be a fraction. */
const SERIAL = /^(\d\d)(?:[., '’](?=\d{3}[.,]))?(\d{3})(?:[.,](\d+))?$/;
/** The serial number of 1 January 1970. */
export const SERIAL_OF_1970 = 25_569;
const DAYS_FROM_1900_TO_1904 = 1462;
/** A number that would be a date in any other year is more likely something else. */
const SERIAL_YEARS = [2000, 2099];
/** Four decimals of a day are this near to the truth, in seconds. */
const FOUR_DECIMALS_ERROR = 5;
const MOST_CHARACTERS = 60;
const MONTHS = "january february march april may june july august september october november december".split(" ");

/** Undefined for what is no time. */
export function parseStamp(written: string, countsFrom1904 = false): Stamp | undefined {
  if (written.length > MOST_CHARACTERS) return undefined;
  const text = withoutExponent(withMinutes(written.normalize("NFKC").toLowerCase()));
  if (DAY_FRACTION.test(text)) return fractionOfDay(text);
  const serial = SERIAL.exec(text);
  if (serial) return serialStamp(Number(serial[1] + serial[2]), serial[3] ?? "", countsFrom1904);
  const parts: Partial<Record<string, string>> | undefined = TIME.exec(text)?.groups;
  if (!parts) {
    const date = parseDate(text);
    return date && { date };
  }
  const { before = "", zone } = parts;
  const half = parts.half ?? parts.early;
  let hours = Number(parts.hours);
  if (half !== undefined) {
    if (hours > 12) return undefined;
    hours = (hours % 12) + (/^[p下]/.test(half) ? 12 : 0);
  }
  const seconds =
    hours * HOUR_SECONDS + Number(parts.minutes) * 60 + Math.round(Number((parts.seconds ?? "0").replace(",", ".")));
  // How pandas and Python write a duration.
  const days = before === "" ? "0" : /^(\d+) days?$/.exec(before)?.[1];
  if (days !== undefined) return zone ? undefined : { seconds: Number(days) * DAY_SECONDS + seconds };
  const date = parseDate(before);
  if (!date || seconds > DAY_SECONDS) return undefined;
  return { date, seconds, zoneSeconds: parseZone(zone), hasT: parts.t !== undefined };
}

/** 6 PM, 6h and 6h30 in the usual form. */
function withMinutes(text: string): string {
  return text
    .replace(/(?<=^| )(\d\d?)h(\d\d)?$/, (_, hours, minutes = "00") => `${hours}:${minutes}`)
    .replace(/(?<=^| )\d\d?(?= ?[ap]\.? ?m\.?$)/, "$&:00");
}

/** 4.53525E+04 and 2.5E-01, with as many digits as they had. */
function withoutExponent(text: string): string {
  return text
    .replace(/^(\d)[.,](\d{4})(\d*)e\+?0*4$/, (_, first, rest, decimals) => `${first}${rest}.${decimals || 0}`)
    .replace(/^(\d)[.,](\d+)e-0*([1-5])$/, (_, first, rest, power) => `0.${"0".repeat(power - 1)}${first}${rest}`);
}

/** A spreadsheet's time that has lost its format. It must be a round time, as 0.30 may also mean half past midnight. */
function fractionOfDay(text: string): Stamp | undefined {
  const exact = Number(text.replace(",", ".")) * DAY_SECONDS;
  const decimals = text.length - 2;
  const step = decimals > 5 ? 1 : decimals > 2 ? 60 : 900;
  const seconds = Math.round(exact / step) * step;
  return Math.abs(seconds - exact) < FOUR_DECIMALS_ERROR ? { seconds } : undefined;
}

/** A spreadsheet's date that has lost its format. A whole number is a bare date. */
function serialStamp(days: number, decimals: string, countsFrom1904: boolean): Stamp | undefined {
  const date = parseDate(isoDate(serialDay(days, countsFrom1904)));
  if (!date || date.year < SERIAL_YEARS[0] || date.year > SERIAL_YEARS[1]) return undefined;
  const exact = Number(`0.${decimals}`) * DAY_SECONDS;
  if (exact === 0) return { date, serial: "exact" };
  if (decimals.length > 4) return { date, seconds: Math.round(exact), serial: "exact" };
  const minute = Math.round(exact / 60) * 60;
  if (Math.abs(minute - exact) < FOUR_DECIMALS_ERROR) return { date, seconds: minute, serial: "exact" };
  return { date, seconds: Math.round(exact), serial: decimals.length < 4 ? "rounded" : "exact" };
}

/** Days since 1970. */
export function serialDay(serial: number, countsFrom1904: boolean): number {
  return serial - SERIAL_OF_1970 + (countsFrom1904 ? DAYS_FROM_1900_TO_1904 : 0);
}

function parseZone(zone: string | undefined): number | undefined {
  if (zone === undefined) return undefined;
  const [, sign, hours = 0, minutes = 0] = /([+-])(\d\d):?(\d\d)?/.exec(zone) ?? [];
  return (sign === "-" ? -1 : 1) * (Number(hours) * HOUR_SECONDS + Number(minutes) * 60);
}

function parseDate(text: string): WrittenDate | undefined {
  const parts = text.replace(/[日.]$/, "").split(/[-/., 年月]+/);
  if (parts.length !== 3) return undefined;
  const months = parts.map((part) => MONTHS.findIndex((name) => part.length >= 3 && name.startsWith(part)) + 1);
  const named = months.findIndex((month) => month > 0);
  if (!parts.every((part, place) => place === named || /^(\d\d?|\d{4})$/.test(part))) return undefined;
  const [a, b, c] = parts.map((part, place) => months[place] || Number(part));
  if (named === 2) return undefined;
  const separator = named < 0 ? text[parts[0].length] : undefined;
  if (named !== 0 && parts[0].length === 4) {
    return { year: a, first: b, second: c, order: "mdy", isYearFirst: true, separator };
  }
  if (parts[2].length === 1) return undefined;
  const hasShortYear = parts[2].length === 2;
  const order = named < 0 ? undefined : named === 0 ? "mdy" : "dmy";
  return { year: hasShortYear ? 2000 + c : c, first: a, second: b, order, hasShortYear, separator };
}

/** As written: it takes no account of zones. */
export function isSameDate(one: Stamp | undefined, other: Stamp | undefined): boolean {
  const [a, b] = [one?.date, other?.date];
  return a !== undefined && a.year === b?.year && a.first === b.first && a.second === b.second;
}

/** Days since 1970, or undefined if there is no such date. */
export function dayNumber({ year, first, second }: WrittenDate, order: DateOrder): number | undefined {
  const [day, month] = order === "dmy" ? [first, second] : [second, first];
  const date = new Date(Date.UTC(year, month - 1, day));
  const exists = date.getUTCFullYear() === year && date.getUTCMonth() === month - 1 && date.getUTCDate() === day;
  return exists ? date.getTime() / 1000 / DAY_SECONDS : undefined;
}
