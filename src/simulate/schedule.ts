import { followsCompetition } from "../model/competition-day.js";
import { Driver, endOfParking, LONG_AGO } from "../model/driver.js";
import type { DayEvent } from "../model/events.js";
import { shiftEndAt } from "../model/hours.js";
import { travelSeconds } from "../model/instance.js";
import { driveLeg, joiningAfterBreak, type Leg } from "../model/legs.js";
import {
  driverOf,
  dueByOf,
  handlesNothing,
  mayLeaveAt,
  mayStartAt,
  type Plan,
  passesBy,
  type State,
  type Stop,
  serviceSeconds,
  tieOrder,
  type VehicleState,
  type Visit,
  type Way,
} from "../model/state.js";
import { legWithBreaks, makesTour } from "../model/tours.js";
import { freeSeconds, longestSeconds } from "../model/travel.js";
import { handlingFactor, travelFactor } from "./luck.js";
import { closedPortsOf, type Drive, reopensAt, Setbacks } from "./setbacks.js";
import { Timeline } from "./timeline.js";

/** With no time left in its shift for these, a pickup and a delivery, an idle vehicle has no reason to stay out. */
const DOCKINGS_OF_A_JOB = 2;

/**
 * The times of every stop of a valid plan, if it is played to its end. Parking in place makes no visit. A vehicle with
 * an end factory makes one more, in time for the end of its shift.
 */
export function schedule(state: State, plan: Plan): Visit[][] {
  return play(state, plan, false, Infinity);
}

/** As `schedule`, but with no order to come, each vehicle goes to its end factory as soon as it can. */
export function scheduleLastPlan(state: State, plan: Plan): Visit[][] {
  return play(state, plan, true, Infinity);
}

/** As `schedule`, but a route may end with its first visit that joins a queue after `time`. */
export function scheduleBeyond(state: State, plan: Plan, time: number): Visit[][] {
  return play(state, plan, false, time);
}

/** Whether a waiting vehicle's route starts with work where it waits, so that its arrival there stands. */
export function goesOnWaiting({ at, isWaiting }: VehicleState, [first]: readonly Stop[]): boolean {
  return isWaiting === true && first?.factory === at && !handlesNothing(first);
}

function play(state: State, plan: Plan, endsDay: boolean, time: number): Visit[][] {
  const timeline = new Timeline(state.network.factories, state.now);
  const journeys = plan.map((route, vehicle) => new Journey(state, timeline, vehicle, route, endsDay));
  for (const vehicle of tieOrder(state)) journeys[vehicle].begin();
  for (const { factory, until } of state.portsOutOfUse ?? []) timeline.block(factory, until);
  for (const event of state.events ?? []) if (event.kind === "closed") closePorts(state, timeline, event);
  let waitedFor = 0;
  timeline.run(() => {
    while (journeys[waitedFor]?.isKnownBeyond(time)) waitedFor++;
    return waitedFor === journeys.length;
  });
  return journeys.map(({ visits }) => visits);
}

function closePorts({ network: { factories } }: State, timeline: Timeline, event: DayEvent): void {
  const factory = factories.findIndex(({ id }) => id === event.factoryId);
  timeline.at(event.at, () => {
    for (let left = closedPortsOf(event, factories[factory]); left > 0; left--)
      timeline.block(factory, event.until ?? 0);
  });
}

/** One vehicle's way through its route. */
class Journey {
  readonly visits: Visit[] = [];
  private readonly state: State;
  private readonly timeline: Timeline;
  private readonly index: number;
  private readonly status: VehicleState;
  private readonly route: readonly Stop[];
  private readonly endsDay: boolean;
  private stopsMade = 0;
  private breaksTaken = 0;
  /** Outside a gate, by an event. */
  private heldUntil = 0;
  /** To the next visit. Only a day known in advance has setups, so a vehicle that is on the road need not tell. */
  private hasDriven = true;
  private hasEnded = false;
  /** For the next visit, if the vehicle is parked before it. */
  private setsOutAt: number | undefined;
  /** To the next visit. */
  private way: (Way & Pick<Visit, "usually">) | undefined;
  private readonly driver: Driver | undefined;
  private readonly setbacks: Setbacks | undefined;

  constructor(state: State, timeline: Timeline, index: number, route: readonly Stop[], endsDay: boolean) {
    this.state = state;
    this.timeline = timeline;
    this.index = index;
    this.status = state.vehicles[index];
    this.route = route;
    this.endsDay = endsDay;
    this.driver = driverOf(this.status, state.now);
    this.setbacks = state.events && new Setbacks(this.status.vehicle, state.network.factories, state.events);
  }

  begin(): void {
    const { timeline, status, route } = this;
    const { at, arrivedAt, leavesAt, destination } = status;
    const { now } = this.state;
    if (at === null) {
      this.way = destination ?? undefined;
      timeline.at(destination?.arrivesAt ?? now, () => this.arrive(timeline.time));
    } else if (goesOnWaiting(status, route)) this.arrive(arrivedAt);
    else if (leavesAt <= now) this.depart(at, mayLeaveAt(status, now));
    else {
      timeline.usePort(
        at,
        () => leavesAt,
        () => this.depart(at, Math.max(timeline.time, mayLeaveAt(status, now))),
      );
    }
  }

  isKnownBeyond(time: number): boolean {
    const last = this.visits[this.visits.length - 1];
    return this.hasEnded || (last !== undefined && (last.queuesAt ?? last.arrivesAt) > time);
  }

  private depart(from: number, earliest: number): void {
    const { timeline, route } = this;
    let leavesAt = earliest;
    for (
      ;
      route[this.stopsMade]?.parksUntil !== undefined && route[this.stopsMade].factory === from;
      this.stopsMade++
    ) {
      leavesAt = this.afterParking(route[this.stopsMade], leavesAt);
    }
    const next = route[this.stopsMade];
    this.hasEnded = !next;
    if (!next) this.goHome(from, leavesAt);
    else {
      // The drive to a locked destination is settled, whatever is done there now.
      const aim = (this.visits.length === 0 && this.status.destination) || next;
      timeline.at(this.setOut(from, aim, leavesAt), () => this.arrive(timeline.time));
    }
  }

  private afterParking({ parksUntil = 0 }: Stop, time: number): number {
    return parksUntil > time
      ? endOfParking(this.status.vehicle, this.driver?.standsSince ?? LONG_AGO, parksUntil)
      : time;
  }

  /** Returns the arrival. */
  private setOut(from: number, stop: Stop, plannedAt: number): number {
    const leavesAt = this.setbacks ? this.realDeparture(this.setbacks, from, stop, plannedAt) : plannedAt;
    const usually = this.state.luck === undefined ? undefined : this.usualLeg(from, stop, leavesAt);
    const leg = this.setbacks
      ? this.realLeg(this.setbacks, from, stop, leavesAt)
      : this.legTo(from, stop, leavesAt, this.driver);
    const driven = stop.breaks ? this.withBreaks(leg, stop.breaks, leavesAt) : leg;
    this.hasDriven = from !== stop.factory;
    this.setsOutAt = leavesAt > this.timeline.time ? leavesAt : undefined;
    this.way = { ...this.wayOf(driven, from, stop), usually };
    return driven.arrivesAt;
  }

  private wayOf({ drivingSeconds, pauses }: Leg, from: number, stop: Stop): Way {
    const isUsual = drivingSeconds === travelSeconds(this.state.network, from, stop.factory);
    return { drivingSeconds: isUsual ? undefined : drivingSeconds, pauses: pauses.length > 0 ? pauses : undefined };
  }

  private usualLeg(from: number, stop: Stop, setsOutAt: number): Visit["usually"] {
    const driver = this.driverCopy();
    const leg = this.legTo(from, stop, setsOutAt, driver, 1);
    return { ...this.wayOf(leg, from, stop), arrivesAt: leg.arrivesAt, driver: driver?.clocks };
  }

  /** A vehicle that really came early has left early. One that need not drive has come when it is said to. */
  private realDeparture(setbacks: Setbacks, from: number, stop: Stop, plannedAt: number): number {
    const leavesAt = this.afterParking({ ...stop, parksUntil: setbacks.afterStandstill(plannedAt) }, plannedAt);
    const { arrivesAt } = this.legTo(from, stop, leavesAt, this.driverCopy());
    const gained = arrivesAt - (this.realArrival(setbacks, stop, arrivesAt) ?? arrivesAt);
    return Math.max(this.timeline.time, leavesAt - (arrivesAt > leavesAt ? Math.max(0, gained) : gained));
  }

  private realLeg(setbacks: Setbacks, from: number, stop: Stop, setsOutAt: number): Leg {
    // The seconds that it really drove have allowed for the traffic.
    const clearRoads = { ...this.state.network, traffic: [] };
    const drive: Drive = (seconds, isProbe) => {
      const driver = isProbe ? this.driverCopy() : this.driver;
      if (seconds === undefined) return this.legTo(from, stop, setsOutAt, driver);
      return driveLeg(clearRoads, driver, { from, setsOutAt, seconds, dueBy: dueByOf(stop) });
    };
    const { arrivesAt } = drive(undefined, true);
    const leg = setbacks.leg(drive, from === stop.factory ? undefined : this.realArrival(setbacks, stop, arrivesAt));
    if (this.driver && leg.drivingSeconds > 0) this.driver.standsSince = leg.arrivesAt;
    return leg;
  }

  private realArrival(setbacks: Setbacks, stop: Stop, plannedAt: number): number | undefined {
    return handlesNothing(stop) ? undefined : setbacks.realArrival(stop, plannedAt, this.serviceSeconds(stop));
  }

  private driverCopy(): Driver | undefined {
    return this.driver && new Driver(this.status.vehicle, this.driver.clocks);
  }

  /** Whether a breakdown has ended its journey by then. */
  private isLostBy(time: number): boolean {
    if (!this.setbacks || time < this.setbacks.lostAt) return false;
    this.hasEnded = true;
    return true;
  }

  private legTo(
    from: number,
    stop: Stop,
    setsOutAt: number,
    driver: Driver | undefined,
    factor = travelFactor(this.state, stop, setsOutAt),
  ): Leg {
    const { network } = this.state;
    const { vehicle } = this.status;
    const seconds = Math.round(factor * freeSeconds(network, vehicle, from, stop.factory));
    return driveLeg(network, driver, {
      from,
      setsOutAt,
      seconds,
      dueBy: vehicle.nightsAway ? dueByOf(stop) : Infinity,
    });
  }

  private withBreaks({ drivingSeconds }: Leg, count: number, setsOutAt: number): Leg {
    const taken = this.status.vehicle.breaks?.slice(this.breaksTaken, this.breaksTaken + count) ?? [];
    this.breaksTaken += taken.length;
    return legWithBreaks(taken, setsOutAt, drivingSeconds);
  }

  private goHome(from: number, freeAt: number): void {
    const { vehicle } = this.status;
    const { endFactoryId: home = from } = vehicle;
    const breaks = (vehicle.breaks?.length ?? 0) - this.breaksTaken;
    const isTour = makesTour(vehicle);
    if ((home === from && breaks === 0) || (isTour && this.visits.length === 0)) return;
    // The route of a vehicle that breaks down may end anywhere, so it states any way home.
    if (this.setbacks && this.setbacks.lostAt < Infinity) return;
    const stop: Stop = { factory: home, unload: [], load: [], breaks };
    const arrivesAt = this.setOut(from, stop, this.endsDay || isTour ? freeAt : this.lastCallHome(from, stop, freeAt));
    this.record(stop, arrivesAt, arrivesAt, arrivesAt, arrivesAt);
  }

  /** An idle vehicle stays out, unless the later drive would be slower or traffic could take it past its day's driving. */
  private lastCallHome(from: number, home: Stop, freeAt: number): number {
    const { driver } = this;
    const { network } = this.state;
    const { vehicle } = this.status;
    // Any later epoch may send it home, so the way must be legal at every time until then.
    const longest = longestSeconds(network, freeSeconds(network, vehicle, from, home.factory));
    if (driver && !vehicle.nightsAway && driver.sinceRest + longest > driver.rules.maxDrivingSeconds) return freeAt;
    const secondsFrom = (time: number): number => this.legTo(from, home, time, this.driverCopy(), 1).arrivesAt - time;
    const seconds = secondsFrom(freeAt);
    const lastCall = shiftEndAt(vehicle, freeAt) - seconds - DOCKINGS_OF_A_JOB * this.state.rules.dockingSeconds;
    return lastCall > freeAt && secondsFrom(lastCall) <= seconds ? lastCall : freeAt;
  }

  private arrive(arrivesAt: number): void {
    const { state, timeline } = this;
    if (this.isLostBy(arrivesAt)) return;
    const stop = this.route[this.stopsMade++];
    const passes = stop.parksUntil !== undefined || passesBy(state, this.status.vehicle, stop.factory, arrivesAt);
    if (handlesNothing(stop) && passes) {
      this.record(stop, arrivesAt, arrivesAt, arrivesAt, arrivesAt);
      this.depart(stop.factory, this.afterParking(stop, arrivesAt));
    } else if (followsCompetition(state) && (!state.events || this.joiningTime(stop) === arrivesAt))
      this.queue(stop, arrivesAt);
    else {
      // Many vehicles may wait for one moment, such as the opening. They keep the order in which they came.
      const queuesAt = this.joiningTime(stop);
      if (this.isLostBy(queuesAt)) return;
      const rank = arrivesAt * state.vehicles.length + this.index;
      timeline.afterOthers(queuesAt, rank, () => this.queue(stop, arrivesAt));
    }
  }

  private joiningTime(stop: Stop): number {
    const { state, timeline, driver } = this;
    const factory = state.network.factories[stop.factory];
    const allowedFrom = (time: number): number => {
      const startsAt = mayStartAt(factory, stop, time);
      if (!this.setbacks) return startsAt;
      this.heldUntil = this.setbacks.afterStandstill(Math.max(this.heldUntil, startsAt));
      const goesOnAt = reopensAt(state.events ?? [], factory, this.heldUntil);
      return goesOnAt > startsAt ? allowedFrom(goesOnAt) : startsAt;
    };
    if (!driver) return allowedFrom(timeline.time);
    return joiningAfterBreak(driver, stop.factory, this.serviceSeconds(stop), allowedFrom, timeline.time);
  }

  private queue(stop: Stop, arrivesAt: number): void {
    const { state, timeline } = this;
    const factory = state.network.factories[stop.factory];
    const queuesAt = timeline.time;
    let startsAt = queuesAt;
    timeline.usePort(
      stop.factory,
      (admittedAt) => {
        startsAt = admittedAt > queuesAt ? mayStartAt(factory, stop, admittedAt) : queuesAt;
        const endsAt = startsAt + Math.round(handlingFactor(state, stop, startsAt) * this.serviceSeconds(stop));
        return this.setbacks?.endOfService(stop, startsAt, endsAt) ?? endsAt;
      },
      () => {
        this.driver?.work(timeline.time);
        this.record(stop, arrivesAt, queuesAt, startsAt, timeline.time);
        this.depart(stop.factory, timeline.time);
      },
    );
  }

  private serviceSeconds(stop: Stop): number {
    const { rules, network } = this.state;
    return serviceSeconds(rules, network.factories[stop.factory], stop, this.status.vehicle.type, this.hasDriven);
  }

  private record(stop: Stop, arrivesAt: number, queuesAt: number, startsAt: number, leavesAt: number): void {
    const { factory, unload, load } = stop;
    const { setsOutAt, way } = this;
    let visit: Visit = { factory, unload, load, arrivesAt, startsAt, leavesAt };
    if (setsOutAt !== undefined) visit = { ...visit, setsOutAt };
    if (way?.drivingSeconds !== undefined) visit = { ...visit, drivingSeconds: way.drivingSeconds };
    if (way?.pauses) visit = { ...visit, pauses: way.pauses };
    if (way?.usually) visit = { ...visit, usually: way.usually };
    if (queuesAt > arrivesAt) visit = { ...visit, queuesAt };
    this.visits.push(visit);
  }
}
