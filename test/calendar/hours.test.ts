// The oracle reads the wall clock from Intl for every half hour, and knows each timetable as a predicate of its own.
import { describe, expect, test } from "vitest";
import { KernelCalendars } from "../../dist/compile/features/calendars.js";
import {
  firstWithin,
  isWithin,
  nextOccurrence,
  nextWorkDayStart,
  openingHours,
  secondsWithin,
  shiftEndAt,
  shiftOf,
  withinUntil,
  workDayStart,
} from "../../dist/model/hours.js";
import { parseHours, parseWeekdays } from "../../dist/model/hours-notation.js";
import { clock, inInputForm } from "../../dist/text/clock.js";
import { alteredEngine } from "../kernel/altered-kernel.js";

const [STEP, HOUR, DAY] = [1800, 3600, 86_400];
const STEPS = 16 * 48;

interface Moment {
  date: string;
  /** Monday is 1. */
  weekday: number;
  hour: number;
}

/** While an hour runs for the second time, the clock is taken to stand still. */
function momentsFrom(midnight: string, timeZone: string): Moment[] {
  const format = new Intl.DateTimeFormat("sv", { timeZone, dateStyle: "short", timeStyle: "short" });
  let latest = "";
  return Array.from({ length: STEPS }, (_, step) => {
    const shown = format.format(Date.parse(midnight) + 1000 * STEP * step);
    if (shown > latest) latest = shown;
    const [date, hours, minutes] = latest.split(/[ :]/);
    return { date, weekday: new Date(date).getUTCDay() || 7, hour: Number(hours) + Number(minutes) / 60 };
  });
}

const between = (value: number, from: number, until: number) => from <= value && value < until;

const TIMETABLES: [object, (moment: Moment) => boolean][] = [
  [{ opens: 22 * HOUR, closes: 2.5 * HOUR }, ({ hour }) => hour >= 22 || hour < 2.5],
  [
    { hours: "Mo-Th 07:00-12:00,13:00-16:00; Fr 07:00-12:00; 2027-04-02 off" },
    ({ date, weekday, hour }) =>
      date !== "2027-04-02" && ((weekday < 6 && between(hour, 7, 12)) || (weekday < 5 && between(hour, 13, 16))),
  ],
  [
    { hours: "Fr-Mo 22:00-06:00; Su off" },
    ({ weekday, hour }) => ([5, 6, 1].includes(weekday) && hour >= 22) || ([6, 7, 2].includes(weekday) && hour < 6),
  ],
  [
    { opens: 6 * HOUR, closes: 18 * HOUR, openDays: "Mon-Sat", hours: "Fr 06:00-20:00", closed: [[43_200, 45_000]] },
    ({ weekday, hour }) => weekday < 7 && hour !== 12 && between(hour, 6, weekday === 5 ? 20 : 18),
  ],
  [{ openDays: "Sa-We" }, ({ weekday }) => weekday !== 4 && weekday !== 5],
  [{ hours: "Mar 30-Apr 01,2027 Nov 02-04 off" }, ({ date }) => !/-(03-3[01]|04-01|11-0[234])$/.test(date)],
  [
    { hours: "Apr-Oct Mon – Fri: 8am to 5pm; Nov-Mar 9.00-15.00, Su 01:00-03:30; We 10:00-11:00 off" },
    ({ date, weekday, hour }) =>
      !(weekday === 3 && between(hour, 10, 11)) &&
      ((weekday === 7 && between(hour, 1, 3.5)) ||
        (between(Number(date.slice(5, 7)), 4, 11) ? weekday < 6 && between(hour, 8, 17) : between(hour, 9, 15))),
  ],
];

const kernel = (await alteredEngine(/assembly.index/, (source) => `${source}\nexport * from "./data/calendars";`))
  .kernel;

function kernelCalendarOf(now: number, add: (list: KernelCalendars) => number): number {
  const list = new KernelCalendars({ state: { now }, facts: { pieces: [] } });
  const number = add(list);
  kernel.allocateCalendars(list.rows.length);
  for (const [name, ...values] of list.rows) kernel[name](...values);
  return number;
}

describe.each([
  ["2027-03-24T00:00+01:00", "Europe/Berlin"],
  ["2027-10-27T00:00+02:00", "Europe/Berlin"],
  ["2027-09-01T00:00-04:00", "America/Santiago"],
  ["2027-03-29T00:00+11:00", "Australia/Lord_Howe"],
  ["2027-03-24T00:00Z", undefined],
])("from %s in %s", (midnight, timeZone) => {
  const calendar = { firstDay: midnight.slice(0, 10), timeZone };
  const moments = momentsFrom(midnight, timeZone ?? "UTC");
  const steps = [...moments.keys()].slice(0, 11 * 48);

  test.each(TIMETABLES)("the model and the kernel know when %j is open", (fields, isOpen) => {
    const hours = openingHours({ id: "A", ports: 1, ...fields, calendar });
    const open = moments.map(isOpen);
    const from = steps.map((step) => STEP * open.indexOf(true, step));
    const seconds = steps.map((step) => STEP * open.slice(0, step).filter(Boolean).length);
    expect(steps.map((step) => isWithin(hours, STEP * step + STEP - 1))).toEqual(open.slice(0, steps.length));
    expect(steps.map((step) => firstWithin(hours, STEP * step))).toEqual(from);
    expect(steps.map((step) => secondsWithin(hours, 0, STEP * step))).toEqual(seconds);
    const ending = steps.filter((step) => open.includes(false, step));
    expect(ending.map((step) => withinUntil(hours, STEP * step))).toEqual(
      ending.map((step) => STEP * open.indexOf(false, step)),
    );

    const number = kernelCalendarOf(0, (list) => list.ofOpeningHours(hours));
    expect(steps.map((step) => kernel.includedFrom(number, STEP * step))).toEqual(from);
    expect(steps.map((step) => kernel.secondsIncluded(number, 0, STEP * step))).toEqual(seconds);
  });

  test("a daily period stays local, and whole past midnight", () => {
    const vehicle = { id: "T", capacity: 1, startFactory: 0, calendar };
    const periods = [[23 * HOUR, 2.5 * HOUR]] as const;
    const holds = moments.map(({ hour }) => hour >= 23 || hour < 2.5);
    const later = steps.slice(48);
    const wanted = later.map((step) => {
      const end = holds.indexOf(false, holds.indexOf(true, step));
      return [STEP * (holds.lastIndexOf(false, end - 1) + 1), STEP * end];
    });
    expect(later.map((step) => nextOccurrence(vehicle, periods, STEP * step))).toEqual(wanted);
    const number = kernelCalendarOf(2 * DAY, (list) => list.ofOccurrences(vehicle, periods));
    const endAt = (time: number) => 2 * DAY + kernel.includedUntil(number, kernel.includedFrom(number, time - 2 * DAY));
    expect(later.map((step) => endAt(STEP * step))).toEqual(wanted.map(([, end]) => end));
  });

  test("a split shift is one working day, and Friday's lasts until Monday's", () => {
    const vehicle = { id: "T", capacity: 1, startFactory: 0, shifts: "Mo-Fr 06:00-10:00,22:00-01:00", calendar };
    const timesOf = (holds: (moment: Moment) => boolean) =>
      moments.flatMap((moment, step) => (holds(moment) ? STEP * step : []));
    const starts = timesOf(({ weekday, hour }) => weekday < 6 && hour === 6);
    const times = steps.map((step) => STEP * step).filter((time) => time >= starts[0]);
    const next = times.map((time) => starts.find((start) => start > time));
    expect(times.map((time) => workDayStart(vehicle, time))).toEqual(
      times.map((time) => starts.findLast((start) => start <= time)),
    );
    expect(times.map((time) => nextWorkDayStart(vehicle, time))).toEqual(next);
    expect([1, 5, 17].map((hours) => shiftEndAt(vehicle, starts[0] + hours * HOUR) - starts[0])).toEqual(
      [4, 4, 19].map((hours) => hours * HOUR),
    );

    const days = kernelCalendarOf(0, (list) => list.ofVehicle(vehicle)[0]);
    expect(times.map((time) => kernel.nextPeriodStart(days, time))).toEqual(next);
    const inGap = starts[0] + 5 * HOUR;
    const laterDays = kernelCalendarOf(inGap, (list) => list.ofVehicle(vehicle)[0]);
    expect(inGap + kernel.nextPeriodStart(laterDays, 0)).toBe(starts[1]);
    const shifts = kernelCalendarOf(0, (list) => list.ofVehicle(vehicle)[1]);
    expect(times.map((time) => kernel.includedUntil(shifts, time))).toEqual(
      times.map((time) => withinUntil(shiftOf(vehicle), time)),
    );
  });
});

test("the kernel repeats the usual week long after the last period that it was given", () => {
  const calendar = { firstDay: "2027-01-11" };
  const hours = openingHours({ id: "A", ports: 1, hours: "Mo-Fr 07:00-16:00; 2027-01-20 off", calendar });
  const now = 5 * DAY + 17;
  const number = kernelCalendarOf(now, (list) => list.ofOpeningHours(hours));
  for (let time = 0; time < 400 * DAY; time += 100_003) {
    expect([kernel.includedFrom(number, time) + now, kernel.secondsIncluded(number, 0, time)]).toEqual([
      firstWithin(hours, now + time),
      secondsWithin(hours, now, now + time),
    ]);
  }
});

test("times are shown as the clocks show them, with an offset in the second run of an hour", () => {
  const calendar = { firstDay: "2027-10-30", dateForm: "dd.mm.yyyy", timeZone: "Europe/Berlin" } as const;
  expect([26.5, 27.5, 48.5].map((hours) => inInputForm(hours * HOUR, calendar))).toEqual([
    "31.10.2027 02:30:00",
    "31.10.2027 02:30:00+01:00",
    "31.10.2027 23:30:00",
  ]);
  expect(clock(49 * HOUR, calendar)).toBe("1 Nov 00:00");
  expect(inInputForm(49 * HOUR, { ...calendar, zoneSeconds: 2 * HOUR })).toBe("01.11.2027 00:00:00+01:00");
});

test.each([
  ["Mo-Fr 08:00-17:00; PH off", "holidays (PH, SH)"],
  ["sunrise-sunset", "times of the sun"],
  ["week 1-26 Mo 08:00-12:00", "numbers of weeks"],
  ["Sa[1] 08:00-12:00", "nth weekday"],
  ["Mo 08:00+", "open ends"],
  ['Mo 08:00-12:00 "ring"', "comments"],
  ["Mo 08:00-12:00 || Tu", "fallback"],
  ["08:00-12:00; 13:00-17:00", "a comma between the periods"],
  ["Mo-Fr 08:00-12:00; Mo-Fr 13:00-17:00", "a comma between the periods"],
  ["Mo-Fr 8:00-5:00", "17:00, or 05:00 if"],
  ["Mo-Fr 1:00-5:00 pm", "AM or PM on both ends"],
  ["Mo-Fr 8-17", 'from "8-17"'],
  ["Mo-Fr 08:00-", "ends too soon"],
  ["Mo-Fr 08:00-49:00", "by the end of the next day"],
  ["Mo-Fr 08:00-17:60", "cannot read on"],
  ["2027-02-29 off", "dates that exist"],
  ["2027-04-09 - 2027-04-02 off", "does not end before it starts"],
  ["", "ends too soon"],
])("the hours %j are refused", (text, reason) => {
  expect(parseHours(text)).toContain(reason);
});

test("weekdays are read as ranges and lists, and nothing else", () => {
  expect(["Monday to Friday", "Sa-Mo", "Mo/Mi/Fr", "tue thu", "daily"].map(parseWeekdays)).toEqual([
    [0, 1, 2, 3, 4],
    [0, 5, 6],
    [0, 2, 4],
    [1, 3],
    [0, 1, 2, 3, 4, 5, 6],
  ]);
  for (const text of ["5", "Mo-Fr 08:00-17:00", "Mon-", "Month"]) expect(parseWeekdays(text)).toContain("expected");
});
