import type { Order, Vehicle } from "./instance.js";

/** Sizes are counted in quarter pallets, so that they are whole numbers. */
export const PALLET = 4;
export const SMALL_PALLET = 2;
export const BOX = 1;

export type ItemQuarters = typeof PALLET | typeof SMALL_PALLET | typeof BOX;

export interface Item {
  /** `<order id>-<number>`. */
  readonly id: string;
  /** From 1 within the order: pallets, then small pallets, then boxes. */
  readonly number: number;
  readonly order: Order;
  readonly quarters: ItemQuarters;
}

export function itemCount(order: Order): number {
  return order.pallets + order.smallPallets + order.boxes;
}

export function itemsOf(order: Order): Item[] {
  return Array.from({ length: itemCount(order) }, (_, index): Item => {
    const quarters = index < order.pallets ? PALLET : index < order.pallets + order.smallPallets ? SMALL_PALLET : BOX;
    return { id: `${order.id}-${index + 1}`, number: index + 1, order, quarters };
  });
}

export function orderQuarters(order: Order): number {
  return order.pallets * PALLET + order.smallPallets * SMALL_PALLET + order.boxes * BOX;
}

export function totalQuarters(items: readonly Item[]): number {
  let quarters = 0;
  for (const item of items) quarters += item.quarters;
  return quarters;
}

export function capacityQuarters(vehicle: Vehicle): number {
  return Math.floor(vehicle.capacity * PALLET);
}

/** Only an order above this size may be split. */
export function largestCapacityQuarters(vehicles: readonly Vehicle[]): number {
  return vehicles.reduce((largest, vehicle) => Math.max(largest, capacityQuarters(vehicle)), 0);
}
