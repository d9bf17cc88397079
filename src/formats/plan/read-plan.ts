// A plan's table, ours or a planner's own, as rows.

import { wantedBy } from "../../model/deadlines.js";
import { isWhole } from "../../model/field-limits.js";
import type { Instance } from "../../model/instance.js";
import { LIMITS } from "../../model/limits.js";
import type { Order } from "../../model/order.js";
import { ACTIONS, type Action, type PlanRow } from "../../model/plan-rows.js";
import { keyOf } from "../tables/guess/names.js";
import { NO, YES } from "../tables/read/record-reader.js";
import type { ReadOptions } from "../tables/read/sheet.js";
import type { TableFile } from "../tables/read/table-source.js";
import { type NamedRow, readNamedTable, type TableShape } from "./named-table.js";
import {
  idMender,
  numberCell,
  ORDER_HEADINGS,
  ownNamesOf,
  PlanClock,
  SITE_HEADINGS,
  VEHICLE_HEADINGS,
} from "./plan-cells.js";
import { MOST_ROWS } from "./plan-schemas.js";

const COLUMNS = {
  vehicle_id: VEHICLE_HEADINGS,
  order_id: ORDER_HEADINGS,
  stop: /^((stopp?|seq|sequence|drop|position|pos|visit|reihenfolge|ordre)(no|nr|number)?|(stop|drop|delivery)(seq|sequence|order))$/,
  factory_id: SITE_HEADINGS,
  action: /^(action|activity|aktion)$/,
  items: /^items$/,
  sets_out_at: /^(setsout|setout|setoutat)$/,
  locked: /^(lock|fixed|gesperrt)$/,
  day: /^((tour|trip|route|delivery|plan|liefer)?(date|day|datum|tag))$/,
  trip: /^((trip|tour|run|round|wave|fahrt)(id|no|nr|number|nummer)?)$/,
};
type Column = keyof typeof COLUMNS;

const SHAPE: TableShape<Column> = {
  name: "plan",
  columns: COLUMNS,
  required: ["vehicle_id", "order_id"],
  mostRows: MOST_ROWS,
};

const ACTION_WORDS: Readonly<Record<Action, RegExp>> = {
  load: /^(load|loading|pickup|collect|collection|laden|beladen)$/,
  unload: /^(unload|unloading|deliver|delivery|drop|dropoff|entladen)$/,
  hand_over: /^(handover|haulier|subcontract)$/,
};

const ITEM_FORMS = 'nothing for all, a count such as 8, or numbers such as "1 to 8"';

/** Ids that the day lacks stay as they are, for the caller to judge. Throws `InputError` for a cell that cannot be read. */
export async function readPlanRows(file: TableFile, instance: Instance, options: ReadOptions = {}): Promise<PlanRow[]> {
  const [vehicleOf, orderOf, factoryOf] = [instance.vehicles, instance.orders, instance.network.factories].map(
    idMender,
  );
  const orders = new Map<string | undefined, Order>(instance.orders.map((order) => [order.id, order]));
  const planClock = new PlanClock(instance, options.dateOrder);
  const tripNames = new Map<string, number>();

  function tripIn(row: NamedRow<Column>): number | undefined {
    const name = row.text("trip");
    if (name === "" || /^\d{1,15}$/.test(name)) return name === "" ? undefined : Number(name);
    if (!tripNames.has(name)) tripNames.set(name, tripNames.size);
    return tripNames.get(name);
  }

  return readNamedTable(file, SHAPE, { ...options, ownNames: ownNamesOf(instance) }, (row): PlanRow | undefined => {
    const [vehicleId, orderId, factoryId] = [
      vehicleOf(row.text("vehicle_id")),
      orderOf(row.text("order_id")),
      factoryOf(row.text("factory_id")),
    ];
    const order = orders.get(orderId);
    const dated = planClock.timeIn(row, "day", 0);
    const day = dated === undefined ? undefined : planClock.midnightBefore(dated);
    const dueDay = order ? planClock.midnightBefore(wantedBy(order) - 1) : planClock.firstDeliveryDay;
    const values: PlanRow = {
      vehicleId,
      stop: numberCell(row, "stop", "a number, such as 3 or 2.5"),
      trip: tripIn(row),
      day,
      factoryId,
      orderId,
      action: actionIn(row),
      items: itemsIn(row, orderId),
      setsOutAt: planClock.timeIn(row, "sets_out_at", day ?? dueDay),
      locked: lockIn(row),
      source: row.source,
    };
    // A planner's list may have a line that only heads or sums a vehicle's rows.
    if (orderId === undefined && factoryId === undefined && !values.action) return undefined;
    return Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined));
  });
}

function actionIn(row: NamedRow<Column>): Action | undefined {
  const word = keyOf(row.text("action"));
  if (word === "") return undefined;
  return (
    ACTIONS.find((action) => ACTION_WORDS[action].test(word)) ??
    row.report("action", `expected ${ACTIONS.join(", ")} or nothing`)
  );
}

function lockIn(row: NamedRow<Column>): true | undefined {
  const text = row.text("locked");
  if (text === "" || NO.test(text)) return undefined;
  return YES.test(text) || /^locked$/i.test(text) || row.report("locked", "expected yes, no or nothing");
}

/** A bare number is a count, as a planner would mean it. Items may also go by their ids, as in stops.csv. */
function itemsIn(row: NamedRow<Column>, orderId = ""): PlanRow["items"] {
  const text = row.text("items");
  const isItem = (number: number): boolean => isWhole(number, 1, LIMITS.itemsPerOrder);
  if (text === "" || /^all$/i.test(text)) return undefined;
  if (/^[\d.]+$/.test(text) && !text.includes("..")) return numberCell(row, "items", ITEM_FORMS, isItem);
  const numbers: number[] = [];
  const parts = text
    .replace(/\s*(\bto\b|\.\.|–)\s*/gi, "~")
    .split(/\s*(?:[;,\s]|\band\b)\s*/)
    .filter(Boolean);
  for (const part of parts) {
    const [, first, last = first] =
      /^(\d+)(?:[~-](\d+))?$/.exec(part.startsWith(`${orderId}-`) ? part.slice(orderId.length + 1) : part) ?? [];
    const [from, to] = [Number(first), Number(last)];
    if (!isItem(from) || !isItem(to) || to < from || numbers.length > LIMITS.itemsPerOrder)
      return row.report("items", `expected ${ITEM_FORMS}`);
    for (let number = from; number <= to; number++) numbers.push(number);
  }
  return numbers.length > 0 ? numbers : row.report("items", `expected ${ITEM_FORMS}`);
}
