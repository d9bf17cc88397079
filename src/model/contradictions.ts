// Values that are each valid, but cannot all be meant.
import { spanOf } from "./deadlines.js";
import { openingHours } from "./hours.js";
import type { Factory, Order } from "./instance.js";

export interface Contradiction {
  readonly field: string;
  readonly expected: string;
}

export function factoryContradictions(factory: Factory): Contradiction[] {
  if (openingHours(factory).length > 0) return [];
  return [{ field: "closed", expected: "expected periods that leave the factory open at some time of day" }];
}

export function orderContradictions(order: Order): Contradiction[] {
  const { dueAt, readyTime = -Infinity, latestPickupTime = Infinity, earliestDeliveryTime = -Infinity } = order;
  const found: Contradiction[] = [];
  function refuseAbove(field: keyof Order, excess: number, expected: string): void {
    if (excess > 0) found.push({ field, expected: `expected a time ${expected}, but it misses that by ${excess} s` });
  }
  const [pickupOpens, pickupCloses] = spanOf(order.pickupWindows);
  const [deliveryOpens, deliveryCloses] = spanOf(order.deliveryWindows);
  // Windows are named first, as the other times may only have been taken from them.
  refuseAbove("pickupWindows", pickupOpens - dueAt, "no later than the order is due");
  refuseAbove("pickupWindows", pickupOpens - latestPickupTime, "no later than the latest pickup");
  refuseAbove("pickupWindows", readyTime - pickupCloses, "no earlier than the order is ready");
  refuseAbove("deliveryWindows", deliveryOpens - dueAt, "no later than the order is due");
  refuseAbove("deliveryWindows", earliestDeliveryTime - deliveryCloses, "no earlier than the earliest delivery");
  if (found.length > 0) return found;
  refuseAbove("readyTime", readyTime - dueAt, "no later than the order is due");
  refuseAbove("latestPickupTime", readyTime - latestPickupTime, "no earlier than the order is ready");
  refuseAbove("earliestDeliveryTime", earliestDeliveryTime - dueAt, "no later than the order is due");
  return found;
}
