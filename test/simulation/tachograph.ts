// A driver's hours and a drive, counted one second after another. It is part of the simulator's oracle, and so imports
// nothing but types from it.
import type { Pause } from "../../dist/model/driver.js";
import type { Network, Vehicle } from "../../dist/model/instance.js";
import { breakWindowAfter, isInHours, localAt, workDayOf } from "../support/local-hours.js";

export const DAY = 86_400;

export function isBetween(from: number, to: number, time: number): boolean {
  const clock = time % DAY;
  return from < to ? from <= clock && clock < to : clock >= from || clock < to;
}

export const isOnShift: (vehicle: Vehicle, time: number) => boolean = isInHours;

const hasShift = ({ shiftStart = 0, shiftEnd = DAY, shifts, workDays }: Vehicle) =>
  shiftStart % DAY !== shiftEnd % DAY || (shifts ?? workDays) !== undefined;

export function firstSecond(from: number, isRight: (time: number) => boolean): number {
  let time = from;
  while (!isRight(time)) time++;
  return time;
}

export class Tachograph {
  sinceBreak = 0;
  sinceRest = 0;
  /** The end of the last second of work. */
  workedUntil = -Infinity;
  /** The columns whose rules were broken. */
  breaches: readonly string[] = [];
  /** The next break window that has had no break, and the seconds that the vehicle has stood on end since it opened. */
  window = { opensAt: Infinity, closesAt: Infinity };
  private stoodInWindow = 0;
  readonly breakAfter: number;
  readonly breakSeconds: number;
  readonly maxDriving: number;
  readonly restSeconds: number;

  constructor(readonly vehicle: Vehicle) {
    this.breakAfter = vehicle.breakAfterSeconds ?? Infinity;
    this.breakSeconds = vehicle.breakSeconds ?? 45 * 60;
    this.maxDriving = vehicle.maxDrivingSeconds ?? Infinity;
    this.restSeconds = vehicle.restSeconds ?? (vehicle.maxDrivingSeconds || vehicle.nightsAway ? 11 * 3600 : Infinity);
    this.awaitWindowAfter(-1);
  }

  copy(): Tachograph {
    return Object.assign(new Tachograph(this.vehicle), this);
  }

  /** `place` is undefined on the road. */
  mayRestAt(place: number | undefined): boolean {
    const { nightsAway, endFactoryId } = this.vehicle;
    return Boolean(nightsAway) || (place !== undefined && (endFactoryId === undefined || endFactoryId === place));
  }

  isRestedAt(time: number): boolean {
    return this.restSeconds === Infinity || time - this.workedUntil >= this.restSeconds;
  }

  /** For a parked vehicle. A new shift begins only after a whole rest. */
  maySetOutAt(time: number): boolean {
    const { vehicle } = this;
    if (!isOnShift(vehicle, time)) return false;
    return !hasShift(vehicle) || this.isRestedAt(time) || this.hasWorkedOnDayOf(time);
  }

  /** Each of these three counts the second that begins at `time`. */
  stand(time: number, place: number | undefined): void {
    const stood = time + 1 - this.workedUntil;
    if (stood >= this.breakSeconds || stood >= this.restSeconds) this.sinceBreak = 0;
    if (stood >= this.restSeconds && this.mayRestAt(place)) this.sinceRest = 0;
    const { opensAt } = this.window;
    if (time < opensAt) return;
    if (++this.stoodInWindow >= this.breakSeconds || !this.hasWorkedOnDayOf(opensAt)) this.awaitWindowAfter(opensAt);
  }

  drive(time: number): void {
    if (++this.sinceBreak > this.breakAfter) this.note("break_after_seconds");
    if (++this.sinceRest > this.maxDriving) this.note("max_driving_seconds");
    this.work(time);
  }

  work(time: number): void {
    this.interrupt(time + 1);
    if (time < this.window.closesAt) return;
    this.note("break_window");
    this.awaitWindowAfter(this.window.opensAt);
  }

  /** Even a service that takes no time ends a break. */
  interrupt(time: number): void {
    this.workedUntil = time;
    this.stoodInWindow = 0;
  }

  note(column: string): void {
    if (!this.breaches.includes(column)) this.breaches = [...this.breaches, column];
  }

  private hasWorkedOnDayOf(time: number): boolean {
    return workDayOf(this.vehicle, this.workedUntil) >= workDayOf(this.vehicle, time);
  }

  private awaitWindowAfter(time: number): void {
    this.stoodInWindow = 0;
    const [opensAt, closesAt] = breakWindowAfter(this.vehicle, time);
    this.window = { opensAt, closesAt };
  }
}

/** One leg. Its driver pauses only when a rule asks for it. */
export class Drive {
  drivingSeconds = 0;
  readonly pauses: Pause[] = [];
  /** In seconds of free traffic. */
  private left: number;
  private pausesUntil = 0;
  private worksOvertime = false;

  constructor(
    private readonly network: Network,
    private readonly tachograph: Tachograph,
    private readonly origin: number,
    usualSeconds: number,
    private readonly dueBy: number,
  ) {
    this.left = Math.round(usualSeconds / (tachograph.vehicle.speedFactor ?? 1));
  }

  get isOver(): boolean {
    return this.left < 1e-6;
  }

  /** Returns whether the vehicle moves in the second that begins at `time`. */
  pass(time: number): boolean {
    const pause = time >= this.pausesUntil && this.pauseAt(time);
    if (pause) {
      this.pauses.push({ kind: pause[0], startsAt: time, endsAt: pause[1] });
      this.pausesUntil = pause[1];
    }
    if (time < this.pausesUntil) {
      this.tachograph.stand(time, this.place);
      return false;
    }
    this.tachograph.drive(time);
    this.drivingSeconds++;
    this.left -= this.progressAt(time);
    return true;
  }

  private get place(): number | undefined {
    return this.drivingSeconds === 0 ? this.origin : undefined;
  }

  private progressAt(time: number): number {
    const local = localAt(this.tachograph.vehicle.calendar, time);
    for (const { from, to, factor } of this.network.traffic ?? []) if (isBetween(from, to, local)) return 1 / factor;
    return 1;
  }

  private pauseAt(time: number): [kind: Pause["kind"], endsAt: number] | undefined {
    const { tachograph } = this;
    const { vehicle, workedUntil, breakSeconds, window } = tachograph;
    if (this.needsRestAt(time))
      return ["rest", firstSecond(time, (end) => tachograph.isRestedAt(end) && isOnShift(vehicle, end))];
    if (vehicle.nightsAway && !this.worksOvertime && !isOnShift(vehicle, time)) {
      const morning = firstSecond(time, (end) => tachograph.maySetOutAt(end));
      const kind = workDayOf(vehicle, morning) > workDayOf(vehicle, workedUntil) ? "rest" : "break";
      if (morning + this.left - 1e-6 <= this.dueBy) return [kind, morning];
      this.worksOvertime = true;
    }
    if (tachograph.sinceBreak >= tachograph.breakAfter) return ["break", workedUntil + breakSeconds];
    return time >= window.closesAt ? ["break", Math.max(workedUntil, window.opensAt) + breakSeconds] : undefined;
  }

  /** One who may not rest on the road looks ahead to the end of the leg. */
  private needsRestAt(time: number): boolean {
    const { vehicle, sinceRest, maxDriving } = this.tachograph;
    if (vehicle.nightsAway) return sinceRest >= maxDriving;
    if (sinceRest === 0 || maxDriving === Infinity || !this.tachograph.mayRestAt(this.place)) return false;
    let end = time;
    for (let { left } = this; left >= 1e-6; end++) left -= this.progressAt(end);
    return sinceRest + end - time > maxDriving;
  }
}
