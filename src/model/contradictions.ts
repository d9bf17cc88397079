// Values that are each valid, but cannot all be meant.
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
  refuseAbove("readyTime", readyTime - dueAt, "no later than the order is due");
  refuseAbove("latestPickupTime", readyTime - latestPickupTime, "no earlier than the order is ready");
  refuseAbove("earliestDeliveryTime", earliestDeliveryTime - dueAt, "no later than the order is due");
  return found;
}
