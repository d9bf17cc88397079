// Whether anything has happened that the last plan did not foresee.

import type { Past, RememberedOrder } from "./dispatcher-memory.js";
import { digestOf } from "./dispatcher-memory.js";
import { type PlanSnapshot, type PlanVehicle, VEHICLE_TIMES } from "./plan-data.js";

/** Estimates of arrival waver by so much for no reason. */
const NOISE_SECONDS = 60;

/** What changes as a vehicle goes about its work. */
const PROGRESS: ReadonlySet<string> = new Set<keyof PlanVehicle>([
  ...VEHICLE_TIMES.filter((key) => key !== "outOfUseUntil"),
  ...(["at", "carrying", "destination", "isWaiting", "frozenStops", "loaded"] as const),
  ...(["usedToday", "drivenSinceBreakSeconds", "drivenSinceRestSeconds"] as const),
]);

/** Of all that the snapshot says of vehicles, ports, sites and traffic, but for where the vehicles are, their cargo and their clocks. */
export function fleetDigestOf({
  vehicles,
  portsOutOfUse = [],
  traffic,
  factories = [],
  routes = [],
}: Omit<PlanSnapshot<unknown, unknown>, "orders">): number {
  const standing = vehicles.map((vehicle) =>
    Object.fromEntries(Object.entries(vehicle).filter(([key]) => !PROGRESS.has(key))),
  );
  // The order of the lists is no news.
  return digestOf(
    [
      ...standing,
      ...portsOutOfUse,
      ...factories,
      ...routes,
      ...(traffic ? [{ traffic: traffic.map(digestOf).sort() }] : []),
    ]
      .map(digestOf)
      .sort(),
  );
}

/** An order is new, altered, or gone before its time. */
export function haveOrdersChanged(orders: readonly RememberedOrder[], past: Past, now: number): boolean {
  const gone = new Map(past.orders.map((order) => [order.id, order]));
  for (const { id, digest } of orders) {
    if (gone.get(id)?.digest !== digest) return true;
    gone.delete(id);
  }
  return [...gone.values()].some(({ promise }) => promise && promise.deliveryAt > now + NOISE_SECONDS);
}

/** Whether the last plan, simulated from now on, still delivers when it promised to. */
export function keepsPromisedTimes(deliveries: ReadonlyMap<string, { readonly at: number }>, past: Past): boolean {
  return past.orders.every(({ id, promise }) => {
    const deliveryAt = deliveries.get(id)?.at;
    if (deliveryAt === undefined || !promise) return true;
    return Math.abs(deliveryAt - promise.deliveryAt) <= NOISE_SECONDS && deliveryAt <= (promise.promisedBy ?? Infinity);
  });
}
