// The orders that no vehicle of the fleet carries.
import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import type { PlannedOrder } from "../../../parts/analysis/orders.js";
import { costColumn, dueColumn, ORDER_COLUMN, type OrderColumn, siteColumns } from "../../../parts/orders/columns.js";
import type { OrderListProps } from "../../../parts/orders/order-list.js";
import { Table, usedColumns } from "../../../parts/widgets/table.js";

const REASON: OrderColumn = { title: "Why", kind: "prose", value: ({ cause }) => cause };
const PRICE = costColumn("Price");

export function Unassigned(props: OrderListProps): VNode {
  const about = "The plan leaves these out. They count neither in the cost nor in the share on time.";
  return <LeftOut {...props} status="unassigned" about={about} column={REASON} />;
}

export function HandedOver(props: OrderListProps): VNode {
  const about = "A haulier takes these. They count as on time, and their prices are a part of the cost.";
  return <LeftOut {...props} status="handed over" about={about} column={PRICE} />;
}

interface LeftOutProps extends OrderListProps {
  readonly status: PlannedOrder["status"];
  readonly about: string;
  readonly column: OrderColumn;
}

function LeftOut({ day, run, status, about, column }: LeftOutProps): VNode {
  const rows = useMemo(() => [...run.orders.values()].filter((planned) => planned.status === status), [run, status]);
  if (rows.length === 0)
    return (
      <p class="empty">
        No order is {status} in <bdi>{run.label}</bdi>.
      </p>
    );
  const columns = usedColumns([ORDER_COLUMN, ...siteColumns(day), dueColumn(day), column], rows);
  return <Table label={`Orders that are ${status}`} {...{ columns, rows }} tools={<p class="note">{about}</p>} />;
}
