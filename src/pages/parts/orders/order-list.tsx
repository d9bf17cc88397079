import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import { isDeliveryJob, isPickupJob } from "../../../model/order.js";
import { type PlanDate, touches } from "../analysis/dates.js";
import type { Day, Run } from "../analysis/day.js";
import { minOf } from "../analysis/numbers.js";
import type { PlannedOrder } from "../analysis/orders.js";
import { count, dateName, duration } from "../format.js";
import { choosingOrder, type Selecting } from "../selection.js";
import { FindBox } from "../widgets/markup.js";
import { Table, usedColumns } from "../widgets/table.js";
import {
  costColumn,
  dueColumn,
  FIND_ORDER,
  ORDER_COLUMN,
  type OrderColumn,
  ordersMatching,
  siteColumns,
  timeColumn,
  vehicleColumn,
} from "./columns.js";

export interface OrderListProps extends Selecting {
  readonly day: Day;
  readonly run: Run;
  /** Lists only the orders that are aboard on it. A search looks at every date. */
  readonly date?: PlanDate;
}

/** Every order, with its vehicles and times. */
export function OrderList({ day, run, date, selection, onSelect }: OrderListProps): VNode {
  const [wanted, setWanted] = useState("");
  const all = useMemo(() => [...run.orders.values()], [run]);
  const columns = useMemo(() => [ORDER_COLUMN, ...usedColumns(columnsOf(day, run), all)], [day, run, all]);
  const listedDate = wanted.trim() === "" ? date : undefined;
  const rows = useMemo(
    () =>
      listedDate ? all.filter((planned) => isAboardOn(listedDate, planned)) : ordersMatching(day, run, all, wanted),
    [day, run, all, wanted, listedDate],
  );
  const scope = listedDate ? ` aboard on ${dateName(day, listedDate.whole.from)}` : date ? " on all days" : "";
  return (
    <Table
      label="Table of orders"
      {...{ columns, rows }}
      tools={
        <>
          <FindBox label={FIND_ORDER} text={wanted} onText={setWanted} />
          <output>{count(rows.length, "order") + scope}</output>
        </>
      }
      isChosen={({ order }) => order.id === selection.order}
      onChoose={(planned) => onSelect(choosingOrder(planned))}
    />
  );
}

function isAboardOn(date: PlanDate, { parts }: PlannedOrder): boolean {
  return parts.some(({ pickup, delivery }) => touches(date, { from: pickup.startsAt, to: delivery.leavesAt }));
}

export function columnsOf(day: Day, run: Run): OrderColumn[] {
  return [
    ...siteColumns(day),
    vehicleColumn(run),
    timeColumn(day, "Loaded", ({ order, parts }) =>
      parts.length === 0 || isDeliveryJob(order) ? undefined : minOf(parts, ({ pickup }) => pickup.startsAt),
    ),
    timeColumn(day, "Arrives", ({ order, parts }) =>
      isPickupJob(order) ? undefined : parts.at(-1)?.delivery.arrivesAt,
    ),
    dueColumn(day),
    { title: "Status", value: ({ status, late }) => `${status} ${late?.lateSeconds ?? ""}`, cell: describeStatus },
    costColumn("Cost"),
  ];
}

function describeStatus({ status, late, parts }: PlannedOrder): VNode {
  const text =
    (late ? `${duration(late.lateSeconds)} late` : status) + (parts.length > 1 ? `, in ${parts.length} parts` : "");
  return <span class={late || status === "unassigned" ? "trouble" : ""}>{text}</span>;
}
