import { FactoryIndex } from "../model/factory-index.js";
import type { Factory, Order } from "../model/instance.js";
import { orderQuarters, PALLET } from "../model/items.js";
import { COMPETITION_RULES, orderHandlingSeconds } from "../model/rules.js";
import { Calendar } from "./calendar.js";
import { readFactory, readId, readOptionalNumber } from "./cells.js";
import type { Column } from "./columns.js";
import type { Table } from "./table.js";

export const ORDER_COLUMNS = {
  id: "order_id",
  pallets: "q_standard",
  smallPallets: "q_small",
  boxes: "q_box",
  createdAt: "creation_time",
  dueAt: "committed_completion_time",
  pickup: "pickup_id",
  delivery: "delivery_id",
} satisfies Record<keyof Order, Column>;

const DERIVED_COLUMNS = ["demand", "load_time", "unload_time"] as const;
type DerivedColumn = (typeof DERIVED_COLUMNS)[number];

interface Contradiction {
  readonly line: number;
  readonly derived: number;
  count: number;
}

export interface OrdersRead {
  readonly orders: Order[];
  /** Where times have dates: the line whose date is the first day. */
  readonly firstDayLine?: number;
}

export function readOrders(table: Table, factories: readonly Factory[]): OrdersRead {
  const { rules = COMPETITION_RULES } = table.options;
  const index = new FactoryIndex(factories);
  const calendar = new Calendar(table);
  const contradictions = new Map<DerivedColumn, Contradiction>();
  const orders: Order[] = [];
  for (const row of table.sheet.rows()) {
    if (!table.accepts(row)) continue;
    const order: Order = {
      id: readId(table, row, "order_id"),
      pallets: readOptionalNumber(table, row, "q_standard") ?? 0,
      smallPallets: readOptionalNumber(table, row, "q_small") ?? 0,
      boxes: readOptionalNumber(table, row, "q_box") ?? 0,
      createdAt: 0,
      dueAt: 0,
      pickup: readFactory(table, row, "pickup_id", index),
      delivery: readFactory(table, row, "delivery_id", index),
    };
    orders.push(order);
    calendar.add(row);
    for (const column of DERIVED_COLUMNS) {
      const given = readOptionalNumber(table, row, column);
      const derived = column === "demand" ? orderQuarters(order) / PALLET : orderHandlingSeconds(rules, order);
      if (given === undefined || !(Math.abs(given - derived) > 1e-6)) continue;
      if (given < 0) table.report(row.line, column, "expected a number that is not negative");
      const contradiction = contradictions.get(column) ?? { line: row.line, derived, count: 0 };
      contradiction.count++;
      contradictions.set(column, contradiction);
    }
  }
  for (const [place, times] of calendar.resolve().entries()) Object.assign(orders[place], times);
  // Beside a wrong count, a contradiction is only noise.
  if (!table.problems.hasAnyIn(table.sheet)) warnOfContradictions(table, contradictions);
  return { orders, firstDayLine: calendar.firstDayLine };
}

function warnOfContradictions(table: Table, contradictions: ReadonlyMap<DerivedColumn, Contradiction>): void {
  for (const [column, { line, derived, count }] of contradictions) {
    const fact = column === "demand" ? `come to ${derived} pallets` : `take ${derived} s`;
    const cure =
      column === "demand" ? "" : "; handling times are the settings palletSeconds, smallPalletSeconds and boxSeconds";
    table.warn(line, column, `the items ${fact}, and the items decide (${count} such in all)${cure}`);
  }
}
