// Which vehicles can take an order: by size, weight and equipment.
import type { Order, Vehicle } from "./instance.js";
import {
  BOX,
  capacityGrams,
  capacityQuarters,
  type Item,
  itemsOf,
  orderGrams,
  orderQuarters,
  PALLET,
  totalGrams,
} from "./items.js";

/** `Fleet.maySplit`, as warnings put it. */
export const SPLIT_RULE = "an order that fits some vehicle whole is not divided";

/** An order that no vehicle can take. */
export interface Unassigned {
  readonly id: string;
  readonly reason: string;
}

/** The first of the order's needs that the vehicle lacks. Letter case does not tell words apart. */
export function missingEquipment({ equipment = [] }: Vehicle, { needs }: Order): string | undefined {
  return needs?.find((need) => !equipment.some((word) => word === need || word.toLowerCase() === need.toLowerCase()));
}

/** Whether the empty vehicle could take that much of the order. */
export function holds(vehicle: Vehicle, order: Order, quarters: number, grams: number): boolean {
  return quarters <= capacityQuarters(vehicle) && grams <= capacityGrams(vehicle) && !missingEquipment(vehicle, order);
}

export class Fleet {
  /** One vehicle for each combination of capacity, weight limit and equipment. */
  readonly kinds: readonly Vehicle[];

  constructor(vehicles: readonly Vehicle[]) {
    const kinds = new Map<string | number, Vehicle>();
    for (const vehicle of vehicles) {
      const { capacity, maxWeightKg, equipment } = vehicle;
      kinds.set(
        maxWeightKg === undefined && !equipment ? capacity : `${capacity} ${maxWeightKg} ${equipment}`,
        vehicle,
      );
    }
    this.kinds = [...kinds.values()];
  }

  canTake(order: Order, quarters: number, grams: number): boolean {
    return this.kinds.some((vehicle) => holds(vehicle, order, quarters, grams));
  }

  canTakeWhole(order: Order): boolean {
    return this.canTake(order, orderQuarters(order), orderGrams(order));
  }

  maySplit(order: Order): boolean {
    return order.maySplit === true || !this.canTakeWhole(order);
  }

  /** Undefined if the order, or these items of it, can be carried: in one load, or in several. */
  reasonToRefuse(order: Order, items?: readonly Item[]): string | undefined {
    if (this.canTakeWhole(order)) return undefined;
    const equipped = this.kinds.filter((vehicle) => !missingEquipment(vehicle, order));
    const needs = order.needs?.join(" and ");
    if (equipped.length === 0) return `no vehicle has ${needs}`;
    const { quarters, grams } = largestItem(items ?? itemsOf(order));
    if (this.canTake(order, quarters, grams)) return undefined;
    const noVehicle = needs ? `no vehicle with ${needs}` : "no vehicle";
    const size = `${quarters / PALLET} ${quarters === PALLET ? "pallet" : "pallets"}`;
    const isWeightAtFault = this.canTake(order, quarters, 0);
    return `${noVehicle} holds an item of ${size}${isWeightAtFault ? ` and ${grams / 1000} kg` : ""}`;
  }

  unassigned(orders: readonly Order[]): Unassigned[] {
    return orders.flatMap((order) => {
      const reason = this.reasonToRefuse(order);
      return reason === undefined ? [] : { id: order.id, reason };
    });
  }
}

/** The most that any one of the items takes, and weighs. */
export function largestItem(items: readonly Item[]): { quarters: number; grams: number } {
  let [quarters, grams] = [BOX, 0];
  for (const item of items) {
    quarters = Math.max(quarters, item.quarters);
    grams = Math.max(grams, totalGrams([item]));
  }
  return { quarters, grams };
}
