// How the events of a day bear on one vehicle. Its journey asks in the order of time, and each event counts once.

import { type DayEvent, type EventKind, finalBreakdowns, isFinalBreakdown } from "../model/events.js";
import { type Factory, UNLIMITED_PORTS } from "../model/factory.js";
import { firstWithin, shiftOf } from "../model/hours.js";
import type { Leg } from "../model/legs.js";
import { handlesNothing, type Stop } from "../model/state.js";
import type { Vehicle } from "../model/vehicle.js";

/** Drives the leg as planned, or else with so many seconds of driving. A probe leaves the driver as they were. */
export type Drive = (drivingSeconds: number | undefined, isProbe: boolean) => Leg;

/** When a vehicle that the event finds standing can move again. A delay counts from the start of its shift. */
export function standsUntil(vehicle: Vehicle, { at, until, seconds = 0 }: DayEvent): number {
  return until ?? firstWithin(shiftOf(vehicle), at) + seconds;
}

export function holdsUp(event: DayEvent): boolean {
  return event.kind === "delay" || (event.kind === "breakdown" && !isFinalBreakdown(event));
}

export class Setbacks {
  /** From then on it does nothing. */
  readonly lostAt: number;
  private readonly events: readonly DayEvent[];
  private pending: DayEvent[];
  private stopsWithWork = 0;

  constructor(
    private readonly vehicle: Vehicle,
    private readonly factories: readonly Factory[],
    all: readonly DayEvent[],
  ) {
    this.events = all.filter(({ vehicleId }) => vehicleId === vehicle.id);
    this.pending = this.events.filter(holdsUp).sort((a, b) => a.at - b.at);
    this.lostAt = finalBreakdowns(this.events).get(vehicle.id)?.at ?? Infinity;
  }

  /** When a standing vehicle goes on, that meant to at `time`. */
  afterStandstill(time: number): number {
    let end = time;
    while (this.pending[0]?.at <= end) end = Math.max(end, standsUntil(this.vehicle, this.pending.shift() as DayEvent));
    return end;
  }

  /** For the next stop with work. A real departure tells that it was there in time for its service. */
  realArrival(stop: Stop, plannedAt: number, serviceSeconds: number): number | undefined {
    const latest = (this.realTime("left", stop) ?? Infinity) - serviceSeconds;
    return this.realTime("arrived", stop) ?? (latest < plannedAt ? latest : undefined);
  }

  /** A delay on the road is time at the wheel, and a repair is a pause. */
  leg(drive: Drive, realArrival: number | undefined): Leg {
    const planned = drive(undefined, true);
    const met: DayEvent[] = [];
    let [delay, repair] = [0, 0];
    while (this.pending[0]?.at < planned.arrivesAt + delay + repair) {
      const event = this.pending.shift() as DayEvent;
      met.push(event);
      if (event.until === undefined) delay += event.seconds ?? 0;
      else repair += event.until - event.at;
    }
    const withRepairs = (leg: Leg): Leg => met.filter(({ until }) => until !== undefined).reduce(withRepair, leg);
    if (delay === 0 && realArrival === undefined) return withRepairs(drive(undefined, false));
    let seconds = planned.drivingSeconds + delay;
    // The second round allows for a break that the first has brought on or saved.
    for (let round = 0; round < 2 && realArrival !== undefined; round++)
      seconds = Math.max(1, seconds + realArrival - withRepairs(drive(seconds, true)).arrivesAt);
    return withRepairs(drive(seconds, false));
  }

  /** A delay in the queue or at the door keeps the door. */
  endOfService(stop: Stop, startsAt: number, plannedEnd: number): number {
    let end = plannedEnd;
    this.pending = this.pending.filter(({ at, until, seconds = 0 }) => {
      if (at >= end || until !== undefined) return true;
      end += seconds;
      return false;
    });
    if (handlesNothing(stop)) return end;
    const leftAt = this.realTime("left", stop);
    this.stopsWithWork++;
    return Math.max(startsAt, leftAt ?? end);
  }

  private realTime(kind: EventKind, { factory }: Stop): number | undefined {
    const { id } = this.factories[factory];
    return this.events.findLast(
      (event) => event.kind === kind && event.stopsBefore === this.stopsWithWork && event.factoryId === id,
    )?.at;
  }
}

/** It lengthens a pause in which it falls. */
function withRepair({ arrivesAt, drivingSeconds, pauses }: Leg, { at, until = at }: DayEvent): Leg {
  const startsAt = Math.min(arrivesAt, pauses.find((pause) => pause.startsAt <= at && at < pause.endsAt)?.endsAt ?? at);
  const lost = until - startsAt;
  if (lost <= 0) return { arrivesAt, drivingSeconds, pauses };
  const later = pauses
    .filter((pause) => pause.startsAt >= startsAt)
    .map((pause) => ({ ...pause, startsAt: pause.startsAt + lost, endsAt: pause.endsAt + lost }));
  const earlier = pauses.slice(0, pauses.length - later.length);
  return {
    arrivesAt: arrivesAt + lost,
    drivingSeconds,
    pauses: [...earlier, { kind: "break", startsAt, endsAt: until }, ...later],
  };
}

/** A factory with no port in use is as good as closed. Returns the first moment from `time` on at which it has one. */
export function reopensAt(events: readonly DayEvent[], { id, ports: all }: Factory, time: number): number {
  const closures = events.filter(
    ({ kind, factoryId, at, until = at }) => kind === "closed" && factoryId === id && at <= time && time < until,
  );
  if (closures.reduce((sum, { ports = all }) => sum + ports, 0) < all) return time;
  return reopensAt(events, { id, ports: all }, Math.min(...closures.map(({ until = time }) => until)));
}

/** How many ports a closure takes from the queue. An open yard has none to take: it is only shut, or not. */
export function closedPortsOf({ ports = Infinity }: DayEvent, factory: Factory): number {
  return factory.ports === UNLIMITED_PORTS ? 0 : Math.min(ports, factory.ports);
}
