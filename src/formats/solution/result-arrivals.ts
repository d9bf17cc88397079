// When each customer may expect a vehicle. It holds no costs, as it is for handing out.
import type { Period } from "../../model/field-kinds.js";
import type { Factory, Order } from "../../model/instance.js";
import { type Item, orderQuarters, PALLET, totalQuarters } from "../../model/items.js";
import { isPickupJob, lastFactoryOf } from "../../model/order.js";
import { mayStartAt, type Visit } from "../../model/state.js";
import { deliveryTimes, pickupTimes } from "../../model/windows.js";
import { customerOf } from "../../simulate/money/money.js";
import { byOrder } from "./cargo.js";
import type { ResultCell, ResultTable } from "./result-table.js";
import type { Solution } from "./solution.js";

const MARGIN_SECONDS = 1800;
const STEP_SECONDS = 900;

const COLUMNS = [
  ...["customer", "order_id", "reference", "expect_from", "expect_until", "planned_at", "pallets", "note"],
  ...["site", "site_name", "address", "phone", "vehicle_id", "driver_name", "driver_phone"],
];

interface Arrival {
  readonly order: Order;
  /** Infinity if no vehicle of the fleet comes. */
  readonly plannedAt: number;
  readonly cells: readonly ResultCell[];
}

/** A row for each stop that delivers some of an order, and one for each order that no stop has. By customer and time. */
export function arrivalTable({ instance, totals }: Solution, routes: readonly (readonly Visit[])[]): ResultTable {
  const { factories, vehicles, orders, startsAt = 0 } = instance;
  function cellsOf(order: Order, times: ResultCell[], quarters: number, note: string, carrier: ResultCell[] = []) {
    const site = factories[lastFactoryOf(order)];
    const where = [site.id, site.name, order.address ?? site.address, order.phone ?? site.phone];
    const what = [customerOf(order, factories), order.id, order.reference];
    return [...what, times[0], times[1], times[2], quarters / PALLET, note, ...where, ...carrier];
  }
  const arrivals: Arrival[] = [];
  for (const [vehicle, route] of routes.entries()) {
    const { id, driverName, phone } = vehicles[vehicle];
    for (const visit of route) {
      const { arrivesAt, queuesAt: plannedAt = arrivesAt } = visit;
      const collected = visit.load.filter(({ order }) => isPickupJob(order));
      for (const [order, items] of byOrder([...visit.unload, ...collected])) {
        const quarters = totalQuarters(items);
        const window = windowOf(factories[visit.factory], items, plannedAt, startsAt);
        const notes = [
          isPickupJob(order) && "collection",
          instance.goneOrders?.includes(order.id) && "no longer among the orders",
          quarters < orderQuarters(order) && "part of the order",
          plannedAt > deadlineOf(order) && "later than agreed",
        ];
        const note = notes.filter(Boolean).join("; ");
        const cells = cellsOf(order, [...window, plannedAt], quarters, note, [id, driverName, phone]);
        arrivals.push({ order, plannedAt, cells });
      }
    }
  }
  const served = new Set(arrivals.map(({ order }) => order));
  const handedOver = new Set(totals.subcontracted.map(({ id }) => id));
  for (const order of orders.filter((each) => !served.has(each))) {
    const note = handedOver.has(order.id) ? "by haulier" : "not planned";
    arrivals.push({ order, plannedAt: Infinity, cells: cellsOf(order, [], orderQuarters(order), note) });
  }
  const rows = arrivals.sort(byCustomerAndTime).map(({ cells }) => cells);
  return { columns: COLUMNS, rows, isForPeople: true };
}

function deadlineOf(order: Order): number {
  return (isPickupJob(order) ? pickupTimes(order) : deliveryTimes(order)).deadline;
}

/** Whole quarters of an hour around the planned time, but no time that the site or the order rules out at either end. */
function windowOf(site: Factory, items: readonly Item[], plannedAt: number, firstTime: number): Period {
  const [{ order }] = items;
  const stop = { factory: lastFactoryOf(order), unload: [], load: [], [isPickupJob(order) ? "load" : "unload"]: items };
  const from = Math.max(firstTime, STEP_SECONDS * Math.floor((plannedAt - MARGIN_SECONDS) / STEP_SECONDS));
  const until = STEP_SECONDS * Math.ceil((plannedAt + MARGIN_SECONDS) / STEP_SECONDS);
  const deadline = deadlineOf(order);
  return [Math.min(plannedAt, mayStartAt(site, stop, from)), plannedAt > deadline ? until : Math.min(until, deadline)];
}

function byCustomerAndTime(a: Arrival, b: Arrival): number {
  const [first, second] = [String(a.cells[0]), String(b.cells[0])];
  if (first !== second) return first < second ? -1 : 1;
  return a.plannedAt === b.plannedAt ? 0 : a.plannedAt - b.plannedAt;
}
