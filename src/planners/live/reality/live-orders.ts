// A snapshot's orders as items: those aboard, and those to be fetched, each from where it is.

import type { OptionalDue, OrderData } from "../../../formats/json/instance-data.js";
import { orderMaker } from "../../../formats/json/record-data.js";
import { type Item, itemCount, itemsOf } from "../../../model/items.js";
import { DAY_SECONDS, LIMITS } from "../../../model/limits.js";
import { type Order, orderWith } from "../../../model/order.js";
import type { Rules } from "../../../model/rules.js";
import { FAULTS } from "../../../model/state-faults.js";
import { strandedAt } from "../../../model/stranded.js";
import { digestOf, type RememberedOrder, type StrandedItem, type UnderWay } from "../dispatcher-memory.js";
import type { PlanOrder } from "../plan-data.js";
import type { Findings } from "./findings.js";
import type { Places } from "./places.js";
import type { Whereabouts } from "./whereabouts.js";

/** The items of one order that wait at one factory. Their order's `pickup` is that factory. */
export type OpenLot = readonly Item[];

/** By the factory where items are stranded, or undefined for their origin. */
type Waiting = Map<string | undefined, Item[]>;

export class LiveOrders {
  readonly aboard = new Map<string, Item>();
  readonly lots: OpenLot[] = [];
  /** The stranded items of the listed orders; nothing for one that has been fetched. */
  private readonly listedStranded = new Map<string, StrandedItem | undefined>();
  private itemsLeft = 0;
  private readonly makeOrder: (data: OptionalDue<OrderData>) => Order;

  constructor(
    private readonly now: number,
    rules: Rules,
    private readonly whereabouts: Whereabouts,
    private readonly places: Places,
    private readonly findings: Findings,
  ) {
    this.makeOrder = orderMaker(places.index, rules, now);
  }

  /** For a day, items stay stranded although their order is not listed, which may be a slip. */
  get stranded(): StrandedItem[] {
    return [...this.whereabouts.stranded].flatMap(([itemId, entry]) => {
      const kept = this.listedStranded.has(itemId) ? this.listedStranded.get(itemId) : entry;
      return kept && kept[3] > this.now - DAY_SECONDS && !this.whereabouts.carriers.has(itemId) ? [kept] : [];
    });
  }

  /** Returns what to remember of it. */
  add(given: OptionalDue<PlanOrder>, last: RememberedOrder | undefined): RememberedOrder {
    const { id, pickup, pallets = 0, smallPallets = 0, boxes = 0 } = given;
    const digest = digestOf({ ...given, delivered: undefined });
    const remembered: RememberedOrder = { id, digest, pickup, counts: [pallets, smallPallets, boxes] };
    const order = this.orderOf(given);
    if (itemCount(order) > LIMITS.itemsPerOrder) {
      this.findings.meet(FAULTS.hugeOrder(id));
      this.findings.setAside(id, `it has over ${LIMITS.itemsPerOrder} items`);
      return remembered;
    }
    if (this.itemsLeft + itemCount(order) > LIMITS.items)
      this.findings.refuse(`the orders have over ${LIMITS.items} items`);
    const { aboard, waiting } = this.locate(order, given);
    this.itemsLeft += aboard.length + (waiting.get(undefined)?.length ?? 0);
    const underWay = this.underWayOf(id, aboard, waiting, last?.underWay);
    const liftedPin = this.liftedPinOf(given, waiting, last);
    const fault = aboard.length + waiting.size > 0 ? this.places.faultAsTarget(given.delivery) : undefined;
    if (fault !== undefined) this.findings.setAside(id, fault);
    else {
      for (const item of aboard) this.aboard.set(item.id, item);
      if (liftedPin) Reflect.deleteProperty(order, "pinnedTo");
      for (const [place, items] of waiting) this.addLot(given, place, items);
    }
    return { ...remembered, ...(underWay && { underWay }), ...(liftedPin && { liftedPin }) };
  }

  /** Items that have left with a vehicle are not back at their origin because that vehicle is no longer listed. */
  private underWayOf(
    id: string,
    aboard: readonly Item[],
    waiting: Waiting,
    last: UnderWay | undefined,
  ): UnderWay | undefined {
    const { carriers, listed } = this.whereabouts;
    const atOrigin = waiting.get(undefined)?.length ?? 0;
    const gone = last && atOrigin > last[1] ? last[0].find((vehicleId) => !listed.has(vehicleId)) : undefined;
    if (gone === undefined)
      return aboard.length > 0
        ? [[...new Set(aboard.flatMap((item) => carriers.get(item.id) ?? []))], atOrigin]
        : undefined;
    this.findings.setAside(
      id,
      `it was aboard vehicle ${gone}, which is no longer listed; list that, with brokenAt if it is to be fetched`,
    );
    waiting.delete(undefined);
    return last;
  }

  private liftedPinOf(
    { id, pinnedTo }: OptionalDue<PlanOrder>,
    waiting: Waiting,
    last: RememberedOrder | undefined,
  ): string | undefined {
    const { brokenIds, listed } = this.whereabouts;
    if (pinnedTo === undefined) return undefined;
    if (!brokenIds.has(pinnedTo) && (listed.has(pinnedTo) || last?.liftedPin !== pinnedTo)) return undefined;
    if (waiting.size > 0)
      this.findings.warn(`order ${id} is no longer pinned to vehicle ${pinnedTo}, which broke down`);
    return pinnedTo;
  }

  private orderOf(given: OptionalDue<PlanOrder>): Order {
    const { now } = this;
    const order = this.makeOrder(given);
    if (order.createdAt === undefined) this.findings.meet(FAULTS.neverCreated(order.id));
    if (order.createdAt > now) this.findings.meet(FAULTS.createdLater(order.id, order.createdAt, now));
    // Only cargo aboard is planned with a pickup that cannot be used, and its pickup no longer matters.
    const pickup = this.places.faultAsTarget(given.pickup) === undefined ? order.pickup : order.delivery;
    return orderWith(order, { pickup, createdAt: Math.min(order.createdAt ?? now, now) });
  }

  private locate(order: Order, given: OptionalDue<PlanOrder>): { aboard: Item[]; waiting: Waiting } {
    const { carriers, lostWith, stranded } = this.whereabouts;
    const { findings } = this;
    const delivered = new Set(given.delivered);
    const aboard: Item[] = [];
    const waiting: Waiting = new Map();
    for (const item of itemsOf(order)) {
      const isDelivered = delivered.delete(item.id);
      const carrier = carriers.get(item.id);
      const left = stranded.get(item.id);
      if (left) this.listedStranded.set(item.id, isDelivered ? undefined : [left[0], left[1], left[2], this.now]);
      if (carrier !== undefined) {
        if (isDelivered) findings.meet(FAULTS.deliveredAboard(carrier, item.id));
        aboard.push(item);
      } else if (!isDelivered) {
        const place = left?.[1];
        if (lostWith.has(item.id))
          findings.setAside(order.id, `it is aboard vehicle ${lostWith.get(item.id)}, which is not planned`);
        else if (!waiting.get(place)?.push(item)) waiting.set(place, [item]);
      }
    }
    const [unknown] = delivered;
    if (unknown !== undefined) findings.meet(FAULTS.deliveredUnknown(order.id, unknown));
    const { pinnedTo } = given;
    const other = pinnedTo && aboard.map(({ id }) => carriers.get(id)).find((carrier) => carrier !== pinnedTo);
    if (other) findings.warn(`order ${order.id} is pinned to vehicle ${pinnedTo}, but ${other} already carries it`);
    return { aboard, waiting };
  }

  private addLot({ id, pickup, delivery }: OptionalDue<PlanOrder>, place: string | undefined, items: Item[]): void {
    const fault =
      place === delivery
        ? `it was left at its destination ${place} by a broken vehicle; unload it there, and list it as delivered`
        : this.places.faultAsTarget(place ?? pickup);
    if (fault !== undefined) {
      this.findings.setAside(id, fault);
      return;
    }
    const [{ order }] = items;
    // The rest of an order that is partly gone must be loaded as a part, whatever the fleet is now.
    if (items.length < itemCount(order)) Object.assign(order, { maySplit: true });
    if (place === undefined) {
      this.lots.push(items);
      return;
    }
    const moved = strandedAt(order, this.places.index.indexOf(place));
    this.lots.push(items.map((item) => ({ ...item, order: moved })));
  }
}
