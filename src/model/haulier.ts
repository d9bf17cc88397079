// Handing an order over to an outside haulier: which orders may go, and until when that is safe.
import { type Calendar, localDayAt } from "./calendar.js";
import { dueTimeOf, wantedBy } from "./deadlines.js";
import { travelSeconds } from "./instance.js";
import { type Item, itemCount, itemsOf, takenOnAt } from "./items.js";
import type { Order } from "./order.js";
import { mayStartAt, type Plan, type State, type Stop, serviceSeconds } from "./state.js";
import { arrivalAfter } from "./travel.js";
import { deliveryTimes, pickupTimes } from "./windows.js";

/** An order that the haulier takes. */
export interface Subcontracted {
  readonly id: string;
  /** In points of score. */
  readonly price: number;
}

type Moment = Pick<State, "now" | "network" | "rules">;

export function hasPrice({ haulierPrice, pinnedTo }: Order): boolean {
  return haulierPrice !== undefined && pinnedTo === undefined;
}

export function asSubcontracted({ id, haulierPrice = 0 }: Order): Subcontracted {
  return { id, price: haulierPrice };
}

/** The number of the day on which the haulier's trip counts: when the order is due, or else when it is ready. */
export function haulierDayOf(order: Order, calendar: Calendar | undefined): number {
  return localDayAt(Math.max(0, dueTimeOf(order) ?? Math.max(order.createdAt, pickupTimes(order).release)), calendar);
}

/** The orders with a price that are there whole. */
export function offersAmong(items: readonly Item[]): Set<Order> {
  const counts = new Map<Order, number>();
  for (const { order } of items) if (hasPrice(order)) counts.set(order, (counts.get(order) ?? 0) + 1);
  return new Set([...counts.keys()].filter((order) => counts.get(order) === itemCount(order)));
}

/** Those of which nothing has been loaded, and the plan loads nothing. */
export function leftToHaulier({ openItems }: State, plan: Plan): Order[] {
  const offers = offersAmong(openItems);
  if (offers.size > 0) for (const { order } of plan.flat().flatMap(takenOnAt)) offers.delete(order);
  return [...offers];
}

/** What adopting the plan hands over. */
export function handedOverBy(state: State, plan: Plan): Order[] {
  return leftToHaulier(state, plan).filter((order) => isLastCall(state, order));
}

/** Whether the next epoch would be too late to hand it over. */
export function isLastCall(moment: Moment, order: Order): boolean {
  return !isSafeAt(moment, order, moment.now + moment.rules.epochSeconds);
}

/** The last second at which it is safe to hand the order over, or the present if that has passed. */
export function lastSafeTime(moment: Moment, order: Order): number {
  let [safe, tooLate] = [moment.now, Math.floor(latestCallOf(order)) + 1];
  while (tooLate - safe > 1) {
    const middle = Math.floor((safe + tooLate) / 2);
    if (isSafeAt(moment, order, middle)) safe = middle;
    else tooLate = middle;
  }
  return safe;
}

/** An order without a deadline goes before it is overdue, or it would stay open for ever. */
function latestCallOf(order: Order): number {
  return Math.min(wantedBy(order), pickupTimes(order).deadline, deliveryTimes(order).deadline);
}

/** Whether a truck that comes to the pickup at `time`, meets no queue and drives straight on is on time at both ends. */
function isSafeAt({ network, rules }: Moment, order: Order, time: number): boolean {
  if (time > latestCallOf(order)) return false;
  const items = itemsOf(order);
  const loading: Stop = { factory: order.pickup, unload: [], load: items };
  const unloading: Stop = { factory: order.delivery, unload: items, load: [] };
  const [origin, target] = [network.factories[order.pickup], network.factories[order.delivery]];
  const [pickup, delivery] = [pickupTimes(order), deliveryTimes(order, rules)];
  const loadsAt = mayStartAt(origin, loading, time);
  if (pickup.countsAt === "door" && loadsAt > pickup.deadline) return false;
  const driving = Math.max(0, travelSeconds(network, order.pickup, order.delivery));
  const arrivesAt = arrivalAfter(network, loadsAt + serviceSeconds(rules, origin, loading), driving);
  const unloadingSeconds = delivery.countsAt === "unloaded" ? serviceSeconds(rules, target, unloading) : 0;
  return mayStartAt(target, unloading, arrivesAt) + unloadingSeconds <= delivery.deadline;
}
