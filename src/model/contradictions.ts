// Values that are each valid, but cannot all be meant.
import { spanOf } from "./deadlines.js";
import { type Hours, openingHours, shiftOf } from "./hours.js";
import type { Factory, Order, Vehicle } from "./instance.js";

export interface Contradiction {
  readonly field: string;
  readonly expected: string;
}

export function factoryContradictions(factory: Factory): Contradiction[] {
  if (!isNever(openingHours(factory))) return [];
  const field = factory.closed?.length ? "closed" : "hours";
  return [{ field, expected: "expected periods that leave the factory open at some time of day" }];
}

export function vehicleContradictions(vehicle: Vehicle): Contradiction[] {
  return isNever(shiftOf(vehicle)) ? [{ field: "shifts", expected: "expected a shift at some time of day" }] : [];
}

/** Hours that name days are judged once the calendar is known. */
function isNever(hours: Hours): boolean {
  return !hours.needsDates && hours.dailyPeriods.length === 0;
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
