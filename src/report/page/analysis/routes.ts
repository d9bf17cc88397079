import type { Item } from "../../../model/items.js";
import { handlingSeconds } from "../../../model/rules.js";
import type { Visit } from "../../../model/state.js";
import { type StoredInstance, visitsOf } from "../../../solution/solution.js";
import type { ReportRun } from "../../data.js";
import { countLeading } from "./numbers.js";
import type { Span } from "./steps.js";

export const ACTIVITIES = ["driving", "queuing", "docking", "unloading", "loading"] as const;
export type Activity = (typeof ACTIVITIES)[number];

/** A visit together with the drive that leads to it. */
export interface RouteStop extends Visit {
  readonly vehicle: number;
  /** Its place in the vehicle's route, from 0. */
  readonly place: number;
  readonly origin: number;
  readonly metres: number;
  readonly phases: Readonly<Record<Activity, Span>>;
}

export type Route = readonly RouteStop[];

export const secondsOf = ({ from, to }: Span): number => to - from;

export function routesOf(instance: StoredInstance, { visits, rules }: ReportRun): Route[] {
  return visitsOf({ instance, visits }).map((route, vehicle) =>
    route.map((visit, place): RouteStop => {
      const { metres, drivingSeconds } = visits[vehicle][place];
      const { arrivesAt, startsAt, leavesAt } = visit;
      const dockedAt = startsAt + rules.dockingSeconds;
      const unloadedAt = dockedAt + handlingSeconds(rules, visit.unload, "deliverySeconds");
      const phases = {
        driving: { from: arrivesAt - drivingSeconds, to: arrivesAt },
        queuing: { from: arrivesAt, to: startsAt },
        docking: { from: startsAt, to: dockedAt },
        unloading: { from: dockedAt, to: unloadedAt },
        loading: { from: unloadedAt, to: leavesAt },
      };
      const origin = route[place - 1]?.factory ?? instance.vehicles[vehicle].startFactory;
      return { ...visit, vehicle, place, origin, metres, phases };
    }),
  );
}

/** From setting off for the stop to leaving it. Outside these spans a vehicle is parked. */
export function spanOf(stop: RouteStop): Span {
  return { from: stop.phases.driving.from, to: stop.leavesAt };
}

/** The stop under way at `time`, or else the next one, or else the last. */
export function stopNear(route: Route, time: number): RouteStop | undefined {
  return route[countLeading(route, (stop) => stop.leavesAt <= time)] ?? route.at(-1);
}

export function activityAt(stop: RouteStop, time: number): Activity | undefined {
  return ACTIVITIES.find((activity) => stop.phases[activity].from <= time && time < stop.phases[activity].to);
}

/** What is aboard after the route's first `stops` stops, the top of the stack last. */
export function stackAfter(route: Route, stops: number): Item[] {
  let stack: Item[] = [];
  for (const { unload, load } of route.slice(0, stops))
    stack = stack.slice(0, stack.length - unload.length).concat(load);
  return stack;
}
