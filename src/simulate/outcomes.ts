// What visits mean for each order and each vehicle. It needs no routes and nothing of Node, so a page can use it.
import { openingHours, secondsWithin, shiftOf, workDayStart } from "../model/hours.js";
import type { Factory, Order, Vehicle } from "../model/instance.js";
import { dockingSecondsAt, itemSeconds, type Rules } from "../model/rules.js";
import { isService, type Visit } from "../model/state.js";

export interface OrderOutcome {
  /** When the last vehicle that loaded some of it arrived. */
  pickedUpAt: number;
  /** When the delivery of its last item counts: see `Rules.lateUntilUnloaded`. */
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
  for (const { factory, unload, load, arrivesAt, queuesAt = arrivesAt, startsAt } of visits.flat()) {
    let unloadedAt = startsAt + dockingSecondsAt(rules, factories[factory]);
    for (const item of unload) {
      unloadedAt += itemSeconds(rules, item, "deliverySeconds");
      note(item.order, "deliveredAt", rules.lateUntilUnloaded ? unloadedAt : queuesAt);
    }
    for (const { order } of load) note(order, "pickedUpAt", arrivesAt);
  }
  return outcomes;
}

export function latePickupSeconds({ latestPickupTime = Infinity }: Order, { pickedUpAt }: OrderOutcome): number {
  return Math.max(0, pickedUpAt - latestPickupTime);
}

/** At its pickup and at its delivery together. */
export function lateSeconds(order: Order, outcome: OrderOutcome): number {
  return latePickupSeconds(order, outcome) + Math.max(0, outcome.deliveredAt - order.dueAt);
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
  /** Driving, waiting, queuing and service, but not parking. */
  readonly seconds: number;
  readonly overtimeSeconds: number;
  /** The working days in which it started a service. */
  readonly days: number;
}

export function workOf(vehicle: Vehicle, route: readonly Visit[], drivingSecondsTo: (stop: number) => number): Work {
  let [seconds, inShift] = [0, 0];
  const days = new Set<number>();
  route.forEach((visit, stop) => {
    const setsOutAt = visit.arrivesAt - drivingSecondsTo(stop);
    seconds += visit.leavesAt - setsOutAt;
    inShift += secondsWithin(shiftOf(vehicle), setsOutAt, visit.leavesAt);
    if (isService(visit)) days.add(workDayStart(vehicle, visit.startsAt));
  });
  return { seconds, overtimeSeconds: seconds - inShift, days: days.size };
}
