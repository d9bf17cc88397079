import type { Order, Vehicle } from "./instance.js";
import { isDeliveryJob } from "./order.js";

/** Sizes are counted in quarter pallets, so that they are whole numbers. */
export const PALLET = 4;
export const SMALL_PALLET = 2;
export const BOX = 1;
/** The one item of an order that has no pallets or boxes. */
export const NO_SIZE = 0;

export type ItemQuarters = typeof PALLET | typeof SMALL_PALLET | typeof BOX | typeof NO_SIZE;

export interface Item {
  /** `<order id>-<number>`. */
  readonly id: string;
  /** From 1 within the order: pallets, then small pallets, then boxes. */
  readonly number: number;
  readonly order: Order;
  readonly quarters: ItemQuarters;
}

type Handled = Readonly<Record<"unload" | "load", readonly Item[]>>;

export function itemCount(order: Order): number {
  return order.pallets + order.smallPallets + order.boxes || 1;
}

export function itemsOf(order: Order): Item[] {
  if (orderQuarters(order) === 0) return [{ id: `${order.id}-1`, number: 1, order, quarters: NO_SIZE }];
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

/** What a route sets out with: the jobs that it delivers, in the loading order that suits it. */
export function startLoadOf(route: readonly Pick<Handled, "unload">[]): Item[] {
  return route.flatMap(({ unload }) => unload.filter(({ order }) => isDeliveryJob(order))).reverse();
}

/** The items by which a stop takes orders on: those that it loads, and the jobs that it delivers. Each has one such stop. */
export function takenOnAt({ unload, load }: Handled): readonly Item[] {
  const isJobItem = ({ order }: Item): boolean => isDeliveryJob(order);
  return unload.some(isJobItem) ? unload.filter(isJobItem).concat(load) : load;
}

/** What is aboard after a stop, in loading order. */
export function aboardAfter(before: readonly Item[], { unload, load }: Handled): Item[] {
  // Most stops take off the top, which needs no search.
  const isOffTheTop = unload.every((item, depth) => item === before[before.length - 1 - depth]);
  if (isOffTheTop) return before.slice(0, before.length - unload.length).concat(load);
  const unloaded = new Set(unload);
  return before.filter((item) => !unloaded.has(item)).concat(load);
}

export function capacityQuarters(vehicle: Vehicle): number {
  return Math.floor(vehicle.capacity * PALLET);
}

export function largestCapacityQuarters(vehicles: readonly Vehicle[]): number {
  return vehicles.reduce((largest, vehicle) => Math.max(largest, capacityQuarters(vehicle)), 0);
}

/** The item's part of a whole amount that its order's items share by size. The parts are whole, and add up exactly. */
export function shareOf({ order, number, quarters }: Item, amount: number): number {
  if (quarters === NO_SIZE || amount === 0) return amount;
  const pallets = Math.min(number, order.pallets);
  const smallPallets = Math.min(number - pallets, order.smallPallets);
  const upToIt = pallets * PALLET + smallPallets * SMALL_PALLET + (number - pallets - smallPallets) * BOX;
  const total = orderQuarters(order);
  return Math.round((amount * upToIt) / total) - Math.round((amount * (upToIt - quarters)) / total);
}
