// Cargo whose order is cancelled, cut, unknown or cannot be delivered. It still takes room, and on a stack
// blocks what lies under it.

import type { Order } from "../../../model/instance.js";
import { BOX, type Item, type ItemQuarters, NO_SIZE, PALLET, SMALL_PALLET } from "../../../model/items.js";
import { DAY_SECONDS } from "../../../model/limits.js";
import { FAULTS } from "../../../model/state-faults.js";
import type { RememberedOrder, StrayItem } from "../dispatcher-memory.js";
import type { PlanVehicle } from "../plan-data.js";
import type { Findings } from "./findings.js";
import type { Places } from "./places.js";

type KnownOrder = Pick<RememberedOrder, "id" | "pickup" | "counts">;

export class StrayCargo {
  /** Those met so far, for the next snapshot. */
  readonly strays: StrayItem[] = [];
  private readonly known: ReadonlyMap<string, StrayItem>;
  private ordersById?: ReadonlyMap<string, KnownOrder>;

  /** Of two `orders` with one id, the later counts. */
  constructor(
    known: readonly StrayItem[],
    private readonly orders: readonly KnownOrder[],
  ) {
    this.known = new Map(known.map((stray) => [stray[0], stray]));
  }

  /**
   * The vehicle's load, in which each stray item has an order made up for it. An item that is in the way is set down
   * where the cargo under it goes, and any other is taken back to its origin, if that is known.
   */
  loadOf(
    vehicle: PlanVehicle,
    aboard: ReadonlyMap<string, Item>,
    now: number,
    places: Places,
    findings: Findings,
  ): Item[] {
    const { id, carrying, destination, at } = vehicle;
    const lowest = carrying.map((itemId) => aboard.get(itemId)).find((item) => item !== undefined);
    const nearest = lowest?.order.delivery ?? places.index.indexOf(destination?.factory ?? at ?? "");
    const setDown = new Map<number, string[]>();
    let beneath: number | undefined;
    const load = carrying.map((itemId): Item => {
      const item = aboard.get(itemId);
      if (item) {
        if (vehicle.loading !== "any") beneath = item.order.delivery;
        return item;
      }
      findings.meet(FAULTS.strayItem(id, itemId));
      const stray = this.known.get(itemId) ?? this.guess(itemId);
      const [, origin, quarters] = stray;
      const canReturn = origin !== null && places.faultAsTarget(origin) === undefined;
      const factory = beneath ?? (canReturn ? places.index.indexOf(origin) : nearest);
      this.strays.push(stray);
      if (!setDown.get(factory)?.push(itemId)) setDown.set(factory, [itemId]);
      return strayItem(itemId, quarters, factory, now);
    });
    for (const [factory, itemIds] of setDown) {
      const where = places.idOf(factory);
      findings.warn(
        `vehicle ${id} carries ${itemIds.join(", ")} for no order that can be planned, to be set down at ${where}`,
      );
    }
    return load;
  }

  /** An item of unknown size counts as a pallet. */
  private guess(itemId: string): StrayItem {
    this.ordersById ??= new Map(this.orders.map((order) => [order.id, order]));
    const dash = itemId.lastIndexOf("-");
    const order = this.ordersById.get(itemId.slice(0, dash));
    if (!order) return [itemId, null, PALLET];
    const [pallets, smallPallets, boxes] = order.counts;
    if (pallets + smallPallets + boxes === 0) return [itemId, order.pickup, NO_SIZE];
    const afterPallets = Number(itemId.slice(dash + 1)) - pallets;
    const isSmaller = afterPallets > 0 && afterPallets <= smallPallets + boxes;
    return [itemId, order.pickup, !isSmaller ? PALLET : afterPallets <= smallPallets ? SMALL_PALLET : BOX];
  }
}

function strayItem(id: string, size: number, factory: number, now: number): Item {
  const quarters: ItemQuarters = size === NO_SIZE || size === BOX || size === SMALL_PALLET ? size : PALLET;
  const order: Order = {
    // No order of a snapshot has this id, so it gets no promise.
    id: "",
    pallets: Number(quarters === PALLET),
    smallPallets: Number(quarters === SMALL_PALLET),
    boxes: Number(quarters === BOX),
    createdAt: now,
    dueAt: now + DAY_SECONDS,
    pickup: factory,
    delivery: factory,
  };
  return { id, number: 1, order, quarters };
}
