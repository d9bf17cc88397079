// What every table of orders shows and searches in the same way.
import { dueTimeOf } from "../../../model/deadlines.js";
import { endNames } from "../../../model/order.js";
import { type Day, endNamesOf, type Run } from "../analysis/day.js";
import { type PlannedOrder, vehiclesOf } from "../analysis/orders.js";
import { money, when } from "../format.js";
import { matches } from "../widgets/markup.js";
import type { Column } from "../widgets/table.js";

export type OrderColumn = Column<PlannedOrder>;

export const ORDER_COLUMN: OrderColumn = { title: "Order", value: ({ order }) => order.id };

/** With the customer, where that is not simply the site's name. */
export function siteColumns(day: Day): OrderColumn[] {
  const ends = ["From", "To"].map(
    (title, end): OrderColumn => ({ title, kind: "prose", value: ({ order }) => endNamesOf(day, order)[end] }),
  );
  const hasCustomers = day.orders.some((order) => order.customer && order.customer !== endNamesOf(day, order)[1]);
  return hasCustomers ? [...ends, { title: "Customer", kind: "prose", value: ({ order }) => order.customer }] : ends;
}

export function costColumn(title: string): OrderColumn {
  return { title, kind: "figure", value: ({ cost }) => cost, cell: ({ cost }) => cost !== undefined && money(cost) };
}

export function timeColumn(day: Day, title: string, value: (planned: PlannedOrder) => number | undefined): OrderColumn {
  function cell(planned: PlannedOrder): string | undefined {
    const time = value(planned);
    return time === undefined ? undefined : when(day, time);
  }
  return { title, value, cell };
}

export function dueColumn(day: Day): OrderColumn {
  return timeColumn(day, "Due", ({ order }) => dueTimeOf(order));
}

export function vehicleColumn({ vehicles }: Run): OrderColumn {
  const idsOf = (planned: PlannedOrder): string[] => vehiclesOf(planned).map((vehicle) => vehicles[vehicle].id);
  return { title: "Vehicle", kind: "prose", value: (planned) => idsOf(planned).join(", ") || undefined };
}

export const FIND_ORDER = "Find an order, site or vehicle";

export function ordersMatching<Row extends PlannedOrder>(
  day: Day,
  run: Run,
  orders: readonly Row[],
  text: string,
): Row[] {
  return orders.filter((planned) => {
    const { order } = planned;
    const siteIds = endNames(order, (factory) => day.factories[factory].id);
    const vehicles = vehiclesOf(planned).flatMap((vehicle) => {
      const { id, name, driverName } = run.vehicles[vehicle];
      return [id, name, driverName];
    });
    return matches(text, order.id, order.customer, order.reference, ...siteIds, ...endNamesOf(day, order), ...vehicles);
  });
}
