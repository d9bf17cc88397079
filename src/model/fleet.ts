// Which vehicles can take an order: by every dimension of its load, and by equipment.

import type { Order, Vehicle } from "./instance.js";
import { BOX, type Item, itemsOf, largestCapacityQuarters, orderQuarters, PALLET } from "./items.js";
import { Dimensions, type Load, limitsPallets } from "./loads.js";
import { isJob } from "./order.js";

/** `Fleet.maySplit`, as warnings put it. */
export const SPLIT_RULE = "an order that fits some vehicle whole is not divided";

/** An order that no vehicle can take. */
export interface Unassigned {
  readonly id: string;
  readonly reason: string;
}

/** The first of the order's needs that the vehicle lacks. A pin is one. Letter case does not tell words apart. */
export function missingEquipment({ id, equipment = [] }: Vehicle, { needs, pinnedTo = id }: Order): string | undefined {
  if (pinnedTo !== id) return `vehicle ${pinnedTo}`;
  return needs?.find((need) => !equipment.some((word) => word === need || word.toLowerCase() === need.toLowerCase()));
}

export function hasNeeds({ needs, pinnedTo }: Order): boolean {
  return Boolean(needs?.length) || pinnedTo !== undefined;
}

/** Of vehicles that differ only in their ids, one stands for all, unless one of the orders is pinned to it. */
export function distinctVehicles(vehicles: readonly Vehicle[], orders: readonly Order[]): Vehicle[] {
  const pins = new Set(orders.map(({ pinnedTo }) => pinnedTo));
  const keyOf = (vehicle: Vehicle): string => JSON.stringify(pins.has(vehicle.id) ? vehicle : { ...vehicle, id: "" });
  return [...new Map(vehicles.map((vehicle) => [keyOf(vehicle), vehicle])).values()];
}

export class Fleet {
  readonly dimensions: Dimensions;
  /** One vehicle for each combination of capacities and equipment. The loading order bars no order from a vehicle. */
  readonly kinds: readonly Vehicle[];

  constructor(private readonly vehicles: readonly Vehicle[]) {
    this.dimensions = new Dimensions(vehicles);
    const kinds = new Map<string | number, Vehicle>();
    for (const vehicle of vehicles) {
      const { capacity, equipment } = vehicle;
      const isPlain = this.dimensions.count === 1 && !equipment;
      kinds.set(isPlain ? capacity : `${capacity} ${this.dimensions.capacityOf(vehicle)} ${equipment}`, vehicle);
    }
    this.kinds = [...kinds.values()];
  }

  /** Those to try for the order. */
  kindsFor({ pinnedTo }: Order): readonly Vehicle[] {
    return pinnedTo === undefined ? this.kinds : this.vehicles.filter(({ id }) => id === pinnedTo);
  }

  /** Whether the empty vehicle could take that much of the order. */
  holds(vehicle: Vehicle, order: Order, load: Load = this.dimensions.wholeLoadOf(order)): boolean {
    const { dimensions } = this;
    if (order.collects && !dimensions.fits(dimensions.collectedBy(order), vehicle)) return false;
    return dimensions.fits(load, vehicle) && !missingEquipment(vehicle, order);
  }

  canTake(order: Order, load: Load = this.dimensions.wholeLoadOf(order)): boolean {
    for (const vehicle of this.kindsFor(order)) if (this.holds(vehicle, order, load)) return true;
    return false;
  }

  maySplit(order: Order): boolean {
    return !isJob(order) && (order.maySplit === true || !this.canTake(order));
  }

  /** How much of the order's pallets the vehicle holds. All else is shared by size, so each dimension sets a bound. */
  quartersHeld(vehicle: Vehicle, order: Order): number {
    if (missingEquipment(vehicle, order)) return 0;
    const whole = this.dimensions.wholeLoadOf(order);
    const bounds = this.dimensions
      .capacityOf(vehicle)
      .map((room, dimension) => (whole[dimension] === 0 ? Infinity : Math.floor((room * whole[0]) / whole[dimension])));
    return Math.min(...bounds);
  }

  /**
   * The order's size for a forecast, which knows only pallets. Where those say nothing, it is as much of the largest
   * vehicle's pallets as the order fills of the vehicle that it fills least. Never 0.
   */
  forecastQuarters(order: Order): number {
    const quarters = orderQuarters(order);
    if (quarters > 0 && this.kinds.every(limitsPallets)) return quarters;
    const load = this.dimensions.wholeLoadOf(order);
    const fills = this.kinds.map((vehicle) =>
      Math.max(...this.dimensions.capacityOf(vehicle).map((room, dimension) => load[dimension] / room || 0)),
    );
    return Math.max(BOX, Math.round(Math.min(1, ...fills) * largestCapacityQuarters(this.kinds)));
  }

  /** Undefined if the order, or these items of it, can be carried: in one load, or in several. */
  reasonToRefuse(order: Order, items?: readonly Item[]): string | undefined {
    if (this.canTake(order)) return undefined;
    const { pinnedTo } = order;
    const reason = this.shortfall(order, items);
    if (pinnedTo === undefined || reason === undefined) return reason;
    const lack =
      this.kindsFor(order).length > 0
        ? "lacks the room, payload or equipment for it"
        : "is missing or can load nothing now";
    return `it is pinned to vehicle ${pinnedTo}, which ${lack}`;
  }

  private shortfall(order: Order, items?: readonly Item[]): string | undefined {
    const { dimensions } = this;
    const equipped = this.kindsFor(order).filter((vehicle) => !missingEquipment(vehicle, order));
    const needs = order.needs?.join(" and ");
    if (equipped.length === 0) return `no vehicle has ${needs}`;
    const collected = dimensions.collectedBy(order);
    const item = isJob(order)
      ? dimensions.wholeLoadOf(order).map((units, dimension) => Math.max(units, collected[dimension]))
      : dimensions.largestItemOf(items ?? itemsOf(order));
    if (this.canTake(order, item)) return undefined;
    // Beside its size, name the amounts that stop every vehicle with room for that size, or else those that stop some.
    const rooms = equipped.map((vehicle) => dimensions.capacityOf(vehicle)).filter((room) => room[0] >= item[0]);
    const stopped = item.map((units, dimension) => rooms.filter((room) => room[dimension] < units).length);
    const least = stopped.includes(rooms.length) ? Math.max(1, rooms.length) : 1;
    const amounts = item.flatMap((units, dimension) => {
      if (dimension === 0 && units === PALLET) return "1 pallet";
      return (dimension === 0 ? units > 0 : stopped[dimension] >= least) ? dimensions.describe(item, dimension) : [];
    });
    return `no vehicle${needs ? ` with ${needs}` : ""} holds ${isJob(order) ? "a job" : "an item"} of ${amounts.join(" and ")}`;
  }
}
