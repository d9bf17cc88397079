// The common part of OpenStreetMap's notation for opening hours, as in "Mo-Th 07:00-12:00,13:00-16:00; 2027-04-02 off".
import { isDate } from "./calendar.js";
import type { Period } from "./field-kinds.js";
import { DAY_SECONDS, HOUR_SECONDS, LIMITS } from "./limits.js";

/** Its ends are included. They are numbers such as 20270402, or 1225 for a date of every year. */
type DateRange = readonly [first: number, last: number];

export interface HoursRule {
  /** Left out, it holds on all of them. */
  readonly dates?: readonly DateRange[];
  /** Monday is 0. */
  readonly weekdays?: readonly number[];
  /** From the day's midnight. They may run into the next day. */
  readonly periods: readonly Period[];
  /** What it does to the periods that earlier rules gave its days. */
  readonly effect: "replaces" | "adds" | "removes";
}

const EXAMPLE = "Mo-Fr 07:00-12:00,13:00-16:00; Sa 08:00-12:00; 2027-04-02 off";
const WEEKDAYS = [
  "monday|mon|mo",
  "tuesday|tues?|tu|di",
  "wednesday|wed|we|mi",
  "thursday|thu(?:rs?)?|th|do",
  "friday|fri|fr",
  "saturday|sat|sa",
  "sunday|sun|su|so",
];
const MONTHS = "jan feb mar apr may jun jul aug sep oct nov dec".split(" ");
const YEAR = 10_000;
const LEAP_YEAR = 2000;
const NOON = 12 * HOUR_SECONDS;

const WEEKDAY = new RegExp(`(?:${WEEKDAYS.map((names) => `(${names})`).join("|")})(?![a-z])\\.?`, "y");
const DAY_OF_MONTH = /(\d\d?)(?![:.h]?\d| ?[ap]m)/y;
const MONTH = new RegExp(`(?:(\\d{4}) )?(${MONTHS.join("|")})(?![a-z])`, "y");
const ISO_DATE = /\d{4}-\d\d-\d\d(?!\d)/y;
const TIME = /(\d\d?)(?:[:.h]([0-5]\d)(?::([0-5]\d))?|(?= ?[ap]m))(?: ?([ap])m)?/y;
const DASH = /-|to\b/y;
const COMMA = /,/y;

/** Parts of the notation that would change the hours if they were passed over. */
const UNSUPPORTED: readonly (readonly [RegExp, string])[] = [
  [/"/, "comments in quotes"],
  [/\b[ps]h\b/, "holidays (PH, SH), so give their dates, as in 2027-04-02 off"],
  [/\beaster\b/, "easter, so give its dates, as in 2027-03-26 off"],
  [/\b(sunrise|sunset|dawn|dusk)\b/, "times of the sun"],
  [/\bweek\b/, "numbers of weeks"],
  [/\[/, "the nth weekday of a month"],
  [/\|\|/, "fallback rules (||)"],
  [/\+/, "open ends and offsets (+)"],
  [/\bunknown\b/, "the state unknown"],
  [/:\d\d ?\/ ?\d/, "repeated times (/)"],
];

class NotationFault extends Error {}

/** The rules in their order, or what was expected of the text. */
export function parseHours(text: string): readonly HoursRule[] | string {
  return parsed(text, (reader) => reader.rules());
}

/** Of a text such as "Mon-Fri" or "Mo,We,Fr". Monday is 0. */
export function parseWeekdays(text: string): readonly number[] | string {
  return parsed(text, (reader) => reader.onlyWeekdays());
}

export function namesDays({ dates, weekdays }: HoursRule): boolean {
  return dates !== undefined || (weekdays !== undefined && weekdays.length < WEEKDAYS.length);
}

/** `date` is a number such as 20270402. */
export function includesDate(ranges: readonly DateRange[], date: number): boolean {
  return ranges.some(([first, last]) => {
    const day = first < YEAR ? date % YEAR : date;
    return first <= last ? first <= day && day <= last : first <= day || day <= last;
  });
}

function parsed<Result>(text: string, read: (reader: Reader) => Result): Result | string {
  if (text.length > LIMITS.hoursLength) return `expected at most ${LIMITS.hoursLength} characters`;
  const plain = text
    .normalize("NFKC")
    .toLowerCase()
    .trim()
    .replace(/[–—−~]/g, "-")
    .replace(/\s+/g, (space) => (space.includes("\n") ? ";" : " "));
  try {
    return read(new Reader(plain));
  } catch (error) {
    if (error instanceof NotationFault) return error.message;
    throw error;
  }
}

function expect(what: string): never {
  throw new NotationFault(`expected ${what}`);
}

class Reader {
  private place = 0;

  constructor(private readonly text: string) {}

  rules(): HoursRule[] {
    for (const [pattern, name] of UNSUPPORTED) if (pattern.test(this.text)) expect(`hours without ${name}`);
    const rules = [this.rule(false)];
    const daysOf = ({ dates, weekdays }: HoursRule): string => `${dates} ${weekdays}`;
    while (!this.isAtEnd) {
      const adds = this.take(/[,;](?: ?;)*/y)?.[0] ?? this.fail();
      if (this.isAtEnd) break;
      const rule = this.rule(adds === ",");
      // The notation lets the later rule win, but whoever writes this means both.
      if (rule.effect === "replaces" && (!namesDays(rule) || rules.some((other) => daysOf(other) === daysOf(rule))))
        expect("a comma between the periods of one day, as a rule after a semicolon replaces those before it");
      rules.push(rule);
    }
    return rules;
  }

  onlyWeekdays(): number[] {
    const weekdays = this.weekdays(/[,;/&]|and\b|/y);
    return weekdays && this.isAtEnd ? weekdays : expect("weekdays such as Mon-Fri or Mo,We,Fr");
  }

  private get isAtEnd(): boolean {
    return this.place >= this.text.length;
  }

  private rule(adds: boolean): HoursRule {
    const start = this.place;
    const dates = this.dates();
    if (dates) this.take(/:/y);
    const weekdays = this.weekdays(COMMA);
    if (weekdays) this.take(/:/y);
    const periods = this.list(COMMA, () => this.period());
    const state = this.take(/(?:off|closed|open)\b/y)?.[0] ?? "open";
    if (this.place === start) this.fail();
    if (state === "open")
      return { dates, weekdays, periods: periods ?? [[0, DAY_SECONDS]], effect: adds ? "adds" : "replaces" };
    return { dates, weekdays, periods: periods ?? [[0, 2 * DAY_SECONDS]], effect: "removes" };
  }

  private weekdays(separator: RegExp): number[] | undefined {
    const weekday = (): number | undefined => this.take(WEEKDAY)?.slice(1).findIndex(Boolean);
    const ranges = this.list(separator, (): [number, number] | undefined => {
      if (this.take(/daily|24\/7/y)) return [0, 6];
      if (this.take(/weekdays/y)) return [0, 4];
      const first = weekday();
      return first === undefined ? undefined : [first, this.take(DASH) ? (weekday() ?? this.fail()) : first];
    });
    const isNamed = (day: number): boolean | undefined =>
      ranges?.some(([first, last]) => (day - first + 7) % 7 <= (last - first + 7) % 7);
    return ranges && [...WEEKDAYS.keys()].filter(isNamed);
  }

  /** A date without a year has that of the one before it. */
  private dates(): DateRange[] | undefined {
    let year = 0;
    return this.list(COMMA, (): DateRange | undefined => {
      const first = this.date(year);
      if (!first) return undefined;
      year = Math.floor(first.from / YEAR);
      if (!this.take(DASH)) return [first.from, first.to];
      const day = first.from === first.to ? this.take(DAY_OF_MONTH)?.[1] : undefined;
      const last = day ? undefined : (this.date(year) ?? this.fail());
      let to = last?.to ?? existing(first.from - (first.from % 100) + Number(day));
      if (year > 0 && to < first.from && last?.hasYear === false) to += YEAR;
      if (year === 0 && to > YEAR) expect("a year on both ends of a range of dates");
      if (to < first.from && (year > 0 || day)) expect("a range of dates that does not end before it starts");
      return [first.from, to];
    });
  }

  /** A day, or a whole month. */
  private date(usualYear: number): { from: number; to: number; hasYear: boolean } | undefined {
    const iso = this.take(ISO_DATE)?.[0];
    if (iso) {
      const date = existing(Number(iso.replaceAll("-", "")));
      return { from: date, to: date, hasYear: true };
    }
    const [, year, name] = this.take(MONTH) ?? [];
    if (!name) return undefined;
    const month = Number(year ?? usualYear) * YEAR + 100 * (MONTHS.indexOf(name) + 1);
    const day = this.take(DAY_OF_MONTH);
    const date = day && existing(month + Number(day[1]));
    return { from: date ?? month + 1, to: date ?? month + 31, hasYear: year !== undefined };
  }

  private period(): Period | undefined {
    const start = this.take(TIME);
    if (!start) return undefined;
    const end = (this.take(DASH) && this.take(TIME)) ?? this.fail();
    if (!start[4] !== !end[4]) expect("AM or PM on both ends of a period, or on neither");
    const [from, to] = [start, end].map(secondsOf);
    // 8:00-5:00 is far more often nine hours than twenty-one.
    if (!end[4] && end[1].length === 1 && to < from && from < Math.min(to, HOUR_SECONDS) + NOON && to > 0)
      expect(`${Number(end[1]) + 12}:${end[2]}, or 0${end[0]} if the next morning is meant`);
    const until = to > from ? to : to + DAY_SECONDS;
    if (until <= from || until > 2 * DAY_SECONDS) expect("a period that ends by the end of the next day");
    return [from, until];
  }

  /** Undefined if there is no entry. A separator that no entry follows is left for the caller. */
  private list<Entry>(separator: RegExp, read: () => Entry | undefined): Entry[] | undefined {
    const entries: Entry[] = [];
    for (let end = this.place; ; end = this.place) {
      const entry = entries.length === 0 || this.take(separator) ? read() : undefined;
      if (entry === undefined) {
        this.place = end;
        return entries.length > 0 ? entries : undefined;
      }
      entries.push(entry);
    }
  }

  private take(pattern: RegExp): RegExpExecArray | undefined {
    pattern.lastIndex = this.place + Number(this.text[this.place] === " ");
    const match = pattern.exec(this.text) ?? undefined;
    if (match) this.place = pattern.lastIndex;
    return match;
  }

  private fail(): never {
    const rest = this.text.slice(this.place).trim().slice(0, 20);
    return expect(`hours such as ${EXAMPLE}, but ${rest ? `cannot read on from "${rest}"` : "the text ends too soon"}`);
  }
}

function secondsOf([, hours, minutes = "0", seconds = "0", half]: RegExpExecArray): number {
  if (half && Number(hours) > 12) expect("hours up to 12 before AM or PM");
  const hour = half ? (Number(hours) % 12) + (half === "p" ? 12 : 0) : Number(hours);
  return hour * HOUR_SECONDS + Number(minutes) * 60 + Number(seconds);
}

function existing(date: number): number {
  const digits = String(date < YEAR ? LEAP_YEAR * YEAR + date : date);
  return isDate(digits.replace(/(\d\d)(\d\d)$/, "-$1-$2")) ? date : expect("dates that exist");
}
