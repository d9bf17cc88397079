// The table of delays, breakdowns, closed doors and real times.

import { EVENT_KINDS, type EventKind, type EventRow } from "../../model/events.js";
import { isWhole } from "../../model/field-limits.js";
import type { Instance } from "../../model/instance.js";
import { LIMITS } from "../../model/limits.js";
import { keyOf } from "../tables/guess/names.js";
import type { ReadOptions } from "../tables/read/sheet.js";
import type { TableFile } from "../tables/read/table-source.js";
import { readNamedTable, type TableShape } from "./named-table.js";
import {
  idMender,
  numberCell,
  ORDER_HEADINGS,
  ownNamesOf,
  PlanClock,
  SITE_HEADINGS,
  VEHICLE_HEADINGS,
} from "./plan-cells.js";
import { MOST_EVENTS } from "./plan-schemas.js";

const COLUMNS = {
  event: /^(kind|type|what|eventtype|ereignis)$/,
  vehicle_id: VEHICLE_HEADINGS,
  factory_id: SITE_HEADINGS,
  order_id: ORDER_HEADINGS,
  time: /^(at|when|from|since|start|zeit|uhrzeit)$/,
  minutes: /^(min|mins|minuten|delay|(delay|duration)(min|minutes))$/,
  until: /^(end|to|till|bis)$/,
  doors: /^(ports|docks|tore)$/,
};
type Column = keyof typeof COLUMNS;

const SHAPE: TableShape<Column> = { name: "events", columns: COLUMNS, required: ["event"], mostRows: MOST_EVENTS };

const KIND_WORDS: Readonly<Record<EventKind, RegExp>> = {
  delay: /^(delay|delayed|late|verspätung)$/,
  breakdown: /^(breakdown|broken|brokedown|brokendown|panne)$/,
  closed: /^(closed|closure|doors?closed|closeddoors?|gesperrt)$/,
  arrived: /^(arrived|arrival|arrive|ankunft)$/,
  left: /^(left|departed|departure|leave|abfahrt)$/,
};

/** A time without a date lies on the day of `start`, or else on that of the first delivery. */
export function readEventRows(
  file: TableFile,
  instance: Instance,
  start: number | undefined,
  options: ReadOptions = {},
): Promise<EventRow[]> {
  const [vehicleOf, orderOf, factoryOf] = [instance.vehicles, instance.orders, instance.network.factories].map(
    idMender,
  );
  const planClock = new PlanClock(instance, options.dateOrder);
  const today = start === undefined ? planClock.firstDeliveryDay : planClock.midnightBefore(start);
  return readNamedTable(file, SHAPE, { ...options, ownNames: ownNamesOf(instance) }, (row): EventRow | undefined => {
    const kind = EVENT_KINDS.find((one) => KIND_WORDS[one].test(keyOf(row.text("event"))));
    if (!kind) return row.report("event", `expected one of ${EVENT_KINDS.join(", ")}`);
    const at = planClock.timeIn(row, "time", today);
    const mostMinutes = LIMITS.horizonSeconds / 60;
    const minutes = numberCell(
      row,
      "minutes",
      `minutes from 0 to ${mostMinutes}`,
      (value) => value >= 0 && value <= mostMinutes,
    );
    if (minutes !== undefined && row.text("until") !== "")
      row.report("until", "expected minutes or an end, and not both");
    if (at !== undefined && at < 0) row.report("time", "expected a time on or after the day of the first order");
    const doors = /^all$/i.test(row.text("doors"))
      ? undefined
      : numberCell(row, "doors", "a whole number from 1, or nothing for all", (value) =>
          isWhole(value, 1, LIMITS.portsPerFactory),
        );
    return {
      kind,
      at,
      vehicleId: vehicleOf(row.text("vehicle_id")),
      factoryId: factoryOf(row.text("factory_id")),
      orderId: orderOf(row.text("order_id")),
      seconds: minutes === undefined ? undefined : Math.round(60 * minutes),
      until: planClock.timeIn(row, "until", at === undefined ? today : planClock.midnightBefore(at)),
      ports: doors,
      source: row.source,
    };
  });
}
