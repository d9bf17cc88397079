import { type Solution, type StoredInstance, visitsOf } from "../../../formats/solution/solution.js";
import { openingHours, shiftOf } from "../../../model/hours.js";
import type { Factory } from "../../../model/instance.js";
import { aboardAfter, type Item, startLoadOf } from "../../../model/items.js";
import { dockingSecondsAt, handlingSeconds, type Rules } from "../../../model/rules.js";
import { isService, setOutFor } from "../../../model/state.js";
import { type Break, breaksOf, type DrivenVisit, drivesTo, withoutStopsForBreaks } from "../../../simulate/breaks.js";
import { countLeading, sumOf } from "./numbers.js";
import { gapsIn, lasts, spansOutside, spansWithin } from "./periods.js";
import type { Span } from "./steps.js";

export const ACTIVITIES = ["driving", "waiting", "queuing", "docking", "unloading", "loading"] as const;
export type Activity = (typeof ACTIVITIES)[number];

export interface Phase extends Span {
  readonly activity: Activity;
  /** Where it is spent, or where the drive leads. */
  readonly factory: number;
}

/** A visit together with the drive that leads to it. */
export interface RouteStop extends DrivenVisit {
  readonly vehicle: number;
  /** Its place in the vehicle's route, from 0. */
  readonly place: number;
  readonly origin: number;
  readonly setsOutAt: number;
  /** Those that take any time. Waiting and queuing alternate if the factory closes meanwhile. */
  readonly phases: readonly Phase[];
  /** From setting out to leaving, without the pauses. Outside these spans a vehicle is parked. */
  readonly work: readonly Span[];
  /** Since the stop before. */
  readonly breaksBefore: readonly Break[];
  readonly overtime: readonly Span[];
  /** The parts of its waiting in which the factory is closed. */
  readonly closed: readonly Span[];
}

export type Route = readonly RouteStop[];

export const secondsOf = ({ from, to }: Span): number => to - from;

export function routesOf(instance: StoredInstance, { visits, rules }: Pick<Solution, "visits" | "rules">): Route[] {
  return visitsOf({ instance, visits }).map((played, vehicle) => {
    const route = withoutStopsForBreaks(instance.vehicles[vehicle], played);
    const allBreaks = breaksOf(instance.vehicles[vehicle], route);
    return route.map((visit, place): RouteStop => {
      const factory = instance.factories[visit.factory];
      const setsOutAt = setOutFor(visit, visit.drivingSeconds);
      const origin = route[place - 1]?.factory ?? instance.vehicles[vehicle].startFactory;
      const phases = phasesOf(factory, rules, visit);
      const pauses = (visit.pauses ?? []).map(({ startsAt, endsAt }) => ({ from: startsAt, to: endsAt }));
      const work = gapsIn({ from: setsOutAt, to: visit.leavesAt }, pauses);
      const breaksBefore = allBreaks.filter(({ stop }) => stop === place);
      const overtime = work.flatMap((span) => spansOutside(shiftOf(instance.vehicles[vehicle]), span));
      const closed = spansOutside(openingHours(factory), { from: visit.arrivesAt, to: visit.startsAt });
      return { ...visit, vehicle, place, origin, setsOutAt, phases, work, breaksBefore, overtime, closed };
    });
  });
}

function phasesOf(factory: Factory, rules: Rules, visit: DrivenVisit): Phase[] {
  const { arrivesAt, queuesAt = arrivesAt, startsAt, leavesAt } = visit;
  const dockedAt = isService(visit) ? startsAt + dockingSecondsAt(rules, factory) : startsAt;
  // A stop that only unloads may have a setup, or a time for its vehicle's type.
  const unloadedAt =
    visit.load.length === 0 ? leavesAt : dockedAt + handlingSeconds(rules, visit.unload, "deliverySeconds");
  const queuing = spansWithin(openingHours(factory), { from: queuesAt, to: startsAt });
  const spans: Record<Activity, Span[]> = {
    driving: drivesTo(visit).map(([from, to]) => ({ from, to })),
    waiting: gapsIn({ from: arrivesAt, to: startsAt }, queuing),
    queuing,
    docking: [{ from: startsAt, to: dockedAt }],
    unloading: [{ from: dockedAt, to: unloadedAt }],
    loading: [{ from: unloadedAt, to: leavesAt }],
  };
  return ACTIVITIES.flatMap((activity) =>
    spans[activity].filter(lasts).map((span) => ({ ...span, activity, factory: visit.factory })),
  );
}

export function phasesIn({ phases }: Pick<RouteStop, "phases">, activity: Activity): Phase[] {
  return phases.filter((phase) => phase.activity === activity);
}

export function secondsIn(stop: RouteStop, activity: Activity): number {
  return sumOf(phasesIn(stop, activity), secondsOf);
}

/** From setting off for the stop to leaving it. */
export function spanOf({ setsOutAt, leavesAt }: RouteStop): Span {
  return { from: setsOutAt, to: leavesAt };
}

/** The stop under way at `time`, or else the next one, or else the last. */
export function stopNear(route: Route, time: number): RouteStop | undefined {
  return route[countLeading(route, (stop) => stop.leavesAt <= time)] ?? route.at(-1);
}

export function phaseAt({ phases }: RouteStop, time: number): Phase | undefined {
  return phases.find(({ from, to }) => from <= time && time < to);
}

/** What is aboard after the route's first `stops` stops, the top of the stack last. */
export function stackAfter(route: Route, stops: number): Item[] {
  return route.slice(0, stops).reduce<Item[]>(aboardAfter, startLoadOf(route));
}
