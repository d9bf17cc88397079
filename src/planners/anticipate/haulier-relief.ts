// The terms for the future are priced in late seconds. But where orders have prices, a shortage will end in handing some
// over and not in lateness, and at their full weight those terms would hand over nearly all of them at once.
import { hasPrice } from "../../model/haulier.js";
import type { Order } from "../../model/order.js";
import type { State } from "../../model/state.js";

/** An hour of lateness that is only feared is worth this share of the mean price. It was fitted on generated days. */
const PRICES_PER_LATE_HOUR = 0.2;
/** One order with a price among so many can make room for the others. */
const ORDERS_RELIEVED = 25;

/** From 0 to 1, judged by the orders in hand. It is 1 if none has a price. */
export function fearedShareOf({ rules, openItems, vehicles }: State): number {
  const loads = [openItems, ...vehicles.map(({ carrying }) => carrying)];
  if (rules.latenessWeight === 0 || !loads.some((items) => items.some(({ order }) => hasPrice(order)))) return 1;
  const orders = new Set<Order>(loads.flatMap((items) => items.map(({ order }) => order)));
  const prices = [...orders].filter(hasPrice).flatMap(({ haulierPrice }) => haulierPrice ?? []);
  const meanPrice = prices.reduce((sum, price) => sum + price) / prices.length;
  const unrelieved = (1 - prices.length / orders.size) ** ORDERS_RELIEVED;
  return unrelieved + (1 - unrelieved) * Math.min(1, (PRICES_PER_LATE_HOUR * meanPrice) / rules.latenessWeight);
}
