// Opening hours and shifts by the clock on the wall, for the oracles. It imports only types, takes its time zones from
// `Intl`, and reads no notation: it knows the few that `randomPlantDay` draws.
import type { Factory, Vehicle } from "../../dist/model/instance.js";

const [HOUR, DAY] = [3600, 86_400];

type Calendar = Vehicle["calendar"];
/** In seconds from the midnight of its date, so that it may end after 86,400. */
type Period = readonly [from: number, to: number];

const hours = (from: number, to: number): Period => [from * HOUR, to * HOUR];

/** For a weekday and a date such as "03-29": its periods, or undefined if the notation does not name that day. */
export const WEEKS: Record<string, (weekday: string, date: string) => Period[] | undefined> = {
  "Mo-Fr 06:00-11:00,13:00-18:00; Sa 08:00-12:00": (weekday) =>
    weekday === "Su" ? undefined : weekday === "Sa" ? [hours(8, 12)] : [hours(6, 11), hours(13, 18)],
  "Fr-Mo 21:00-02:30": (weekday) => ("Fr Sa Su Mo".includes(weekday) ? [hours(21, 26.5)] : undefined),
  "Mo-Sa 05:00-20:00; Mar 29,Nov 01 off": (weekday, date) =>
    date === "03-29" || date === "11-01" ? [] : weekday === "Su" ? undefined : [hours(5, 20)],
  "02:15-09:00,10:00-19:00": () => [hours(2.25, 9), hours(10, 19)],
};
const WEEKDAYS: Record<string, string> = { "Mo-Sa": "Mo Tu We Th Fr Sa", "Th-Sa,Mo": "Th Fr Sa Mo" };

function cached<Key, Value>(find: (key: Key) => Value): (key: Key) => Value {
  const values = new Map<Key, Value>();
  return (key) => values.get(key) ?? (values.set(key, find(key)).get(key) as Value);
}

const offsetsOf = cached((calendar: Calendar): ((hour: number) => number) => {
  const format = new Intl.DateTimeFormat("sv", {
    timeZone: calendar?.timeZone,
    dateStyle: "short",
    timeStyle: "medium",
  });
  const offsetAt = (moment: number): number => Date.parse(`${format.format(moment).replace(" ", "T")}Z`) - moment;
  const midnight = Date.parse(calendar?.firstDay as string);
  const zero = midnight - offsetAt(midnight - offsetAt(midnight));
  return cached((hour: number) => (offsetAt(zero + 1000 * HOUR * hour) - offsetAt(zero)) / 1000);
});

/** Seconds on the wall clock since the first midnight. It stands still in the second run of an hour. */
export function localAt(calendar: Calendar, time: number): number {
  if (!calendar?.timeZone || !Number.isFinite(time)) return time;
  const [offsetIn, hour] = [offsetsOf(calendar), Math.floor(time / HOUR)];
  return Math.max(time + offsetIn(hour), hour * HOUR - 1 + offsetIn(hour - 1));
}

/** The first moment at which the wall clock has reached `local`. */
export function timeAt(calendar: Calendar, local: number): number {
  let [before, reached] = [local - 2 * HOUR, local + 2 * HOUR];
  while (reached - before > 1) {
    const middle = Math.floor((before + reached) / 2);
    if (localAt(calendar, middle) >= local) reached = middle;
    else before = middle;
  }
  return reached;
}

/** By date, counted from the first. */
const periodsOf = cached((record: Factory & Vehicle): ((day: number) => Period[]) => {
  const { opens: from = record.shiftStart, closes: to = record.shiftEnd, calendar } = record;
  const { openDays: days = record.workDays, hours: notation = record.shifts } = record;
  const [start, end] = [from ?? 0, to ?? DAY];
  const hasUsual = (from ?? to ?? days) !== undefined || notation === undefined;
  return cached((day: number): Period[] => {
    const date = new Date(Date.parse(calendar?.firstDay ?? "2000-01-01") + 1000 * DAY * day);
    const weekday = date.toUTCString().slice(0, 2);
    const isUsual = hasUsual && (days === undefined || WEEKDAYS[days].includes(weekday));
    const named = notation === undefined ? undefined : WEEKS[notation](weekday, date.toISOString().slice(5, 10));
    return named ?? (isUsual ? [[start, end > start ? end : end + DAY]] : []);
  });
});

/** By record: its last answer, which holds from `from` until `to`. The oracle asks in every second. */
const lastAnswerOf = cached((_record: Factory | Vehicle) => ({ from: 0, to: 0, isIn: false }));

/** Whether the factory is open, but for its breaks, or the vehicle on shift. */
export function isInHours(record: Factory | Vehicle, time: number): boolean {
  const last = lastAnswerOf(record);
  if (last.from <= time && time < last.to) return last.isIn;
  const local = localAt(record.calendar, time);
  const today = Math.floor(local / DAY);
  const periods = [today - 1, today].flatMap((day) =>
    periodsOf(record as Factory & Vehicle)(day).map(([from, to]) => [day * DAY + from, day * DAY + to]),
  );
  const nextChange = Math.min((today + 1) * DAY, ...periods.flat().filter((end) => end > local));
  const isIn = periods.some(([from, to]) => from <= local && local < to);
  return Object.assign(last, { from: time, to: timeAt(record.calendar, nextChange), isIn }).isIn;
}

/** The last date whose first shift has started. */
export function workDayOf(vehicle: Vehicle, time: number): number {
  if (!Number.isFinite(time)) return time;
  const [periodsOn, local] = [periodsOf(vehicle as Factory & Vehicle), localAt(vehicle.calendar, time)];
  let day = Math.floor(local / DAY);
  while (day * DAY + (periodsOn(day)[0]?.[0] ?? Infinity) > local) day--;
  return day;
}

/** The first of a vehicle's break windows that opens after `time`. */
export function breakWindowAfter({ breakWindow = [], calendar }: Vehicle, time: number): Period {
  let first: Period = [Infinity, Infinity];
  for (const [from, to] of breakWindow) {
    for (let midnight = DAY * (Math.floor(time / DAY) - 1); ; midnight += DAY) {
      const opensAt = timeAt(calendar, midnight + from);
      const closesAt = timeAt(calendar, midnight + to + (to > from ? 0 : DAY));
      if (opensAt <= time || closesAt === opensAt) continue;
      if (opensAt < first[0]) first = [opensAt, closesAt];
      break;
    }
  }
  return first;
}
