// What the orders seen so far say about those to come.
import { orderQuarters } from "../../model/items.js";
import { DAY_SECONDS, HOUR_SECONDS, orderHandlingSeconds } from "../../model/rules.js";
import type { State } from "../../model/state.js";
import type { Memory, SeenOrder } from "../memory.js";
import type { Pieces } from "../pieces.js";

export interface Demand {
  readonly orders: readonly SeenOrder[];
  /** The time in which they came. */
  readonly spanSeconds: number;
  /** The mean time from creation to due: the yardstick for every other time. */
  readonly leadSeconds: number;
  /** From now until orders stop coming; 0 or less once they have. */
  readonly secondsLeft: number;
}

const REMEMBERED_SECONDS = DAY_SECONDS;
/** The first few orders would otherwise look like a flood. */
const LEAST_SPAN_SECONDS = 2 * HOUR_SECONDS;

export function seenOrders({ now, rules }: State, pieces: Pieces, memory: Memory): SeenOrder[] {
  const knownKeys = new Set<string>();
  for (const { nodes } of memory.routes) for (const [key, isPickup] of nodes) if (isPickup) knownKeys.add(key);
  const seen = memory.seenOrders.filter(([createdAt]) => createdAt > now - REMEMBERED_SECONDS);
  for (let piece = 0; piece < pieces.openCount; piece++) {
    const { key, order } = pieces.all[piece];
    if (knownKeys.has(key) || order === pieces.all[piece - 1]?.order) continue;
    const { createdAt, dueAt, pickup, delivery } = order;
    seen.push([createdAt, dueAt, pickup, delivery, orderQuarters(order), orderHandlingSeconds(rules, order)]);
  }
  return seen;
}

export function demandOf({ now, rules }: State, orders: readonly SeenOrder[], ordersEndSeconds: number): Demand {
  let [firstAt, lastAt, leadSum] = [now, 0, 0];
  for (const [createdAt, dueAt] of orders) {
    firstAt = Math.min(firstAt, createdAt);
    lastAt = Math.max(lastAt, createdAt);
    leadSum += Math.min(Math.max(0, dueAt - createdAt), DAY_SECONDS);
  }
  const daysOver = Math.max(0, Math.ceil((lastAt - ordersEndSeconds) / DAY_SECONDS));
  return {
    orders,
    spanSeconds: Math.max(now - firstAt, LEAST_SPAN_SECONDS),
    leadSeconds: Math.max(leadSum / Math.max(1, orders.length), rules.dockingSeconds + rules.epochSeconds),
    secondsLeft: ordersEndSeconds + daysOver * DAY_SECONDS - now,
  };
}
