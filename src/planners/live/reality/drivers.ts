// From what a snapshot says of a driver now, to the clocks at the end of the vehicle's present leg or service.
import type { LiveDestination, LiveVehicle } from "../../../formats/json/snapshot.js";
import { Driver, drivingRulesOf, LONG_AGO, type Pause } from "../../../model/driver.js";
import type { Network, Vehicle } from "../../../model/instance.js";
import { driveLeg } from "../../../model/legs.js";
import { DAY_SECONDS } from "../../../model/limits.js";

/** `leavesAt` is the end of its service, or the present. */
export function driverAtFactory(given: LiveVehicle, vehicle: Vehicle, now: number, leavesAt: number): Driver {
  const driver = driverNow(given, vehicle, now, given.standsSince ?? presumedStandstill(given, now));
  if (leavesAt > now) driver.standsSince = leavesAt;
  return driver;
}

/** A driver who has not driven is rested. Any other has stood for no longer than the snapshot shows. */
function presumedStandstill(given: LiveVehicle, now: number): number {
  if (given.isWaiting) return given.arrivedAt ?? now;
  return given.drivenSinceBreakSeconds || given.drivenSinceRestSeconds ? (given.leavesAt ?? now) : LONG_AGO;
}

function driverNow(given: LiveVehicle, vehicle: Vehicle, now: number, standsSince: number): Driver {
  const { drivenSinceBreakSeconds = 0, drivenSinceRestSeconds = drivenSinceBreakSeconds, breakEndedAt } = given;
  // A break keeps the windows that had opened when its last `breakSeconds` began. One break makes up for all that were missed.
  const keptUntil =
    breakEndedAt === undefined ? now : Math.min(breakEndedAt, now) - drivingRulesOf(vehicle).breakSeconds + 1;
  return new Driver(vehicle, {
    drivenSinceBreakSeconds: Math.round(drivenSinceBreakSeconds),
    drivenSinceRestSeconds: Math.round(drivenSinceRestSeconds),
    standsSince: Math.round(Math.max(LONG_AGO, Math.min(standsSince, now))),
    windowsKeptUntil: Math.round(Math.max(keptUntil, now - DAY_SECONDS)),
  });
}

export interface RestOfLeg {
  /** As it arrives. */
  readonly driver: Driver;
  readonly arrivesAt: number;
  /** Those that are not over yet. */
  readonly pauses: readonly Pause[];
}

/**
 * All the time until the destination's arrival is driving, but for the pauses that it holds. Any further pause that falls
 * due puts the arrival off, or takes the place of the next one held.
 */
export function restOfLeg(
  given: LiveVehicle,
  destination: LiveDestination,
  vehicle: Vehicle,
  network: Network,
  now: number,
): RestOfLeg {
  const expectedAt = Math.max(Math.round(destination.arrivesAt), now);
  const held = pausesAhead(destination, now, expectedAt);
  const driver = driverNow(given, vehicle, now, given.standsSince ?? held[0]?.startsAt ?? now);
  const pauses: Pause[] = [];
  let [time, plannedTime] = [now, now];
  // The expected arrival has allowed for the traffic, and for any night that the driver means to stop for.
  const clearRoads = { ...network, traffic: [] };
  function driveUntil(plannedEnd: number): readonly Pause[] {
    const seconds = Math.max(0, plannedEnd - plannedTime);
    const leg = driveLeg(clearRoads, driver, { from: null, setsOutAt: time, seconds, dueBy: -Infinity });
    pauses.push(...leg.pauses);
    time = leg.arrivesAt;
    return leg.pauses;
  }
  for (const { kind, startsAt, endsAt } of held) {
    const isTaken = driveUntil(startsAt).some((taken) => taken.kind === kind || taken.kind === "rest");
    plannedTime = endsAt;
    if (isTaken) continue;
    const { restSeconds } = driver.rules;
    const wholeAt = kind === "rest" && restSeconds < Infinity ? driver.standsSince + restSeconds : -Infinity;
    const pause = {
      kind,
      startsAt: startsAt < now ? startsAt : time,
      endsAt: Math.max(time + endsAt - Math.max(startsAt, now), wholeAt),
    };
    pauses.push(pause);
    time = pause.endsAt;
    // A plan holds a rest only where the vehicle may take it.
    driver.stand(time, kind === "rest" ? (vehicle.endFactoryId ?? vehicle.startFactory) : null);
  }
  driveUntil(expectedAt);
  return { driver, arrivesAt: time, pauses };
}

/** In order, apart from each other, and cut off at the arrival, which may have been brought forward. */
function pausesAhead({ pauses = [] }: LiveDestination, now: number, arrivesAt: number): Pause[] {
  const ahead: Pause[] = [];
  for (const pause of pauses.toSorted((a, b) => a.startsAt - b.startsAt)) {
    const startsAt = Math.max(Math.round(pause.startsAt), ahead.at(-1)?.endsAt ?? 0);
    const endsAt = Math.min(Math.round(pause.endsAt), arrivesAt);
    if (endsAt > Math.max(startsAt, now)) ahead.push({ kind: pause.kind, startsAt, endsAt });
  }
  return ahead;
}
