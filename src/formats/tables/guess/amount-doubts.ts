// A limit holds only if the orders and the vehicles both state it, under one name and in one unit.
import type { Instance, Order, Vehicle } from "../../../model/instance.js";
import { orderQuarters, PALLET } from "../../../model/items.js";
import { unlimitedAmounts } from "../../../model/loads.js";
import { type Column, countsPallets } from "../columns.js";
import { quoted } from "../read/sheet.js";
import type { Table } from "../read/table.js";
import { amountNames } from "./amount-names.js";
import { keyOf } from "./names.js";
import { rulesLike } from "./rule-headings.js";

/** Those that need no conversion. */
const SYNONYMS = amountNames("amount_").filter(({ scale, needsUnit }) => !scale && !needsUnit);
const meaningOf = (name: string): Column | undefined =>
  SYNONYMS.find(({ pattern }) => pattern.test(keyOf(name)))?.column;

const NAMES_ITS_UNIT = /m3|cbm|ldm|m[eè]t(re|er|ro)/;

/** Gives the orders' amounts the vehicles' names, where "Volume" in one table is `capacity_cbm` in the other. */
export function pairAmounts({ namedColumns, collectedColumns }: Table, vehicles: Table): void {
  for (const amounts of [namedColumns, collectedColumns]) pairNames(amounts, vehicles.namedColumns);
}

function pairNames(amounts: Map<string, Column>, capacities: ReadonlyMap<string, Column>): void {
  for (const [name, column] of [...amounts].filter(([name]) => !capacities.has(name))) {
    const isSame = (other: string): boolean =>
      keyOf(other) === keyOf(name) || (meaningOf(name) !== undefined && meaningOf(other) === meaningOf(name));
    const twin = [...capacities.keys()].find((other) => !amounts.has(other) && isSame(other));
    if (twin !== undefined) amounts.set(twin, column).delete(name);
  }
}

export function doubtAmounts(tables: Record<"orders" | "vehicles", Table>, { vehicles, orders }: Instance): void {
  for (const [name, first] of unlimitedAmounts(vehicles, orders)) {
    const cure = `if plans must keep it, give the vehicles a column capacity_${name}`;
    tables.orders.warn(
      tables.orders.lines[first],
      tables.orders.namedColumns.get(name) ?? tables.orders.collectedColumns.get(name),
      `no vehicle limits it; ${cure}`,
    );
  }
  for (const [name, column] of tables.vehicles.namedColumns)
    doubtCapacity(tables.vehicles, tables.orders, name, column);

  doubtCartons(tables.orders, vehicles, orders);

  const [hasPallets, limitsPallets] = [tables.orders, tables.vehicles].map(({ places }) =>
    [...places.keys()].some(countsPallets),
  );
  if (hasPallets !== limitsPallets) {
    const [table, column] = hasPallets ? [tables.vehicles, "capacity"] : [tables.orders, "q_standard"];
    const cure = `if one gives them, name it with --map ${column}=NAME`;
    table.warn(table.sheet.header.line, undefined, `no column is read as pallets, so they limit no load; ${cure}`);
  }
  const empty = [...orders.entries()].filter(
    ([, order]) =>
      orderQuarters(order) === 0 &&
      !order.weightKg &&
      ![order.amounts, order.collects].some((all) => Object.values(all ?? {}).some(Boolean)),
  );
  if (empty.length > 0) {
    const fact = "this order has no pallets, weight or amount, and is planned as one item of no size";
    tables.orders.warn(tables.orders.lines[empty[0][0]], "order_id", `${fact} (${empty.length} such in all)`);
  }
}

/** Our box is a quarter of a pallet, and comes on top of the pallets. An export's boxes are mostly what is on them. */
function doubtCartons(table: Table, vehicles: readonly Vehicle[], orders: readonly Order[]): void {
  const heading = table.sheet.header.headings.find(({ column }) => column === "q_box");
  if (heading?.claim !== "usual" || /quarter|viertel/i.test(heading.text)) return;
  const largest = Math.max(...vehicles.map(({ capacity }) => capacity));
  const first = orders.findIndex(({ pallets, boxes }) =>
    pallets > 0 ? boxes >= Math.max(PALLET, pallets) : boxes > PALLET * largest,
  );
  if (first < 0) return;
  const fact = `each box counts as a quarter of a pallet more, so this order fills ${orderQuarters(orders[first]) / PALLET} pallets`;
  const cure = `if they are cartons on its pallets, give --map q_box=, and if not, --map ${quoted(`q_box=${heading.text}`)}`;
  table.warn(table.lines[first], "q_box", `${fact}; ${cure}`);
}

function doubtCapacity(vehicles: Table, orders: Table, name: string, column: Column): void {
  const { header } = vehicles.sheet;
  const text = textOf(vehicles, column);
  const warn = (doubt: string): void => vehicles.warn(header.line, undefined, `column ${quoted(text)} ${doubt}`);
  const amount = orders.namedColumns.get(name);
  if (!amount) {
    // A capacity that no order needs today is no surprise, unless it was meant for the orders' weight.
    if (rulesLike(header, { text: column }).includes("max_weight_kg") && !vehicles.places.has("max_weight_kg"))
      warn(
        `limits only amount_${name}, which no order has; for a weight limit, give --map ${quoted(`max_weight_kg=${text}`)}`,
      );
    return;
  }
  const sides = [
    [vehicles, column],
    [orders, amount],
  ] as const;
  const converted = sides.map(([table, own]) => table.scales.get(own)).find((scale) => scale && scale.factor !== 1);
  const namesNoUnit = sides.some(
    ([table, own]) => !table.scales.has(own) && !NAMES_ITS_UNIT.test(keyOf(textOf(table, own))),
  );
  if (converted && namesNoUnit)
    warn(
      `may be in another unit than the orders' ${quoted(textOf(orders, amount))}, as only one names ${converted.name}; put the unit in both names`,
    );
}

function textOf({ sheet }: Table, column: Column): string {
  return sheet.header.headings.find((heading) => heading.column === column)?.text.normalize("NFKC") ?? column;
}
