import { FactoryIndex } from "../../../model/factory-index.js";
import { FIELDS } from "../../../model/fields.js";
import type { Factory, InstanceCalendar, Order } from "../../../model/instance.js";
import { orderQuarters, PALLET } from "../../../model/items.js";
import { COMPETITION_RULES, orderHandlingSeconds } from "../../../model/rules.js";
import { DERIVED_COLUMNS, type DerivedColumn } from "../columns.js";
import { doubtPrices, doubtRides } from "../guess/duration-doubts.js";
import { Calendar } from "./calendar.js";
import { readOptionalNumber } from "./cells.js";
import { OrderTimer } from "./order-timer.js";
import { startOf } from "./plan-start.js";
import { withPriorities } from "./priorities.js";
import { recordReader } from "./record-reader.js";
import type { Table } from "./table.js";

interface Contradiction {
  readonly line: number;
  readonly derived: number;
  count: number;
}

/** The fields that go before the items. */
const STATED_IN = { load_time: "pickupSeconds", unload_time: "deliverySeconds" } as const;

export interface OrdersRead {
  readonly orders: Order[];
  /** Where times have dates: the line whose date is the first day. */
  readonly firstDayLine?: number;
  readonly calendar?: InstanceCalendar;
  readonly startsAt?: number;
}

export function readOrders(table: Table, factories: readonly Factory[]): OrdersRead {
  const { rules = COMPETITION_RULES } = table.options;
  const orderOf = recordReader("orders", table, new FactoryIndex(factories));
  const calendar = new Calendar(table);
  const timer = new OrderTimer(table, calendar);
  const contradictions = new Map<DerivedColumn, Contradiction>();
  const orders: Order[] = [];
  for (const row of table.sheet.rows()) {
    if (!table.accepts(row)) continue;
    const order = orderOf(row);
    orders.push(order);
    timer.add(row);
    for (const column of DERIVED_COLUMNS) {
      const given = readOptionalNumber(table, row, column);
      const derived = column === "demand" ? orderQuarters(order) / PALLET : orderHandlingSeconds(rules, order);
      if (given === undefined || !(Math.abs(given - derived) > 1e-6)) continue;
      if (given < 0) table.report(row.line, column, "expected a number that is not negative");
      if (column !== "demand" && order[STATED_IN[column]] !== undefined) continue;
      const contradiction = contradictions.get(column) ?? { line: row.line, derived, count: 0 };
      contradiction.count++;
      contradictions.set(column, contradiction);
    }
  }
  const timed = timer.resolve(orders);
  doubtRides(table, orders);
  doubtPrices(table, orders);
  // Beside a wrong count, a contradiction is only noise.
  if (!table.problems.hasAnyIn(table.sheet)) warnOfContradictions(table, contradictions);
  return {
    orders: withPriorities(table, timed),
    startsAt: startOf(table, calendar),
    firstDayLine: calendar.firstDayLine,
    calendar: calendar.ofInstance,
  };
}

function warnOfContradictions(table: Table, contradictions: ReadonlyMap<DerivedColumn, Contradiction>): void {
  for (const [column, { line, derived, count }] of contradictions) {
    const fact = column === "demand" ? `come to ${derived} pallets` : `take ${derived} s`;
    const cure =
      column === "demand"
        ? ""
        : `; name the column ${FIELDS.orders[STATED_IN[column]].column} to use it, or set palletSeconds, smallPalletSeconds and boxSeconds`;
    table.warn(line, column, `the items ${fact}, and the items decide (${count} such in all)${cure}`);
  }
}
