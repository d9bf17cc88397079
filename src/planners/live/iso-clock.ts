// Between ISO 8601 times and seconds after a first midnight.
import { type Calendar, isoDate } from "../../model/calendar.js";
import { DAY_SECONDS, LATEST_SECONDS } from "../../model/limits.js";
import { offsetIn, type Zone, zoneNamed } from "../../model/time-zone.js";

/** After so many, time 0 moves on with each day, so that a dispatcher can run for ever. */
const MOST_DAYS_COUNTED = 1000;

/**
 * Time 0 is a midnight on the clock as it goes at `now`, so that opening hours and shifts fall at their local times.
 * It moves when the clocks change, and otherwise stays where it was.
 */
export class IsoClock {
  /** In Unix seconds. */
  readonly timeZero: number;
  readonly calendar: Calendar;
  private readonly zone: Zone;
  private readonly form: "utc" | "offset" | "local";

  /** Whether `now` is a local time in the second run of an hour that comes twice. */
  private isSecondRun = false;

  /** Without a `timeZone`, the offset that `now` is written in holds at all times. */
  constructor(now: string, timeZone: string | undefined, last: { readonly timeZero?: number; readonly now: number }) {
    const written = offsetIn(now)?.seconds;
    this.zone = timeZone === undefined ? () => written ?? 0 : zoneNamed(timeZone);
    this.form = written === undefined ? "local" : now.endsWith("Z") ? "utc" : "offset";
    this.isSecondRun = this.unixOf(now) < (last.timeZero ?? -Infinity) + last.now;
    const unixNow = this.unixOf(now);
    const offset = this.zone(unixNow);
    const today = Math.floor((unixNow + offset) / DAY_SECONDS);
    const lastFirstDay = Math.round(((last.timeZero ?? Infinity) + offset) / DAY_SECONDS);
    const firstDay = Math.max(today - MOST_DAYS_COUNTED, Math.min(today, lastFirstDay));
    this.timeZero = firstDay * DAY_SECONDS - offset;
    this.calendar = { firstDay: isoDate(firstDay), timeZone, zoneSeconds: offset };
  }

  /** A time beyond all plans, such as the year 9999 for "never", becomes the nearest that the kernel can hold. */
  read(text: string): number {
    return Math.max(-LATEST_SECONDS, Math.min(LATEST_SECONDS, this.unixOf(text) - this.timeZero));
  }

  /** In the form of `now`. */
  write(seconds: number): string {
    const unixSeconds = this.timeZero + seconds;
    const offset = this.form === "utc" ? 0 : this.zone(unixSeconds);
    const local = new Date((unixSeconds + offset) * 1000).toISOString().slice(0, -".000Z".length);
    if (this.form !== "offset") return this.form === "utc" ? `${local}Z` : local;
    const digits = (value: number): string => String(Math.floor(value)).padStart(2, "0");
    const minutes = Math.abs(offset) / 60;
    return `${local}${offset < 0 ? "-" : "+"}${digits(minutes / 60)}:${digits(minutes % 60)}`;
  }

  /** A local time that comes twice is taken in the run of `now`, and one that is skipped as if the clocks had not changed. */
  private unixOf(text: string): number {
    const offset = offsetIn(text);
    const local = Math.round(Date.parse(`${text.slice(0, offset?.index)}Z`) / 1000);
    if (offset) return local - offset.seconds;
    const [before, after] = [this.zone(local - DAY_SECONDS), this.zone(local + DAY_SECONDS)];
    const mayBeAfter = this.isSecondRun || this.zone(local - before) !== before;
    return local - (mayBeAfter && this.zone(local - after) === after ? after : before);
  }
}
