// When a vehicle drove, and when its driver had a break or a rest. It needs no routes and nothing of Node, so a page can use it.
import { drivingRulesOf, hasDrivingRules, mayRestAt, type Pause } from "../model/driver.js";
import type { Period } from "../model/field-kinds.js";
import { workDayStart } from "../model/hours.js";
import { distanceMetres, type Instance, networkSeenBy, travelSeconds } from "../model/instance.js";
import { isService, setOutFor, type Visit } from "../model/state.js";
import type { Vehicle } from "../model/vehicle.js";

/** A visit that states its leg, even an ordinary one. */
export interface DrivenVisit extends Visit {
  readonly metres: number;
  readonly drivingSeconds: number;
}

export interface Break extends Pause {
  /** Null on the road. */
  readonly factory: number | null;
  /** The place in the route of the stop that it comes before. */
  readonly stop: number;
}

export function drivenRoutes({ network, vehicles }: Instance, visits: readonly (readonly Visit[])[]): DrivenVisit[][] {
  return visits.map((route, vehicle) => {
    const own = networkSeenBy(network, vehicles[vehicle]);
    return route.map((visit, stop) => {
      const from = route[stop - 1]?.factory ?? vehicles[vehicle].startFactory;
      const { factory, drivingSeconds = travelSeconds(network, from, factory) } = visit;
      return { ...visit, metres: distanceMetres(own, from, factory), drivingSeconds };
    });
  });
}

/** The parts of the leg in which the vehicle moves. */
export function drivesTo(visit: DrivenVisit): Period[] {
  const { pauses = [], arrivesAt, drivingSeconds } = visit;
  const starts = [setOutFor(visit, drivingSeconds), ...pauses.map(({ endsAt }) => endsAt)];
  return starts
    .map((from, index): Period => [from, pauses[index]?.startsAt ?? arrivesAt])
    .filter(([from, to]) => from < to);
}

/** After any pause that the driver takes before leaving. The arrival, if there is no way to drive. */
export function movesOffAt(visit: DrivenVisit): number {
  return drivesTo(visit)[0]?.[0] ?? visit.arrivesAt;
}

/** Each pause on the way, and each time between two pieces of work that the vehicle stood long enough for it to count. */
export function breaksOf(vehicle: Vehicle, route: readonly DrivenVisit[]): Break[] {
  if (vehicle.breaks)
    return route.flatMap((visit, stop) => pausesOf(visit, stop, route[stop - 1]?.factory ?? vehicle.startFactory));
  if (!hasDrivingRules(vehicle)) return [];
  const { breakAfterSeconds, breakSeconds, restSeconds } = drivingRulesOf(vehicle);
  const owesBreaks = breakAfterSeconds < Infinity || Boolean(vehicle.breakWindow?.length);
  const leastSeconds = owesBreaks ? Math.min(breakSeconds, restSeconds) : Infinity;
  const breaks: Break[] = [];
  let standsSince: number | undefined;
  function work([from, to]: Period, factory: number | null, stop: number): void {
    const startsAt = standsSince ?? from;
    const isRest = from - startsAt >= restSeconds && mayRestAt(vehicle, factory);
    if (isRest || from - startsAt >= leastSeconds || factory === null)
      breaks.push({ kind: isRest ? "rest" : "break", startsAt, endsAt: from, factory, stop });
    standsSince = to;
  }
  for (const [stop, visit] of route.entries()) {
    const origin = route[stop - 1]?.factory ?? vehicle.startFactory;
    for (const [index, drive] of drivesTo(visit).entries()) work(drive, index === 0 ? origin : null, stop);
    const { arrivesAt, queuesAt = arrivesAt, startsAt, leavesAt } = visit;
    if (isService(visit) || startsAt > queuesAt) work([queuesAt, leavesAt], visit.factory, stop);
  }
  return breaks;
}

/** Those that a tour has on the way from `origin` to one stop. */
function pausesOf(visit: DrivenVisit, stop: number, origin: number): Break[] {
  const drives = drivesTo(visit);
  return (visit.pauses ?? []).map((pause) => {
    const driven = drives.filter(([, to]) => to <= pause.startsAt).length;
    return { ...pause, stop, factory: driven === 0 ? origin : driven === drives.length ? visit.factory : null };
  });
}

/** The route as people see it: to park at a gate for a break is no stop, but the end of the way to the stop there. */
export function withoutStopsForBreaks(vehicle: Vehicle, route: readonly DrivenVisit[]): DrivenVisit[] {
  const breaks = breaksOf(vehicle, route);
  const shown: DrivenVisit[] = [];
  for (const visit of route) {
    const gate = shown.at(-1);
    const isAtGate = gate?.factory === visit.factory && !isService(gate) && gate.leavesAt === gate.arrivesAt;
    const taken =
      isAtGate && breaks.find(({ startsAt, endsAt }) => startsAt <= gate.arrivesAt && gate.arrivesAt < endsAt);
    if (!taken || isNightAtHome(vehicle, gate, visit)) shown.push(visit);
    else {
      const { metres, drivingSeconds, pauses = [] } = gate;
      const parking: Pause = { kind: taken.kind, startsAt: gate.arrivesAt, endsAt: visit.arrivesAt };
      shown[shown.length - 1] = { ...visit, metres, drivingSeconds, pauses: [...pauses, parking] };
    }
  }
  return shown;
}

function isNightAtHome(vehicle: Vehicle, { factory, arrivesAt }: Visit, next: Visit): boolean {
  return factory === vehicle.endFactoryId && arrivesAt < workDayStart(vehicle, next.startsAt);
}
