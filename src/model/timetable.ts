// The periods that a factory's or a vehicle's fields give it, day by day. Days are numbered from the first.
import { type Calendar, firstDayOf, isoDate, type WallClock, wallClockOf } from "./calendar.js";
import { InputError } from "./errors.js";
import type { Period } from "./field-kinds.js";
import { type HoursRule, includesDate, namesDays, parseHours, parseWeekdays } from "./hours-notation.js";
import { DAY_SECONDS } from "./limits.js";

export const WEEK_DAYS = 7;
/** 1 January 1970 was a Thursday. */
const WEEKDAY_OF_1970 = 3;

export interface StatedHours {
  /** These three give the usual week. */
  readonly from?: number;
  readonly to?: number;
  readonly days?: string;
  /** It changes the days that it names. */
  readonly notation?: string;
  /** On every day. */
  readonly closed?: readonly Period[];
  readonly calendar?: Calendar;
}

export class Timetable {
  readonly clock: WallClock;
  /** After so many days it comes round again, dates and changes of the clocks apart. */
  readonly cycleDays: 1 | typeof WEEK_DAYS;
  readonly namesDates: boolean;
  /** It has neither. */
  readonly isCyclic: boolean;
  private readonly rules: readonly HoursRule[];
  private readonly closed: readonly Period[];
  /** Since 1970. */
  private readonly firstDay: number | undefined;
  private readonly days = new Map<number, readonly Period[]>();
  private readonly starts = new Map<number, number>();

  constructor(readonly stated: StatedHours) {
    const { calendar, closed = [] } = stated;
    this.rules = rulesOf(stated);
    this.closed = closed.flatMap((period) => [-1, 0, 1].map((days) => later(dailyPeriod(period), days * DAY_SECONDS)));
    this.clock = wallClockOf(calendar);
    this.firstDay = calendar && firstDayOf(calendar);
    this.cycleDays = this.rules.some(namesDays) ? WEEK_DAYS : 1;
    this.namesDates = this.rules.some(({ dates }) => dates);
    this.isCyclic = !this.namesDates && calendar?.timeZone === undefined;
  }

  get needsDates(): boolean {
    return this.cycleDays > 1;
  }

  /** Within the 86,400 seconds from `day` × 86,400, and counted from their start. In rising order, and apart. */
  on(day: number): readonly Period[] {
    const key = this.keyOf(day);
    let periods = this.days.get(key);
    if (!periods) {
      // A period may end two days after its midnight, and a change of the clocks may move it a little either way.
      const times = [-2, -1, 0, 1].flatMap((days) => this.startingOn(day + days));
      periods = within(
        times.map((period) => later(period, -day * DAY_SECONDS)),
        DAY_SECONDS,
      );
      this.days.set(key, periods);
    }
    return periods;
  }

  /** When the first period of that date starts, or Infinity if it has none. */
  startOn(day: number): number {
    const key = this.keyOf(day);
    let start = this.starts.get(key);
    if (start === undefined) {
      start = (this.startingOn(day)[0]?.[0] ?? Infinity) - day * DAY_SECONDS;
      this.starts.set(key, start);
    }
    return day * DAY_SECONDS + start;
  }

  /** As the clocks on the wall show them, for one that is the same every day. */
  get dailyPeriods(): Period[] {
    return within(
      this.localOn(0).flatMap((period) => [period, later(period, -DAY_SECONDS)]),
      DAY_SECONDS,
    );
  }

  /** Whether a rule names that date, or the clocks change on it. */
  isUnusual(day: number): boolean {
    if (this.isCyclic) return false;
    if (this.clock.offsetAt(day * DAY_SECONDS) !== this.clock.offsetAt((day + 1) * DAY_SECONDS)) return true;
    const date = this.namesDates ? this.dateOf(day) : 0;
    return this.rules.some(({ dates }) => dates && includesDate(dates, date));
  }

  private keyOf(day: number): number {
    return this.isCyclic ? day - Math.floor(day / this.cycleDays) * this.cycleDays : day;
  }

  /** As times of the instance. */
  private startingOn(day: number): Period[] {
    const timeAt = (seconds: number): number => this.clock.timeAt(day * DAY_SECONDS + seconds);
    return this.localOn(day)
      .map(([from, to]): Period => [timeAt(from), timeAt(to)])
      .filter(([from, to]) => from < to);
  }

  /** A period belongs to the date on which it starts, so no rule for the next date cuts a night short. */
  private localOn(day: number): Period[] {
    const weekday = this.needsDates ? (((this.since1970(day) + WEEKDAY_OF_1970) % 7) + 7) % 7 : 0;
    const date = this.namesDates ? this.dateOf(day) : 0;
    let periods: Period[] = [];
    for (const { dates, weekdays, periods: own, effect } of this.rules) {
      if ((weekdays && !weekdays.includes(weekday)) || (dates && !includesDate(dates, date))) continue;
      if (effect === "removes") periods = own.reduce(without, periods);
      else periods = effect === "adds" ? [...periods, ...own] : [...own];
    }
    return within(this.closed.reduce(without, periods), Infinity);
  }

  /** As 20270402. */
  private dateOf(day: number): number {
    return Number(isoDate(this.since1970(day)).replaceAll("-", ""));
  }

  private since1970(day: number): number {
    if (this.firstDay !== undefined) return this.firstDay + day;
    const { notation, days } = this.stated;
    throw new InputError(`the hours ${JSON.stringify(days ?? notation)} name days, but the times have no dates`);
  }
}

function rulesOf({ from, to, days, notation }: StatedHours): HoursRule[] {
  const weekdays = days === undefined ? undefined : sound(days, parseWeekdays);
  const changes = notation === undefined ? [] : sound(notation, parseHours);
  const opening = changes.filter(({ effect }) => effect !== "removes");
  const hasUsualWeek = (from ?? to ?? days) !== undefined || opening.length === 0;
  const usual: HoursRule = { weekdays, periods: [dailyPeriod([from ?? 0, to ?? 0])], effect: "replaces" };
  // A rule that names no day is for the usual days.
  const placed = changes.map((rule) => (rule.dates || rule.weekdays ? rule : { ...rule, weekdays }));
  return hasUsualWeek ? [usual, ...placed] : placed;
}

function sound<Result extends object>(text: string, parse: (text: string) => Result | string): Result {
  const result = parse(text);
  if (typeof result === "string") throw new InputError(`the hours are ${JSON.stringify(text)}; ${result}`);
  return result;
}

/** Two times of day as a period that may run past midnight. One that ends as it starts lasts a whole day. */
export function dailyPeriod([from, to]: Period): Period {
  const start = from % DAY_SECONDS;
  return [start, start + ((to - from + DAY_SECONDS) % DAY_SECONDS || DAY_SECONDS)];
}

export function later([from, to]: Period, seconds: number): Period {
  return [from + seconds, to + seconds];
}

function without(periods: readonly Period[], [gapFrom, gapTo]: Period): Period[] {
  return periods
    .flatMap(([from, to]): Period[] => [
      [from, Math.min(to, gapFrom)],
      [Math.max(from, gapTo), to],
    ])
    .filter(([from, to]) => from < to);
}

/** What they cover from 0 until `end`, in rising order and apart. */
function within(periods: readonly Period[], end: number): Period[] {
  const joined: [number, number][] = [];
  for (const period of periods.toSorted(([a], [b]) => a - b)) {
    const [from, to] = [Math.max(period[0], 0), Math.min(period[1], end)];
    if (!(from < to)) continue;
    const last = joined.at(-1);
    if (last && from <= last[1]) last[1] = Math.max(last[1], to);
    else joined.push([from, to]);
  }
  return joined;
}
