// An export often has a row for each item of an order.
import { valueFaults } from "../../../model/check-instance.js";
import { valueTest } from "../../../model/field-limits.js";
import { fieldsOf } from "../../../model/fields.js";
import type { Order } from "../../../model/instance.js";
import { amountIn, namesIn } from "../../../model/loads.js";
import { lineName } from "./problems.js";
import type { Table } from "./table.js";
import { joinedTexts } from "./text-cells.js";

const SUMMED: readonly (keyof Order)[] = [
  "pallets",
  "smallPallets",
  "boxes",
  "weightKg",
  "amounts",
  "collects",
  "pickupSeconds",
  "deliverySeconds",
];

const sumOf = (first = 0, second = 0): number => Number((first + second).toPrecision(14));

/** Windows are lists, and a number that could not be read is NaN. */
const isSame = (one: unknown, other: unknown): boolean => JSON.stringify(one) === JSON.stringify(other);

/** Leaves one order for each id in `orders`, and the line of its first row in the table's `lines`. */
export function mergeLines(table: Table, orders: Order[]): void {
  const fields = fieldsOf("orders").map((field) => ({ ...field, holds: valueTest(field, 0) }));
  // A sum would hide a negative or broken count.
  for (const [row, order] of orders.entries()) {
    for (const field of fields) {
      if (!SUMMED.includes(field.name) || field.holds(order[field.name])) continue;
      for (const fault of valueFaults("orders", row, field, order[field.name])) table.reportFault(fault);
    }
  }
  const lines = table.lines.splice(0);
  const places = new Map<string, number>();
  for (const [row, order] of orders.splice(0).entries()) {
    const place = order.id === "" ? undefined : places.get(order.id);
    if (place === undefined) {
      places.set(order.id, orders.push(order) - 1);
      table.lines.push(lines[row]);
      continue;
    }
    const merged: Record<string, unknown> = { ...orders[place] };
    for (const { name, column, isForPeople } of fields) {
      const [earlier, value] = [merged[name], order[name]];
      if (value === undefined) continue;
      if (earlier === undefined) merged[name] = value;
      else if (name === "amounts" || name === "collects") {
        const both = [orders[place][name], order[name]];
        merged[name] = Object.fromEntries(
          namesIn(both).map((one) => [one, sumOf(amountIn(both[0], one), amountIn(both[1], one))]),
        );
      } else if (SUMMED.includes(name)) merged[name] = sumOf(Number(earlier), Number(value));
      else if (isForPeople) merged[name] = joinedTexts(column, [String(earlier), String(value)]);
      else if (name === "needs") merged[name] = [...new Set([earlier, value].flat())];
      else if (!isSame(earlier, value) && table.places.has(column)) {
        const first = lineName(table.sheet, table.lines[place]);
        table.report(lines[row], column, `expected the same as in the other rows of this order, from ${first} on`);
      }
    }
    orders[place] = merged as unknown as Order;
  }
}
