import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import { deliveryMoment } from "../../../../formats/solution/wording.js";
import { endNames, NO_DEADLINE } from "../../../../model/order.js";
import { deliveryTimes } from "../../../../model/windows.js";
import { clock } from "../../../../text/clock.js";
import { type Day, endNamesOf } from "../../../parts/analysis/day.js";
import { DELAYS, type Delay, type LateOrder } from "../../../parts/analysis/late-orders.js";
import { maxOf, sumOf } from "../../../parts/analysis/numbers.js";
import { secondsOf } from "../../../parts/analysis/routes.js";
import { exactDuration, percent } from "../../../parts/format.js";
import { DELAY_COLOURS } from "../../../parts/palette.js";
import {
  FindBox,
  matches,
  Pager,
  type RunChoice,
  RunSwitch,
  Section,
  StackedBar,
  Swatch,
  TableFrame,
} from "../../../parts/widgets/markup.js";

interface Column {
  readonly title: string;
  /** Text sorts upwards first, and numbers downwards. */
  readonly key: (late: LateOrder, day: Day) => string | number;
  readonly show?: (value: number, day: Day) => string;
}

const DELAY_TITLES: Readonly<Record<Delay, string>> = {
  waiting: "Waiting for a vehicle",
  queuing: "Queuing",
  handling: "Handling",
  driving: "Driving",
  atGate: "Waiting at a gate",
  parked: "Parked aboard",
};
const RARE_DELAYS: readonly Delay[] = ["atGate", "parked"];

const journeySeconds = ({ journey }: LateOrder): number => secondsOf(journey);

const ORDER: Column = { title: "Order", key: ({ order }) => order.id };
const LATE_BY: Column = { title: "Late by", key: (late) => late.lateSeconds, show: exactDuration };
const JOURNEY: Column = { title: "Ready to delivered", key: journeySeconds };
const DELAY_COLUMNS = DELAYS.map((delay) => ({
  delay,
  title: DELAY_TITLES[delay],
  key: (late: LateOrder): number => late.seconds[delay],
  show: exactDuration,
}));
const LATE_PICKUP: Column = { title: "Pickup late by", key: (late) => late.latePickupSeconds, show: exactDuration };
const ORDER_COLUMNS: readonly Column[] = [
  {
    title: "Due",
    key: ({ order }) => deliveryTimes(order).deadline,
    show: (time, day) => (time < NO_DEADLINE ? clock(time, day.calendar) : ""),
  },
  { title: "From", key: ({ order }, day) => endNamesOf(day, order)[0] },
  { title: "To", key: ({ order }, day) => endNamesOf(day, order)[1] },
  { title: "Vehicle", key: ({ delivery }, day) => day.vehicles[delivery.vehicle].id },
];

const PAGE_SIZE = 15;
const collator = new Intl.Collator("en", { numeric: true });

interface Sorting {
  readonly column: Column;
  readonly isAscending: boolean;
}

interface LateOrdersProps extends RunChoice {
  readonly onOrder: (late: LateOrder) => void;
}

export function LateOrders(props: LateOrdersProps): VNode {
  return (
    <Section
      id="late-orders"
      title="Late orders"
      about={`Where each late order's time went, from when it was known and ready to the delivery of its last item, counted ${deliveryMoment(props.run.rules, props.day.orders)} (h:mm:ss). Choose one to find it in the Gantt chart.`}
    >
      <RunSwitch {...props} />
      {props.run.lateOrders.length === 0 ? <p class="empty">No order was late.</p> : <LateTable {...props} />}
    </Section>
  );
}

function LateTable({ day, run, onOrder }: LateOrdersProps): VNode {
  const [sorting, setSorting] = useState<Sorting>({ column: LATE_BY, isAscending: false });
  const [wanted, setWanted] = useState("");
  const [pageStart, setPageStart] = useState(0);
  const rows = useMemo(() => rowsOf(day, run.lateOrders, wanted, sorting), [day, run, wanted, sorting]);
  const first = pageStart < rows.length ? pageStart : 0;
  const longestJourney = maxOf(run.lateOrders, journeySeconds);
  const allSeconds = sumOf(rows, journeySeconds);
  const isUsed = ({ key }: Column): boolean => run.lateOrders.some((late) => key(late, day) !== 0);
  const delays = DELAY_COLUMNS.filter((column) => !RARE_DELAYS.includes(column.delay) || isUsed(column));
  const plainColumns = [...delays, ...[LATE_PICKUP].filter(isUsed), ...ORDER_COLUMNS];
  const isText = (column: Column): boolean => typeof column.key(run.lateOrders[0], day) === "string";

  function sortBy(column: Column): void {
    setSorting({ column, isAscending: column === sorting.column ? !sorting.isAscending : isText(column) });
    setPageStart(0);
  }
  function find(text: string): void {
    setWanted(text);
    setPageStart(0);
  }
  const direction = sorting.isAscending ? "ascending" : "descending";

  return (
    <>
      <div class="toolbar">
        <FindBox label="Find an order, factory or vehicle" text={wanted} onText={find} />
        <ul class="legend">
          {delays.map(({ delay }) => (
            <li key={delay}>
              <Swatch colour={DELAY_COLOURS[delay]} />
              {DELAY_TITLES[delay].toLowerCase()}{" "}
              {percent(
                sumOf(rows, (late) => late.seconds[delay]),
                allSeconds,
              )}
            </li>
          ))}
        </ul>
      </div>
      <TableFrame label="Table of late orders">
        <thead>
          <tr>
            {[ORDER, LATE_BY, JOURNEY, ...plainColumns].map((column) => (
              <th
                key={column.title}
                scope="col"
                class={column.show ? "" : "text"}
                aria-sort={column === sorting.column ? direction : undefined}
              >
                <button type="button" class="sort" onClick={() => sortBy(column)}>
                  {column.title}
                </button>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.slice(first, first + PAGE_SIZE).map((late) => (
            // The row's button takes the keyboard, and its click arrives here.
            <tr key={late.order.id} class="choosable" onClick={() => onOrder(late)}>
              <th scope="row" class="text">
                <button type="button" class="link">
                  {late.order.id}
                </button>
              </th>
              <td>{exactDuration(late.lateSeconds)}</td>
              <td class="journey" title={exactDuration(journeySeconds(late))}>
                <StackedBar
                  parts={delays.map(({ delay }) => ({ colour: DELAY_COLOURS[delay], value: late.seconds[delay] }))}
                  whole={longestJourney}
                />
              </td>
              {plainColumns.map(({ title, key, show }) => (
                <td key={title} class={show ? "" : "text"}>
                  {show ? show(Number(key(late, day)), day) : key(late, day)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </TableFrame>
      {rows.length === 0 && <p class="empty">No late order matches.</p>}
      <Pager first={first} size={PAGE_SIZE} total={rows.length} onFirst={setPageStart} />
    </>
  );
}

function rowsOf(day: Day, lateOrders: readonly LateOrder[], wanted: string, sorting: Sorting): LateOrder[] {
  const { factories, vehicles } = day;
  const sign = sorting.isAscending ? 1 : -1;
  return lateOrders
    .filter(({ order, delivery }) =>
      matches(wanted, order.id, ...endNames(order, (factory) => factories[factory].id), vehicles[delivery.vehicle].id),
    )
    .sort((first, second) => {
      const a = sorting.column.key(first, day);
      const b = sorting.column.key(second, day);
      return sign * (typeof a === "number" && typeof b === "number" ? a - b : collator.compare(`${a}`, `${b}`));
    });
}
