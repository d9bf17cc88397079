// An order may be handled in a stop of its own at each end. Only such a stop has a setup, or times by the vehicle's type.
import type { Order, OwnTimes } from "./order.js";

export function hasOwnStops(order: Order): boolean {
  return order.ownStops === true || hasOwnTimes(order);
}

/** Whether its stops' times depend on the vehicle, or on where that comes from. */
export function hasOwnTimes({ pickupSetupSeconds, deliverySetupSeconds, byType }: Order): boolean {
  return Boolean(pickupSetupSeconds || deliverySetupSeconds || byType);
}

/** With the times that it has for a vehicle of that type. */
export function timesFor(order: Order, type: string | undefined): OwnTimes {
  const { byType = {} } = order;
  return type !== undefined && Object.hasOwn(byType, type) ? { ...order, ...byType[type] } : order;
}
