import type { Money } from "../simulate/money/money.js";
import { sumOf } from "../simulate/money/vehicle-costs.js";
import { counted, figure } from "../text/cells.js";
import { printable } from "../text/render.js";

type Amount = readonly [name: string, amount: number];

const MOST_NAMED = 3;
const MOST_DAYS_NAMED = 7;
const INDENT = " ".repeat(10);

/** The cost and the penalties, and the cost again in each way that divides it. */
export function describeMoney(money: Money): string[] {
  const { cost, distance, fixed, hourly, haulier, penalties } = money;
  const { total, ...weights } = penalties;
  const dearest = (amounts: Amount[]): Amount[] => amounts.sort(([, a], [, b]) => b - a);
  const vehicles = money.byVehicle.map((row): Amount => [row.vehicleId ?? "haulier", row.cost]);
  const days = money.byDay.map((row): Amount => [row.date ?? `day ${row.day + 1}`, row.cost]);
  const orders = money.byOrder.map((row): Amount => [row.orderId ?? "no order", row.cost]);
  const customers = money.byCustomer.map((row): Amount => [row.customer ?? "no customer", row.cost]);
  return [
    `cost      ${figure(cost, 2)}${describeParts({ distance, fixed, hourly, haulier })}`,
    ...describeDivision("vehicle", dearest(vehicles)),
    ...describeDivision("day", days, MOST_DAYS_NAMED),
    ...describeDivision("order", dearest(orders)),
    ...describeDivision("customer", customers),
    ...(orders.length > 1 ? [INDENT + money.sharing] : []),
    ...(total > 0 ? [`penalties ${figure(total, 2)}${describeParts(weights)}, in points that no one pays`] : []),
  ];
}

function describeParts(parts: Readonly<Record<string, number>>): string {
  const shown = Object.entries(parts).filter(([, amount]) => amount > 0);
  return ` = ${shown.map(([name, amount]) => `${name} ${figure(amount, 2)}`).join(" + ")}`;
}

function describeDivision(noun: string, amounts: readonly Amount[], most = MOST_NAMED): string[] {
  if (amounts.length < 2) return [];
  const rest = amounts.length > most + 1 ? amounts.slice(most) : [];
  const shown = amounts.slice(0, amounts.length - rest.length);
  if (rest.length > 0) shown.push([counted(rest.length, "other"), sumOf(rest, ([, amount]) => amount)]);
  return [
    printable(`${INDENT}by ${noun}: ${shown.map(([name, amount]) => `${name} (${figure(amount, 2)})`).join(", ")}`),
  ];
}
