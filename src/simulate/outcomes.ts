// What visits mean for each order and each vehicle. It needs no routes and nothing of Node, so a page can use it.

import type { Factory } from "../model/factory.js";
import { openingHours, secondsWithin, shiftOf, workDayStart } from "../model/hours.js";
import type { Order } from "../model/order.js";
import { dockingSecondsAt, itemSeconds, type Rules } from "../model/rules.js";
import { isService, serviceSeconds, setOutFor, type Visit } from "../model/state.js";
import { makesTour } from "../model/tours.js";
import type { Vehicle } from "../model/vehicle.js";
import { deliveryTimes, pickupTimes } from "../model/windows.js";

export interface OrderOutcome {
  /** When the pickup of its last item counts: see `windows.ts`. The end that a job lacks has -Infinity. */
  pickedUpAt: number;
  /** When the delivery of its last item counts. */
  deliveredAt: number;
}

export function orderOutcomes(
  factories: readonly Factory[],
  rules: Rules,
  visits: readonly (readonly Visit[])[],
): Map<Order, OrderOutcome> {
  const outcomes = new Map<Order, OrderOutcome>();
  function note(order: Order, key: keyof OrderOutcome, time: number): void {
    const outcome = outcomes.get(order) ?? { pickedUpAt: -Infinity, deliveredAt: -Infinity };
    outcome[key] = Math.max(outcome[key], time);
    outcomes.set(order, outcome);
  }
  for (const visit of visits.flat()) {
    const { factory, unload, load, arrivesAt, queuesAt = arrivesAt, startsAt } = visit;
    const usualSeconds = rules.handlingNoise ? serviceSeconds(rules, factories[factory], visit) : 0;
    const stretch = usualSeconds > 0 ? (visit.leavesAt - startsAt) / usualSeconds : 1;
    let seconds = dockingSecondsAt(rules, factories[factory]);
    for (const item of unload) {
      seconds += itemSeconds(rules, item, "deliverySeconds");
      const unloadedAt = startsAt + Math.round(stretch * seconds);
      const { countsAt } = deliveryTimes(item.order, rules);
      note(item.order, "deliveredAt", countsAt === "queue" ? queuesAt : countsAt === "door" ? startsAt : unloadedAt);
    }
    for (const { order } of load) note(order, "pickedUpAt", pickupCountsAt(order, visit));
  }
  return outcomes;
}

export function pickupCountsAt(order: Order, { arrivesAt, startsAt }: Visit): number {
  return pickupTimes(order).countsAt === "door" ? startsAt : arrivesAt;
}

export function latePickupSeconds(order: Order, { pickedUpAt }: OrderOutcome): number {
  return Math.max(0, pickedUpAt - pickupTimes(order).deadline);
}

/** At its pickup and at its delivery together. */
export function lateSeconds(order: Order, outcome: OrderOutcome): number {
  return latePickupSeconds(order, outcome) + Math.max(0, outcome.deliveredAt - deliveryTimes(order).deadline);
}

/** The time in the queue while the factory is open. */
export function queuingSecondsOf(factory: Factory, { arrivesAt, queuesAt = arrivesAt, startsAt }: Visit): number {
  return secondsWithin(openingHours(factory), queuesAt, startsAt);
}

/** The rest of the time before the service: for goods, for a delivery's earliest time, or for the factory to open. */
export function waitingSecondsOf(factory: Factory, visit: Visit): number {
  return visit.startsAt - visit.arrivesAt - queuingSecondsOf(factory, visit);
}

export interface Work {
  /** Driving, waiting, queuing and service, but neither parking nor a pause on the way. */
  readonly seconds: number;
  readonly overtimeSeconds: number;
  /** The working days in which it started a service. */
  readonly days: number;
}

/** `usualSecondsTo` gives the network's time for the leg to a stop. */
export function workOf(vehicle: Vehicle, route: readonly Visit[], usualSecondsTo: (stop: number) => number): Work {
  let [seconds, inShift] = [0, 0];
  const days = new Set<number>();
  route.forEach((visit, stop) => {
    const setsOutAt = setOutFor(visit, usualSecondsTo(stop));
    seconds += visit.leavesAt - setsOutAt;
    inShift += secondsWithin(shiftOf(vehicle), setsOutAt, visit.leavesAt);
    for (const { startsAt, endsAt } of visit.pauses ?? []) {
      seconds -= endsAt - startsAt;
      inShift -= secondsWithin(shiftOf(vehicle), startsAt, endsAt);
    }
    if (isService(visit)) days.add(workDayStart(vehicle, visit.startsAt));
  });
  if (!makesTour(vehicle)) return { seconds, overtimeSeconds: seconds - inShift, days: days.size };
  const overtimeSeconds = Math.max(0, (route.at(-1)?.leavesAt ?? 0) - (vehicle.tourEndSeconds ?? Infinity));
  return { seconds, overtimeSeconds, days: Math.min(1, days.size) };
}
