// From the tables of a source to an instance.
import { instanceFaults } from "../../../model/check-instance.js";
import { datedInstance } from "../../../model/dated.js";
import { fieldsOf } from "../../../model/fields.js";
import type { Instance } from "../../../model/instance.js";
import { withNotice } from "../../../model/notice.js";
import { reportFailedCells } from "./failed-cells.js";
import { mergeLines } from "./merge-lines.js";
import { openTables } from "./open-tables.js";
import { lineName } from "./problems.js";
import { readNetworkTables } from "./read-network.js";
import type { ReadOptions } from "./sheet.js";

import type { TableSource } from "./table-source.js";
import { ownHeadings } from "./tables-found.js";

export const NETWORK = ["factories", "routes"] as const;

/** Throws `InputError` with up to twenty problems. */
export async function instanceFrom(
  source: TableSource,
  options: ReadOptions,
  { networkOf = readNetworkTables, doubtsWholeOrders = true } = {},
): Promise<Instance> {
  // Loaded here, as `dispatch` reads only the network and must start quickly.
  const { readVehicles } = await import("./read-vehicles.js");
  const { readOrders } = await import("./read-orders.js");
  const { doubtAmounts, pairAmounts } = await import("../guess/amount-doubts.js");
  const { doubtWholeOrders } = await import("../guess/split-doubts.js");
  const { doubtZone } = await import("../guess/zone-doubts.js");
  const { withOneSpelling } = await import("../guess/equipment-spelling.js");
  const { doubtNightOrders } = await import("../guess/night-doubts.js");
  const { doubtUnitMismatches } = await import("../guess/unit-mismatches.js");
  const tables = await openTables(source, { kinds: [...NETWORK, "vehicles", "orders"], inherited: NETWORK }, options);
  const { problems } = tables.orders;
  const { network, explainGap } = networkOf(tables.factories, tables.routes);
  pairAmounts(tables.orders, tables.vehicles);
  const fleet = readVehicles(tables.vehicles, network.factories);
  const { orders: rows, firstDayLine, calendar, startsAt } = readOrders(tables.orders, network.factories);
  const { vehicles, orders } = withOneSpelling(fleet, rows);
  const headings = ownHeadings([tables.factories.sheet, tables.vehicles.sheet, tables.orders.sheet]);
  const records = {
    network,
    vehicles,
    orders,
    ...(startsAt !== undefined && { startsAt }),
    ...(calendar && { calendar }),
    ...(headings && { headings }),
  };
  const instance = datedInstance({ name: source.name, ...records });
  if (options.mergeLines) mergeLines(tables.orders, orders);
  if (orders.length === 0 && !problems.hasAnyIn(tables.orders.sheet)) {
    tables.orders.warn(undefined, undefined, "the table has a header and no rows, so the day has no orders");
  }

  // A route whose row could not be read is not missing as well.
  const areRoutesSound = !tables.routes.some(({ sheet }) => problems.hasAnyIn(sheet));
  const timeFields = fieldsOf("orders").filter(({ kind }) => kind === "time");
  for (const fault of instanceFaults(instance, options.rules, "give the orders' times with dates")) {
    if (fault.list === "routes") {
      if (!areRoutesSound || problems.isFull) break;
      problems.add(explainGap(fault));
    } else if (fault.list === "vehicles") tables.vehicles.reportFault(fault);
    else if (fault.list === "orders") {
      const isTime = timeFields.some(({ name }) => name === fault.field);
      const hint = isTime && firstDayLine ? `, which ${lineName(tables.orders.sheet, firstDayLine)} sets` : "";
      const cure = fault.firstIndex === undefined ? "" : "; --merge-lines adds up the rows of one order";
      tables.orders.reportFault({ ...fault, expected: fault.expected + hint }, cure);
    } else if (!problems.hasAnyIn(tables.factories.sheet)) tables.factories.reportFault(fault);
  }
  for (const table of [tables.vehicles, tables.orders]) reportFailedCells(table);
  problems.throwIfAny();
  doubtUnitMismatches(tables.orders.neighbours);
  doubtNightOrders(tables.orders, instance);
  doubtAmounts(tables, instance);
  doubtZone(tables.orders, firstDayLine, instance);
  const noticed = withNotice(instance, options.rules);
  if (doubtsWholeOrders && options.onWarning) doubtWholeOrders(tables.orders, noticed);
  return noticed;
}
