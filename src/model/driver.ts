// A driver's hours: when a break or a daily rest is due, and what counts as one. Only time that the vehicle stands
// counts, whether it is parked or waits outside. Queuing and handling do not.
import type { Period } from "./field-kinds.js";
import { ALL_DAY, firstWithin, nextOccurrence, nextWorkDayStart, shiftOf } from "./hours.js";
import { HOUR_SECONDS } from "./limits.js";
import type { Vehicle } from "./vehicle.js";

/** The EU's, in Regulation 561/2006, articles 4, 6 and 7. */
export const EU_RULES = {
  breakAfterSeconds: 4.5 * HOUR_SECONDS,
  breakSeconds: 0.75 * HOUR_SECONDS,
  maxDrivingSeconds: 9 * HOUR_SECONDS,
  restSeconds: 11 * HOUR_SECONDS,
} as const;

/** So long ago that every break and rest has been had since. */
export const LONG_AGO = -(2 ** 28);

export interface Pause<Time = number> {
  readonly kind: "break" | "rest";
  readonly startsAt: Time;
  readonly endsAt: Time;
}

/** As of the end of its present leg or service. */
export interface DriverClocks {
  readonly drivenSinceBreakSeconds: number;
  readonly drivenSinceRestSeconds: number;
  /** When it last drove or was served. */
  readonly standsSince: number;
  /** It owes no break for a `breakWindow` that opens before this time. */
  readonly windowsKeptUntil: number;
}

/** A vehicle's rules with their defaults. A limit that it lacks is Infinity. */
export interface DrivingRules {
  readonly breakAfterSeconds: number;
  readonly breakSeconds: number;
  readonly maxDrivingSeconds: number;
  readonly restSeconds: number;
}

export function hasDrivingRules(vehicle: Vehicle): boolean {
  const { breakAfterSeconds, breakWindow, maxDrivingSeconds, restSeconds, nightsAway } = vehicle;
  return (
    (breakAfterSeconds ?? maxDrivingSeconds ?? restSeconds) !== undefined || Boolean(nightsAway || breakWindow?.length)
  );
}

export function drivingRulesOf(vehicle: Vehicle): DrivingRules {
  const { breakAfterSeconds = Infinity, breakSeconds = EU_RULES.breakSeconds, maxDrivingSeconds = Infinity } = vehicle;
  const needsRests = maxDrivingSeconds < Infinity || vehicle.nightsAway;
  const restSeconds = vehicle.restSeconds ?? (needsRests ? EU_RULES.restSeconds : Infinity);
  return { breakAfterSeconds, breakSeconds, maxDrivingSeconds, restSeconds };
}

export function restedDriver(now: number): DriverClocks {
  return { drivenSinceBreakSeconds: 0, drivenSinceRestSeconds: 0, standsSince: LONG_AGO, windowsKeptUntil: now };
}

/** `factory` is null on the road. */
export function mayRestAt({ nightsAway, endFactoryId }: Vehicle, factory: number | null): boolean {
  return nightsAway === true || (factory !== null && factory === (endFactoryId ?? factory));
}

/** When a vehicle that is parked until then sets out: within its shift, and in a new shift only after a whole rest. */
export function endOfParking(vehicle: Vehicle, standsSince: number, parksUntil: number): number {
  const shift = shiftOf(vehicle);
  const time = firstWithin(shift, Math.max(parksUntil, vehicle.tourStartSeconds ?? parksUntil));
  const restedAt = standsSince + drivingRulesOf(vehicle).restSeconds;
  if (shift === ALL_DAY || restedAt === Infinity || time >= restedAt) return time;
  return time < nextWorkDayStart(vehicle, standsSince) ? time : firstWithin(shift, restedAt);
}

/** Follows one driver's clocks. It is told what the vehicle does, in the order of time. */
export class Driver {
  readonly rules: DrivingRules;
  sinceBreak: number;
  sinceRest: number;
  standsSince: number;
  /** The next in which a break must start, with its end included. */
  window: Period;
  /** The first rule that was broken, in words. */
  breach: string | undefined;

  constructor(
    readonly vehicle: Vehicle,
    clocks: DriverClocks,
  ) {
    this.rules = drivingRulesOf(vehicle);
    this.sinceBreak = clocks.drivenSinceBreakSeconds;
    this.sinceRest = clocks.drivenSinceRestSeconds;
    this.standsSince = clocks.standsSince;
    this.window = this.windowFrom(clocks.windowsKeptUntil);
  }

  get clocks(): DriverClocks {
    const { sinceBreak, sinceRest, standsSince, window } = this;
    const windowsKeptUntil = window[0] < Infinity ? window[0] : 0;
    return { drivenSinceBreakSeconds: sinceBreak, drivenSinceRestSeconds: sinceRest, standsSince, windowsKeptUntil };
  }

  /** When the break that the window asks for is over, if the vehicle stays where it stands. */
  get windowBreakEndsAt(): number {
    return Math.max(this.standsSince, this.window[0]) + this.rules.breakSeconds;
  }

  /** `factory` is null on the road. */
  stand(until: number, factory: number | null): void {
    const { vehicle, rules, standsSince } = this;
    const isRest = until - standsSince >= rules.restSeconds;
    if (isRest || until - standsSince >= rules.breakSeconds) this.sinceBreak = 0;
    if (isRest && mayRestAt(vehicle, factory)) this.sinceRest = 0;
    // A driver whose day begins after the window has opened does not work through it.
    while (this.window[0] < until && (this.windowBreakEndsAt <= until || this.hasBeenOffSince(this.window[0])))
      this.passWindow();
  }

  drive(from: number, to: number): void {
    if (to <= from) return;
    const { breakAfterSeconds, maxDrivingSeconds } = this.rules;
    this.sinceBreak += to - from;
    this.sinceRest += to - from;
    if (this.sinceBreak > breakAfterSeconds)
      this.breach ??= `drive ${hours(this.sinceBreak)} without a break, above its break_after_seconds of ${hours(breakAfterSeconds)}`;
    if (this.sinceRest > maxDrivingSeconds)
      this.breach ??= `drive ${hours(this.sinceRest)} between daily rests, above its max_driving_seconds of ${hours(maxDrivingSeconds)}`;
    this.work(to);
  }

  /** It has been busy since it last stood. */
  work(until: number): void {
    this.standsSince = until;
    while (this.window[1] < until) {
      this.breach ??= `work through its break_window, which closes at ${this.window[1]} s, with no break`;
      this.passWindow();
    }
  }

  private hasBeenOffSince(time: number): boolean {
    return this.standsSince === LONG_AGO || nextWorkDayStart(this.vehicle, this.standsSince) <= time;
  }

  private passWindow(): void {
    this.window = this.windowFrom(this.window[0] + 1);
  }

  private windowFrom(time: number): Period {
    const { vehicle } = this;
    if (!vehicle.breakWindow?.length) return [Infinity, Infinity];
    const window = nextOccurrence(vehicle, vehicle.breakWindow, time);
    return window[0] >= time ? window : nextOccurrence(vehicle, vehicle.breakWindow, window[1]);
  }
}

/** As 9:05 h, rounded up so that an excess shows. */
function hours(seconds: number): string {
  const minutes = Math.ceil(seconds / 60);
  return `${Math.floor(minutes / 60)}:${String(minutes % 60).padStart(2, "0")} h`;
}
