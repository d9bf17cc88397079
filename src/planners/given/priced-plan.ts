// A whole plan, simulated with its events and priced, whatever rules it breaks.

import type { Violation } from "../../model/errors.js";
import { finalBreakdowns } from "../../model/events.js";
import type { Item } from "../../model/items.js";
import { isPickupJob, type Order } from "../../model/order.js";
import type { Action } from "../../model/plan-rows.js";
import { handlesNothing, type Plan, type Stop, type Visit } from "../../model/state.js";
import { totalsInAdvance } from "../../simulate/goals.js";
import { lateSeconds, orderOutcomes } from "../../simulate/outcomes.js";
import { scheduleLastPlan } from "../../simulate/schedule.js";
import type { Totals } from "../../simulate/score.js";
import { breachesIn } from "./breaches.js";
import type { Frame } from "./frame.js";

/** What a plan says besides its stops. Items go by their ids, which outlast a frame. */
export interface Wishes {
  readonly handedOver: ReadonlySet<string>;
  /** Of `lockOf`. */
  readonly locks: ReadonlySet<string>;
}

export interface PricedPlan extends Wishes {
  readonly frame: Frame;
  readonly plan: Plan;
  readonly visits: readonly (readonly Visit[])[];
  readonly totals: Totals;
  readonly breaches: readonly Violation[];
}

export const LEFT_OUT = "the plan leaves it out";

/** `id` is an item's, or for a hand-over its order's. */
export function lockOf(action: Action, id: string): string {
  return `${action} ${id}`;
}

export function isLockedItem({ locks }: Wishes, { id }: Item): boolean {
  return locks.has(lockOf("load", id)) || locks.has(lockOf("unload", id));
}

export function pricedPlanOf(
  frame: Frame,
  given: Plan,
  { handedOver, locks }: Wishes,
  reasonFor: (order: Order) => string = () => LEFT_OUT,
): PricedPlan {
  const { instance, state } = frame;
  const visits = scheduleLastPlan(state, given);
  const lost = finalBreakdowns(state.events);
  const plan = given.map((route, index) =>
    lost.has(instance.vehicles[index].id) ? asFarAsMade(route, visits[index]) : route,
  );
  const totals = totalsInAdvance(instance, state.rules, visits, reasonFor, ({ id }) => handedOver.has(id));
  const breaches = breachesIn(frame, plan, visits);
  return {
    frame,
    plan,
    visits,
    totals,
    breaches,
    locks,
    handedOver: new Set(totals.subcontracted.map(({ id }) => id)),
  };
}

function asFarAsMade(route: readonly Stop[], visits: readonly Visit[]): readonly Stop[] {
  const made = visits.filter((visit) => !handlesNothing(visit)).length;
  const missed = route.filter((stop) => !handlesNothing(stop)).at(made);
  if (!missed) return route;
  const stops = route.slice(0, route.indexOf(missed));
  // Parking at a gate is allowed only before a stop there.
  while (stops.at(-1)?.factory === missed.factory && stops.at(-1)?.parksUntil !== undefined) stops.pop();
  return stops;
}

/** By order id, the ids of the vehicles that deliver it, or collect it if it is a job that is not delivered. */
export function carriersOf({ frame, visits }: Pick<PricedPlan, "frame" | "visits">): Map<string, string[]> {
  const carriers = new Map<string, Set<string>>();
  visits.forEach((route, vehicle) => {
    for (const { order } of route.flatMap(({ unload, load }) => [
      ...unload,
      ...load.filter((item) => isPickupJob(item.order)),
    ]))
      carriers.set(order.id, (carriers.get(order.id) ?? new Set()).add(frame.instance.vehicles[vehicle].id));
  });
  return new Map([...carriers].map(([id, vehicleIds]) => [id, [...vehicleIds]]));
}

export interface Service {
  /** When its delivery counts, or a job's pickup. */
  readonly at: number;
  readonly lateSeconds: number;
}

/** By order id. */
export function servicesOf({ frame: { state }, visits }: Pick<PricedPlan, "frame" | "visits">): Map<string, Service> {
  const services = new Map<string, Service>();
  for (const [order, outcome] of orderOutcomes(state.network.factories, state.rules, visits)) {
    const at = isPickupJob(order) ? outcome.pickedUpAt : outcome.deliveredAt;
    if (at > -Infinity) services.set(order.id, { at, lateSeconds: lateSeconds(order, outcome) });
  }
  return services;
}
