// The workbook's figures and sheets of money. A plan that costs nothing has none.
import type { XlsxCell, XlsxSheet } from "../../files/xlsx-sheet.js";
import type { Costs, Money } from "../../simulate/money/money.js";

const PARTS = ["distance", "fixed", "hourly", "haulier"] as const;
const NOTHING_CARRIED = "(driving without an order)";

export function amount(value: number): XlsxCell {
  return { value, format: "#,##0.00" };
}

/** For the summary. */
export function moneyFigures(money: Money): XlsxCell[][] {
  if (money.cost === 0) return [];
  const { total, ...penalties } = money.penalties;
  const parts = (label: string, amounts: [string, number][]): XlsxCell[][] =>
    amounts.filter(([, value]) => value > 0).map(([part, value]) => [`${label}: ${part}`, amount(value)]);
  const costs = PARTS.map((part): [string, number] => [part, money[part]]);
  return [
    ["Cost", amount(money.cost)],
    ...parts("Cost", costs),
    ["Penalties", amount(total)],
    ...parts("Penalties", Object.entries(penalties)),
  ];
}

/** None has a row for its total, so that a column can be summed, sorted and filtered. */
export function moneySheets(money: Money): XlsxSheet[] {
  if (money.cost === 0) return [];
  const parts = PARTS.filter((part) => money[part] > 0);
  const header = ["distance_km", "cost", ...parts.map((part) => `of_which_${part}`)];
  const cellsOf = (row: Costs & { readonly distanceKm: number }): XlsxCell[] =>
    [row.distanceKm, row.cost, ...parts.map((part) => row[part])].map(amount);
  const shareHeader = ["pallets", "share_of_cost", "cost_per_pallet"];
  const sharesOf = ({ pallets, cost }: { readonly pallets: number; readonly cost: number }): XlsxCell[] => [
    pallets,
    amount(cost),
    pallets > 0 ? amount(cost / pallets) : undefined,
  ];
  const rule = [[], [money.sharing]];
  return [
    {
      name: "Cost by vehicle",
      header: ["vehicle_id", ...header],
      rows: money.byVehicle.map((row) => [row.vehicleId ?? "(haulier)", ...cellsOf(row)]),
    },
    {
      name: "Cost by day",
      header: ["day", ...header],
      rows: money.byDay.map((row) => [row.date ?? row.day + 1, ...cellsOf(row)]),
    },
    {
      name: "Cost by order",
      header: ["order_id", "customer", ...shareHeader],
      rows: [
        ...money.byOrder.map((row) => [row.orderId ?? NOTHING_CARRIED, row.customer ?? undefined, ...sharesOf(row)]),
        ...rule,
      ],
    },
    {
      name: "Cost by customer",
      header: ["customer", "orders", ...shareHeader],
      rows: [
        ...money.byCustomer.map((row) => [row.customer ?? NOTHING_CARRIED, row.orders, ...sharesOf(row)]),
        ...rule,
      ],
    },
  ];
}
