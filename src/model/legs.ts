// How a vehicle drives a leg. Its driver pauses only when a rule asks for it, so no plan can skip a break.
import { type Driver, endOfParking, mayRestAt, type Pause } from "./driver.js";
import { ALL_DAY, firstWithin, isWithin, nextWorkDayStart, shiftOf, withinUntil } from "./hours.js";
import type { Network } from "./instance.js";
import { arrivalAfter, LEFT_BY_ROUNDING, trafficAt } from "./travel.js";

export interface Leg {
  readonly arrivesAt: number;
  readonly drivingSeconds: number;
  readonly pauses: readonly Pause[];
}

export interface Trip {
  /** Null if the vehicle is on the road already. */
  readonly from: number | null;
  readonly setsOutAt: number;
  /** Of driving in free traffic. */
  readonly seconds: number;
  /** The earliest deadline at its end. A driver who may stay out works overtime only to keep that. */
  readonly dueBy: number;
}

/** Moves the driver, if there is one, to the leg's end. */
export function driveLeg(network: Network, driver: Driver | undefined, { from, setsOutAt, seconds, dueBy }: Trip): Leg {
  if (!driver || seconds === 0) {
    const arrivesAt = arrivalAfter(network, setsOutAt, seconds);
    return { arrivesAt, drivingSeconds: arrivesAt - setsOutAt, pauses: [] };
  }
  const { vehicle, rules } = driver;
  const shift = shiftOf(vehicle);
  const pauses: Pause[] = [];
  let [time, left, drivingSeconds, place] = [setsOutAt, seconds, 0, from];
  let stopsForTheNight = vehicle.nightsAway === true && shift !== ALL_DAY;
  driver.stand(time, place);
  while (left > LEFT_BY_ROUNDING) {
    const pause = pauseDue(driver);
    if (pause) {
      pauses.push(pause);
      time = pause.endsAt;
      driver.stand(time, place);
      continue;
    }
    const { factor, until } = trafficAt(network, time);
    const stopsAt = Math.min(
      until,
      time + Math.ceil(left * factor - LEFT_BY_ROUNDING),
      time + rules.breakAfterSeconds - driver.sinceBreak,
      driver.window[1],
      vehicle.nightsAway ? time + rules.maxDrivingSeconds - driver.sinceRest : Infinity,
      stopsForTheNight ? withinUntil(shift, time) : Infinity,
    );
    driver.drive(time, stopsAt);
    drivingSeconds += stopsAt - time;
    [time, left, place] = [stopsAt, left - (stopsAt - time) / factor, null];
  }
  return { arrivesAt: time, drivingSeconds, pauses };

  function pauseDue({ sinceBreak, sinceRest, standsSince, window, windowBreakEndsAt }: Driver): Pause | undefined {
    const pause = (kind: Pause["kind"], endsAt: number): Pause => ({ kind, startsAt: time, endsAt });
    // One who cannot rest on the way does so before a leg that would be too much.
    const ahead = vehicle.nightsAway ? 1 : arrivalAfter(network, time, left) - time;
    if (sinceRest > 0 && sinceRest + ahead > rules.maxDrivingSeconds && mayRestAt(vehicle, place))
      return pause("rest", firstWithin(shift, standsSince + rules.restSeconds));
    if (stopsForTheNight && !isWithin(shift, time)) {
      const endsAt = endOfParking(vehicle, standsSince, time);
      const isNight = endsAt >= nextWorkDayStart(vehicle, standsSince);
      if (dueBy >= endsAt + Math.ceil(left - LEFT_BY_ROUNDING)) return pause(isNight ? "rest" : "break", endsAt);
      stopsForTheNight = false;
    }
    if (sinceBreak >= rules.breakAfterSeconds) return pause("break", standsSince + rules.breakSeconds);
    return time >= window[1] ? pause("break", windowBreakEndsAt) : undefined;
  }
}

/** A driver whose break window would close during the service takes the break first. Returns when it joins the queue. */
export function joiningAfterBreak(
  driver: Driver,
  factory: number,
  serviceSeconds: number,
  mayStartAt: (time: number) => number,
  arrivesAt: number,
): number {
  let joinsAt = mayStartAt(arrivesAt);
  driver.stand(joinsAt, factory);
  if (joinsAt + serviceSeconds > driver.window[1]) {
    joinsAt = mayStartAt(driver.windowBreakEndsAt);
    driver.stand(joinsAt, factory);
  }
  return joinsAt;
}
