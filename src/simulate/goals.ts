// What a plan for a day known in advance must keep besides the rules of any plan.

import { hasLimits } from "../model/day-limits.js";
import type { Violation } from "../model/errors.js";
import type { Goals } from "../model/foresight.js";
import { hasPrice } from "../model/haulier.js";
import { type Instance, travelSeconds } from "../model/instance.js";
import { itemCount, takenOnAt } from "../model/items.js";
import { isJob, type Order } from "../model/order.js";
import type { Rules } from "../model/rules.js";
import type { Visit } from "../model/state.js";
import { makesTour } from "../model/tours.js";
import type { Vehicle } from "../model/vehicle.js";
import { hasLongestRide } from "./limits.js";
import { lateSeconds, orderOutcomes, workOf } from "./outcomes.js";
import { type Totals, totalsOf } from "./score.js";

type Routes = readonly (readonly Visit[])[];

export interface Breach extends Violation {
  /** Leaving this order out would help. */
  readonly order: Order;
}

function loadedItemCounts(visits: Routes): Map<Order, number> {
  const counts = new Map<Order, number>();
  // A breakdown may have an item loaded twice.
  for (const { order } of new Set(visits.flat().flatMap(takenOnAt))) counts.set(order, (counts.get(order) ?? 0) + 1);
  return counts;
}

/** Its `unassigned` also has the orders without a price that the plan leaves out. */
export function totalsInAdvance(
  instance: Instance,
  rules: Rules,
  visits: Routes,
  reasonFor: (order: Order) => string,
  mayBeHandedOver?: (order: Order) => boolean,
): Totals {
  const loaded = loadedItemCounts(visits);
  return totalsOf(
    instance,
    rules,
    visits,
    (order) => (loaded.has(order) ? undefined : reasonFor(order)),
    mayBeHandedOver,
  );
}

/** Otherwise every order that some vehicle can take must be served, or handed over. Jobs can fill a fleet for good. */
export function mayLeaveOut({ hard }: Goals, vehicles: readonly Vehicle[], orders: readonly Order[]): boolean {
  return (
    hard ||
    vehicles.some(hasLimits) ||
    vehicles.some(makesTour) ||
    orders.some((order) => hasLongestRide(order) || isJob(order))
  );
}

/** `orders` are those that some vehicle can take. */
export function breachesOf(
  instance: Instance,
  orders: Iterable<Order>,
  rules: Rules,
  goals: Goals,
  visits: Routes,
): Breach[] {
  const loaded = loadedItemCounts(visits);
  const breaches: Breach[] = [];
  const isOptional = mayLeaveOut(goals, instance.vehicles, instance.orders);
  for (const order of orders) {
    const count = loaded.get(order) ?? 0;
    if (count === itemCount(order) || (count === 0 && (isOptional || hasPrice(order)))) continue;
    breaches.push({
      rule: "left-out",
      order,
      message: `${count} of the ${itemCount(order)} items of order ${order.id} are loaded`,
    });
  }
  return goals.hard ? [...breaches, ...lateOrders(instance, rules, visits), ...overtime(instance, visits)] : breaches;
}

function lateOrders({ network }: Instance, rules: Rules, visits: Routes): Breach[] {
  return [...orderOutcomes(network.factories, rules, visits)].flatMap(([order, outcome]): Breach[] => {
    const seconds = lateSeconds(order, outcome);
    return seconds > 0
      ? [{ rule: "late", order, message: `order ${order.id} is ${seconds} s late, and times are hard` }]
      : [];
  });
}

/** To leave it out shortens the route's end. */
export function lastTakenOn(route: readonly Visit[]): Order | undefined {
  return route.map(takenOnAt).findLast((items) => items.length > 0)?.[0].order;
}

/** A vehicle without work is not to blame for its way home. */
function overtime({ network, vehicles }: Instance, visits: Routes): Breach[] {
  return vehicles.flatMap((vehicle, index): Breach[] => {
    const route = visits[index];
    const driving = (stop: number): number =>
      travelSeconds(network, route[stop - 1]?.factory ?? vehicle.startFactory, route[stop].factory);
    const { overtimeSeconds } = workOf(vehicle, route, driving);
    const order = lastTakenOn(route);
    const message = `works ${overtimeSeconds} s outside its shift, and times are hard`;
    return overtimeSeconds > 0 && order ? [{ rule: "overtime", vehicleId: vehicle.id, order, message }] : [];
  });
}
