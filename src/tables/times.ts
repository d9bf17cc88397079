import { DAY_SECONDS, HOUR_SECONDS } from "../model/rules.js";
import type { DateOrder } from "./sheet.js";

/** A time as it was written. */
export interface Stamp {
  /** After midnight; a day or more where no date is given and the hours run on. Absent for a bare date. */
  readonly seconds?: number;
  readonly date?: WrittenDate;
  /** Ahead of UTC. */
  readonly zoneSeconds?: number;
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
}

const TIME =
  /^(?<before>.*?)(?:(?<=\d)t|[ ,]+|^)(?<early>[上下]午)? ?(?<hours>\d{1,4}):(?<minutes>[0-5]\d)(?::(?<seconds>[0-5]\d(?:[.,]\d+)?))? ?(?<half>[ap]\.? ?m\.?)? ?(?<zone>z|utc|[+-]\d\d(?::?[0-5]\d)?)?$/;
const DAY_FRACTION = /^0[.,]\d+$/;
const MOST_CHARACTERS = 60;
const MONTHS = "january february march april may june july august september october november december".split(" ");

/** Undefined for what is no time. */
export function parseStamp(written: string): Stamp | undefined {
  if (written.length > MOST_CHARACTERS) return undefined;
  const text = withMinutes(written.normalize("NFKC").toLowerCase());
  if (DAY_FRACTION.test(text)) return fractionOfDay(text);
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
  return date && seconds <= DAY_SECONDS ? { date, seconds, zoneSeconds: parseZone(zone) } : undefined;
}

/** 6 PM, 6h and 6h30 in the usual form. */
function withMinutes(text: string): string {
  return text
    .replace(/(?<=^| )(\d\d?)h(\d\d)?$/, (_, hours, minutes = "00") => `${hours}:${minutes}`)
    .replace(/(?<=^| )\d\d?(?= ?[ap]\.? ?m\.?$)/, "$&:00");
}

/** A spreadsheet's time that has lost its format. It must be a round time, as 0.30 may also mean half past midnight. */
function fractionOfDay(text: string): Stamp | undefined {
  const exact = Number(text.replace(",", ".")) * DAY_SECONDS;
  const decimals = text.length - 2;
  const step = decimals > 5 ? 1 : decimals > 2 ? 60 : 900;
  const seconds = Math.round(exact / step) * step;
  return Math.abs(seconds - exact) < 5 ? { seconds } : undefined;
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
  if (named !== 0 && parts[0].length === 4) return { year: a, first: b, second: c, order: "mdy" };
  if (parts[2].length === 1) return undefined;
  const hasShortYear = parts[2].length === 2;
  const order = named < 0 ? undefined : named === 0 ? "mdy" : "dmy";
  return { year: hasShortYear ? 2000 + c : c, first: a, second: b, order, hasShortYear };
}

/** Days since 1970, or undefined if there is no such date. */
export function dayNumber({ year, first, second }: WrittenDate, order: DateOrder): number | undefined {
  const [day, month] = order === "dmy" ? [first, second] : [second, first];
  const date = new Date(Date.UTC(year, month - 1, day));
  const exists = date.getUTCFullYear() === year && date.getUTCMonth() === month - 1 && date.getUTCDate() === day;
  return exists ? date.getTime() / 1000 / DAY_SECONDS : undefined;
}
