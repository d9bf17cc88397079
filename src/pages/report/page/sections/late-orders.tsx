import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import { deliveryMoment } from "../../../../formats/solution/wording.js";
import type { Day, Run } from "../../../parts/analysis/day.js";
import { DELAYS, type Delay, type LateOrder } from "../../../parts/analysis/late-orders.js";
import { maxOf, sumOf } from "../../../parts/analysis/numbers.js";
import type { PlannedOrder } from "../../../parts/analysis/orders.js";
import { secondsOf } from "../../../parts/analysis/routes.js";
import { exactDuration, percent } from "../../../parts/format.js";
import {
  dueColumn,
  FIND_ORDER,
  ORDER_COLUMN,
  ordersMatching,
  siteColumns,
  vehicleColumn,
} from "../../../parts/orders/columns.js";
import type { OrderListProps } from "../../../parts/orders/order-list.js";
import { DELAY_COLOURS } from "../../../parts/palette.js";
import { choosingOrder } from "../../../parts/selection.js";
import { FindBox, StackedBar, Swatch } from "../../../parts/widgets/markup.js";
import { type Column, Table } from "../../../parts/widgets/table.js";

type Row = PlannedOrder & { readonly late: LateOrder };

const DELAY_TITLES: Readonly<Record<Delay, string>> = {
  waiting: "Waiting for a vehicle",
  queuing: "Queuing",
  handling: "Handling",
  driving: "Driving",
  atGate: "Waiting at a gate",
  parked: "Parked aboard",
};
const RARE_DELAYS: readonly Delay[] = ["atGate", "parked"];
const LATE_BY = "Late by";

export function LateOrders({ day, run, selection, onSelect }: OrderListProps): VNode {
  const [wanted, setWanted] = useState("");
  const all = useMemo(() => [...run.orders.values()].filter((planned): planned is Row => Boolean(planned.late)), [run]);
  const rows = useMemo(() => ordersMatching(day, run, all, wanted), [day, run, all, wanted]);
  const columns = useMemo(() => columnsOf(day, run), [day, run]);
  if (all.length === 0)
    return (
      <p class="empty">
        No order is late in <bdi>{run.label}</bdi>.
      </p>
    );
  const allSeconds = sumOf(rows, ({ late }) => secondsOf(late.journey));
  return (
    <>
      <p class="about">
        Where each late order's time went (h:mm:ss), from when it was known and ready to the delivery of its last item,
        counted {deliveryMoment(run.rules, day.orders)}. Choose one to find it in the timeline.
      </p>
      <Table
        label="Table of late orders"
        {...{ columns, rows }}
        sortedBy={LATE_BY}
        tools={
          <>
            <FindBox label={FIND_ORDER} text={wanted} onText={setWanted} />
            <ul class="legend">
              {delaysIn(run).map((delay) => (
                <li key={delay}>
                  <Swatch colour={DELAY_COLOURS[delay]} />
                  {DELAY_TITLES[delay].toLowerCase()}{" "}
                  {percent(
                    sumOf(rows, ({ late }) => late.seconds[delay]),
                    allSeconds,
                  )}
                </li>
              ))}
            </ul>
          </>
        }
        noteOf={({ cause }) => cause}
        isChosen={({ order }) => order.id === selection.order}
        onChoose={(planned) => onSelect(choosingOrder(planned))}
      />
    </>
  );
}

function delaysIn({ lateOrders }: Run): Delay[] {
  return DELAYS.filter((delay) => !RARE_DELAYS.includes(delay) || lateOrders.some(({ seconds }) => seconds[delay] > 0));
}

function durationColumn(title: string, seconds: (late: LateOrder) => number): Column<Row> {
  return {
    title,
    kind: "figure",
    value: ({ late }) => seconds(late),
    cell: ({ late }) => exactDuration(seconds(late)),
  };
}

function columnsOf(day: Day, run: Run): Column<Row>[] {
  const delays = delaysIn(run);
  const longest = maxOf(run.lateOrders, ({ journey }) => secondsOf(journey));
  const hasLatePickups = run.lateOrders.some((late) => late.latePickupSeconds > 0);
  return [
    ORDER_COLUMN,
    durationColumn(LATE_BY, (late) => late.lateSeconds),
    {
      title: "Ready to delivered",
      kind: "journey",
      value: ({ late }) => secondsOf(late.journey),
      cell: ({ late }) => (
        <StackedBar
          parts={delays.map((delay) => ({ colour: DELAY_COLOURS[delay], value: late.seconds[delay] }))}
          whole={longest}
        />
      ),
    },
    ...delays.map((delay) => durationColumn(DELAY_TITLES[delay], ({ seconds }) => seconds[delay])),
    ...(hasLatePickups ? [durationColumn("Pickup late by", (late) => late.latePickupSeconds)] : []),
    dueColumn(day),
    ...siteColumns(day),
    vehicleColumn(run),
  ];
}
