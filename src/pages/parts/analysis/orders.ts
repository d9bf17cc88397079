import type { Solution } from "../../../formats/solution/solution.js";
import type { Item } from "../../../model/items.js";
import { isPickupJob, type Order } from "../../../model/order.js";
import type { Money } from "../../../simulate/money/money.js";
import type { LateOrder } from "./late-orders.js";
import type { Route, RouteStop } from "./routes.js";

/** The items of an order that travel together, on one vehicle. */
export interface OrderPart {
  readonly items: readonly Item[];
  /** For a job without a pickup, its route's first stop; and for one without a delivery, both are its pickup. */
  readonly pickup: RouteStop;
  readonly delivery: RouteStop;
}

/** What a plan does with an order. */
export interface PlannedOrder {
  readonly order: Order;
  readonly status: "on time" | "late" | "unassigned" | "handed over";
  /** The last to arrive is the last. There are several if the order is split, and none if no vehicle has it. */
  readonly parts: readonly OrderPart[];
  readonly late?: LateOrder;
  /** Why it is late or unassigned, if the solution says. */
  readonly cause?: string;
  /** Its share of the plan's money, if that has any. */
  readonly cost?: number;
}

interface Outcome extends Pick<Solution, "totals" | "causes"> {
  readonly routes: readonly Route[];
  readonly lateOrders: readonly LateOrder[];
  readonly money: Money;
}

/** By id, in the order of the input. */
export function plannedOrdersOf(orders: readonly Order[], outcome: Outcome): Map<string, PlannedOrder> {
  const { totals, causes = [], routes, lateOrders, money } = outcome;
  const costById = new Map(money.cost > 0 ? money.byOrder.map(({ orderId, cost }) => [orderId, cost]) : []);
  const partsByOrder = partsOf(routes);
  const lateByOrder = new Map(lateOrders.map((late) => [late.order, late]));
  const handedOver = new Set(totals.subcontracted.map(({ id }) => id));
  const causeById = new Map(causes.map(({ orderId, text }) => [orderId, text]));
  const reasonById = new Map(totals.unassigned.map(({ id, reason }) => [id, reason]));
  return new Map(
    orders.map((order): [string, PlannedOrder] => {
      const { id } = order;
      const parts = (partsByOrder.get(order) ?? []).sort((a, b) => a.delivery.startsAt - b.delivery.startsAt);
      const late = lateByOrder.get(order);
      const ifCarried = late ? "late" : "on time";
      const status = parts.length > 0 ? ifCarried : handedOver.has(id) ? "handed over" : "unassigned";
      return [
        id,
        { order, status, parts, late, cause: causeById.get(id) ?? reasonById.get(id), cost: costById.get(id) },
      ];
    }),
  );
}

type GrowingPart = OrderPart & { readonly items: Item[] };

function partsOf(routes: readonly Route[]): Map<Order, GrowingPart[]> {
  const partsByOrder = new Map<Order, GrowingPart[]>();
  function add(item: Item, pickup: RouteStop, delivery: RouteStop): void {
    const parts = partsByOrder.get(item.order) ?? [];
    const part = parts.findLast((other) => other.pickup === pickup && other.delivery === delivery);
    if (part) part.items.push(item);
    else parts.push({ items: [item], pickup, delivery });
    partsByOrder.set(item.order, parts);
  }
  for (const route of routes) {
    const pickups = new Map<Item, RouteStop>();
    for (const stop of route) {
      for (const item of stop.unload) add(item, pickups.get(item) ?? route[0], stop);
      for (const item of stop.load) {
        if (isPickupJob(item.order)) add(item, stop, stop);
        else pickups.set(item, stop);
      }
    }
  }
  return partsByOrder;
}

/** Each once, as indexes into the fleet. */
export function vehiclesOf({ parts }: PlannedOrder): number[] {
  return [...new Set(parts.map(({ pickup }) => pickup.vehicle))].sort((a, b) => a - b);
}
