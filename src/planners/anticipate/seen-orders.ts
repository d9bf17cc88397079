// What is remembered of an order for the forecast, and how that is read.

import type { Pieces } from "../../compile/pieces.js";
import { hasDeadline } from "../../model/deadlines.js";
import { Fleet } from "../../model/fleet.js";
import { hasPrice } from "../../model/haulier.js";
import { firstWithin, openingHours, secondsWithin } from "../../model/hours.js";
import type { Network, Order } from "../../model/instance.js";
import { DAY_SECONDS } from "../../model/limits.js";
import type { Memory, SeenOrder } from "../../model/memory.js";
import { orderHandlingSeconds, type Rules } from "../../model/rules.js";
import type { State } from "../../model/state.js";

export const REMEMBERED_SECONDS = DAY_SECONDS;
/** Any longer lead time is as good as none, and counting its open hours would take a step for each day. */
const LONGEST_LEAD_SECONDS = 28 * DAY_SECONDS;

export function seenOrders({ now, rules, network, vehicles }: State, pieces: Pieces, memory: Memory): SeenOrder[] {
  const fleet = new Fleet(vehicles.map(({ vehicle }) => vehicle));
  const knownKeys = new Set<string>();
  for (const { nodes } of memory.routes) for (const [key, isPickup] of nodes) if (isPickup) knownKeys.add(key);
  const splitKeys = new Set(memory.splits.map(([key]) => key));
  const seen = memory.seenOrders.filter((order) => loadableAt(order) > now - REMEMBERED_SECONDS);
  for (let piece = 0; piece < pieces.openCount; piece++) {
    const { key, order } = pieces.all[piece];
    const isKnown = knownKeys.has(key) || (hasPrice(order) && splitKeys.has(key));
    if (!isKnown && order !== pieces.all[piece - 1]?.order) seen.push(seenOrderOf(network, rules, fleet, order));
  }
  return seen;
}

export function seenOrderOf({ factories }: Network, rules: Rules, fleet: Fleet, order: Order): SeenOrder {
  const { createdAt, readyTime = createdAt, pickup, delivery, pickupSeconds, deliverySeconds } = order;
  const usual = orderHandlingSeconds(rules, order);
  const [loading, unloading] = [Math.round(pickupSeconds ?? usual), Math.round(deliverySeconds ?? usual)];
  const notice = Math.round(firstWithin(openingHours(factories[pickup]), Math.max(createdAt, readyTime)) - createdAt);
  // The forecast looks no further than a day.
  const dueAt = hasDeadline(order) ? order.dueAt : createdAt + notice + DAY_SECONDS;
  const plain = [createdAt, dueAt, pickup, delivery, fleet.forecastQuarters(order), loading] as const;
  return unloading === loading && notice === 0 ? plain : [...plain, unloading, notice];
}

/** When it becomes work for the fleet: it is known and ready, and its sender is open. */
export function loadableAt(order: SeenOrder): number {
  return order[0] + (order[7] ?? 0);
}

/** From then until it is due. A night in which both its ends are closed is no time in hand. */
export function usableLeadSeconds({ factories }: Network, order: SeenOrder): number {
  const from = loadableAt(order);
  const openAt = (factory: number): number =>
    secondsWithin(openingHours(factories[factory]), from, Math.min(order[1], from + LONGEST_LEAD_SECONDS));
  return Math.max(0, openAt(order[2]), openAt(order[3]));
}
