// Between ISO 8601 times and seconds after a first midnight.
import { InputError } from "../../model/errors.js";
import { DAY_SECONDS, HOUR_SECONDS, LATEST_SECONDS } from "../../model/limits.js";
import { quotedText } from "../../text/shown.js";

/** Seconds ahead of UTC at a Unix time. */
export type Zone = (unixSeconds: number) => number;

const OFFSET = /(?:Z|([+-])(\d\d):(\d\d)(?::\d\d)?)$/;
/** Clocks change only on a quarter of an hour. */
const ZONE_STEP_SECONDS = 900;
const MOST_STEPS_KEPT = 10_000;
/** After so many, time 0 moves on with each day, so that a dispatcher can run for ever. */
const MOST_DAYS_COUNTED = 1000;

/** Undefined for a local time. */
function offsetIn(text: string): number | undefined {
  const [written, sign, hours = 0, minutes = 0] = OFFSET.exec(text) ?? [];
  if (written === undefined) return undefined;
  return (sign === "-" ? -1 : 1) * (Number(hours) * HOUR_SECONDS + Number(minutes) * 60);
}

export function zoneNamed(timeZone: unknown): Zone {
  const format = offsetFormat(timeZone);
  // Asking takes many times as long as writing a time.
  const offsets = new Map<number, number>();
  return (unixSeconds) => {
    const step = Math.floor(unixSeconds / ZONE_STEP_SECONDS);
    if (offsets.size > MOST_STEPS_KEPT) offsets.clear();
    const offset = offsets.get(step) ?? offsetIn(format.format(step * ZONE_STEP_SECONDS * 1000)) ?? 0;
    offsets.set(step, offset);
    return offset;
  };
}

function offsetFormat(timeZone: unknown): Intl.DateTimeFormat {
  try {
    if (typeof timeZone === "string") return new Intl.DateTimeFormat("en-US", { timeZone, timeZoneName: "longOffset" });
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
  }
  throw new InputError(`timeZone is ${quotedText(String(timeZone))}; expected a name such as Europe/Budapest`);
}

/**
 * Time 0 is a midnight on the clock as it goes at `now`, so that opening hours and shifts fall at their local times.
 * It moves when the clocks change, and otherwise stays where it was.
 */
export class IsoClock {
  /** In Unix seconds. */
  readonly timeZero: number;
  private readonly zone: Zone;
  private readonly form: "utc" | "offset" | "local";

  /** Whether `now` is a local time in the second run of an hour that comes twice. */
  private isSecondRun = false;

  /** Without a `zone`, the offset that `now` is written in holds at all times. */
  constructor(now: string, zone: Zone | undefined, last: { readonly timeZero?: number; readonly now: number }) {
    const written = offsetIn(now);
    this.zone = zone ?? (() => written ?? 0);
    this.form = written === undefined ? "local" : now.endsWith("Z") ? "utc" : "offset";
    this.isSecondRun = this.unixOf(now) < (last.timeZero ?? -Infinity) + last.now;
    const unixNow = this.unixOf(now);
    const offset = this.zone(unixNow);
    const today = Math.floor((unixNow + offset) / DAY_SECONDS);
    const lastFirstDay = Math.round(((last.timeZero ?? Infinity) + offset) / DAY_SECONDS);
    const firstDay = Math.max(today - MOST_DAYS_COUNTED, Math.min(today, lastFirstDay));
    this.timeZero = firstDay * DAY_SECONDS - offset;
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
    if (OFFSET.test(text)) return Math.round(Date.parse(text) / 1000);
    const local = Math.round(Date.parse(`${text}Z`) / 1000);
    const [before, after] = [this.zone(local - DAY_SECONDS), this.zone(local + DAY_SECONDS)];
    const mayBeAfter = this.isSecondRun || this.zone(local - before) !== before;
    return local - (mayBeAfter && this.zone(local - after) === after ? after : before);
  }
}
