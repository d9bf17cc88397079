// Opening hours, shifts and other periods as the kernel's calendars, in seconds from the epoch.

import type { KernelCall } from "../../engine/problem.js";
import { hasLimits } from "../../model/day-limits.js";
import type { Period } from "../../model/field-kinds.js";
import {
  ALL_DAY,
  firstWithin,
  type Hours,
  nextOccurrence,
  nextWorkDayStart,
  openingHours,
  periodsBetween,
  shiftOf,
  workDayStart,
  workDaysOf,
} from "../../model/hours.js";
import { calendarOf, type Network, type Vehicle } from "../../model/instance.js";
import { DAY_SECONDS } from "../../model/limits.js";
import { later, Timetable } from "../../model/timetable.js";
import { makesTour } from "../../model/tours.js";
import type { Feature, Situation } from "./feature.js";

/** Dates and changes of the clocks are listed for so long after the last load is released. Later weeks count as usual. */
const DAYS_AHEAD = 8 * 7;

export const calendars: Feature = (situation) => {
  const { state, facts, factoryOf } = situation;
  const list = new KernelCalendars(situation);
  const uses: KernelCall[] = [];
  for (let place = 0; place < facts.portCounts.length; place++) {
    const hours = openingHours(state.network.factories[factoryOf[place]]);
    if (hours !== ALL_DAY) uses.push(["setOpeningHours", place, list.ofOpeningHours(hours), hours.needsDates]);
  }
  state.vehicles.forEach(({ vehicle }, index) => {
    if (makesTour(vehicle)) return;
    if (shiftOf(vehicle) !== ALL_DAY || vehicle.fixedCost || hasLimits(vehicle))
      uses.push(["setShifts", index, ...list.ofVehicle(vehicle)]);
    if (vehicle.breakWindow?.length)
      uses.push(["setBreakWindows", index, list.ofOccurrences(vehicle, vehicle.breakWindow)]);
  });
  const { traffic = [] } = state.network;
  if (traffic.length > 0) uses.push(["allocateTraffic", traffic.length]);
  for (const [index, { from, to, factor }] of traffic.entries())
    uses.push(["setTraffic", index, list.ofOccurrences(state.network, [[from, to]]), factor]);
  return [["allocateCalendars", list.rows.length], ...list.rows, ...uses];
};

/** Numbers the calendars of one epoch, and gathers the calls that fill in their rows. */
export class KernelCalendars {
  readonly rows: KernelCall[] = [];
  private readonly now: number;
  private readonly numbers = new Map<string, number>();
  private readonly byHours = new Map<Hours, number>();
  private readonly byWorkDays = new Map<Timetable, [number, number]>();
  private lastRelease: number | undefined;

  constructor(private readonly situation: Situation) {
    this.now = situation.state.now;
  }

  ofOpeningHours(hours: Hours): number {
    let number = this.byHours.get(hours);
    if (number === undefined) {
      const repeatsFrom = firstWithin(hours, this.usualFrom(hours));
      number = this.add(hours, repeatsFrom, (until) => periodsBetween(hours, this.now, until));
      this.byHours.set(hours, number);
    }
    return number;
  }

  /** One with a period for each working day, and one of its shifts, which is 0 if it is always on shift. */
  ofVehicle(vehicle: Vehicle): [workDays: number, shifts: number] {
    const timetable = workDaysOf(vehicle);
    let numbers = this.byWorkDays.get(timetable);
    if (!numbers) {
      const repeatsFrom = nextWorkDayStart(vehicle, firstWithin(timetable, this.usualFrom(timetable)));
      const shifts = (until: number): Period[][] => shiftsByDay(vehicle, this.now, until);
      const whole = (day: Period[]): Period[] => day.slice(-1).map(([, to]) => [day[0][0], to]);
      const isAhead = ([, to]: Period): boolean => to > this.now;
      numbers = [
        this.add(timetable, repeatsFrom, (until) => shifts(until).flatMap(whole).filter(isAhead)),
        shiftOf(vehicle) === ALL_DAY
          ? 0
          : this.add(timetable, repeatsFrom, (until) => shifts(until).flat().filter(isAhead)),
      ];
      this.byWorkDays.set(timetable, numbers);
    }
    return numbers;
  }

  /** The periods that `nextOccurrence` gives in turn, from the one that holds or follows a day before the epoch. */
  ofOccurrences(owner: Vehicle | Network, periods: readonly Period[]): number {
    const days = new Timetable({ calendar: "factories" in owner ? calendarOf(owner) : owner.calendar });
    const listed = (until: number): Period[] => {
      const found: Period[] = [];
      let period = nextOccurrence(owner, periods, this.now - DAY_SECONDS);
      for (; period[0] < until; period = nextOccurrence(owner, periods, period[1])) found.push(period);
      return found;
    };
    const usualFrom = this.usualFrom(days);
    const [repeatsFrom] = listed(usualFrom + 2 * DAY_SECONDS).findLast(([from]) => from >= usualFrom) as Period;
    return this.add(days, repeatsFrom, listed);
  }

  /** From when on no date and no change of the clocks disturbs the cycle, as far ahead as that is looked for. */
  private usualFrom(timetable: Timetable): number {
    const { now } = this;
    if (timetable.isCyclic) return now;
    this.lastRelease ??= this.situation.facts.pieces.reduce(
      (last, { readyAt = 0, deliverFrom = 0 }) => Math.max(last, readyAt, deliverFrom),
      0,
    );
    const today = Math.floor(now / DAY_SECONDS);
    let day = today + Math.ceil(this.lastRelease / DAY_SECONDS) + DAYS_AHEAD;
    while (day >= today - 3 && !timetable.isUnusual(day)) day--;
    return Math.max(now, (day + 3) * DAY_SECONDS);
  }

  /** `periodsUntil` gives those that start before a time. The cycle from `repeatsFrom` on must have one. */
  private add({ cycleDays }: Timetable, repeatsFrom: number, periodsUntil: (time: number) => Period[]): number {
    const cycleSeconds = cycleDays * DAY_SECONDS;
    const exact = periodsUntil(repeatsFrom + cycleSeconds).map((period) => later(period, -this.now));
    const cycleStart = (exact.find(([, to]) => to > repeatsFrom - this.now) as Period)[0];
    const cycleEnd = cycleStart + cycleSeconds;
    const periods = exact.flatMap(([from, to]): Period[] => (from < cycleEnd ? [[from, Math.min(to, cycleEnd)]] : []));
    const cycle = periods.filter(([from]) => from >= cycleStart);
    // The kernel folds later times into the second cycle, where each has a period before it and one after.
    for (const turns of [1, 2]) periods.push(...cycle.map((period) => later(period, turns * cycleSeconds)));

    const key = `${cycleSeconds} ${periods}`;
    const known = this.numbers.get(key);
    if (known !== undefined) return known;
    const { rows } = this;
    const number = rows.length + 1;
    this.numbers.set(key, number);
    rows.push(["setCalendar", number, periods.length, cycleEnd + cycleSeconds, cycleSeconds]);
    let secondsBefore = 0;
    for (const [from, to] of periods) {
      rows.push(["setPeriod", rows.length + 1, from, to, secondsBefore]);
      secondsBefore += to - from;
    }
    return number;
  }
}

/** The shifts of each working day, from that of `now` to the last that starts before `until`. One past midnight is whole. */
function shiftsByDay(vehicle: Vehicle, now: number, until: number): Period[][] {
  const days: Period[][] = [];
  for (let start = Math.max(workDayStart(vehicle, now), now - 2 * DAY_SECONDS); start < until; ) {
    const end = nextWorkDayStart(vehicle, start);
    const shifts: [number, number][] = [];
    for (const [from, to] of periodsBetween(shiftOf(vehicle), start, end)) {
      const last = shifts.at(-1);
      if (last?.[1] === from) last[1] = Math.min(to, end);
      else shifts.push([Math.max(from, start), Math.min(to, end)]);
    }
    days.push(shifts);
    start = end;
  }
  return days;
}
