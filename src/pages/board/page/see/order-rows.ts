// The rows of the list of orders: three groups, each under its heading.
import { type PlanDate, touches } from "../../../parts/analysis/dates.js";
import type { PlannedOrder } from "../../../parts/analysis/orders.js";
import { dateName } from "../../../parts/format.js";
import { dueColumn, ORDER_COLUMN, type OrderColumn, ordersMatching } from "../../../parts/orders/columns.js";
import { columnsOf } from "../../../parts/orders/order-list.js";
import { sortedRows, usedColumns } from "../../../parts/widgets/table.js";
import type { Shown } from "../state/shown.js";

export interface Listing {
  readonly wanted: string;
  readonly sortedBy: string;
  readonly isAscending: boolean;
}

export interface OrderGroup {
  readonly title: string;
  readonly orders: readonly PlannedOrder[];
}

export function sortingColumns({ day, run }: Shown): OrderColumn[] {
  const due = dueColumn(day);
  const others = usedColumns(columnsOf(day, run), [...run.orders.values()]).filter(({ title }) => title !== due.title);
  return [due, ORDER_COLUMN, ...others];
}

/** The unplanned orders of every date are listed, and a search looks at every date. */
export function groupsOf(
  { day, run }: Shown,
  date: PlanDate | undefined,
  column: OrderColumn,
  listing: Listing,
): OrderGroup[] {
  const isSearch = listing.wanted.trim() !== "";
  const all = [...run.orders.values()];
  const orders = sortedRows(
    isSearch ? ordersMatching(day, run, all, listing.wanted) : all,
    column,
    listing.isAscending,
  );
  const scope = isSearch ? undefined : date;
  return [
    { title: "Unplanned", orders: orders.filter(({ status }) => status === "unassigned") },
    {
      title: scope ? `On trucks, ${dateName(day, scope.whole.from)}` : "On trucks",
      orders: orders.filter((planned) =>
        planned.parts.some(
          ({ pickup, delivery }) => !scope || touches(scope, { from: pickup.setsOutAt, to: delivery.leavesAt }),
        ),
      ),
    },
    { title: "With the haulier", orders: orders.filter(({ status }) => status === "handed over") },
  ].filter((group, index) => group.orders.length > 0 || (index === 0 && !isSearch));
}
