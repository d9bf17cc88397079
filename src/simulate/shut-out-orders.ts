import { openingHours, secondsWithin } from "../model/hours.js";
import type { Factory, Order } from "../model/instance.js";
import type { Rules } from "../model/rules.js";
import type { Visit } from "../model/state.js";
import { orderOutcomes } from "./outcomes.js";

/** Orders that count as on time, although their factory closed while they queued, and they were unloaded after their due time. */
export function shutOutOrders(
  factories: readonly Factory[],
  rules: Rules,
  visits: readonly (readonly Visit[])[],
): Order[] {
  const shutOut = new Set<Order>();
  for (const { factory, unload, arrivesAt, queuesAt = arrivesAt, startsAt } of visits.flat()) {
    if (secondsWithin(openingHours(factories[factory]), queuesAt, startsAt) === startsAt - queuesAt) continue;
    for (const { order } of unload) if (startsAt > order.dueAt) shutOut.add(order);
  }
  if (shutOut.size === 0) return [];
  const outcomes = orderOutcomes(factories, rules, visits);
  return [...shutOut].filter((order) => (outcomes.get(order)?.deliveredAt ?? Infinity) <= order.dueAt);
}
