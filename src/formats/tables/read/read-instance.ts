import { statSync } from "node:fs";
import { parse, resolve } from "node:path";
import { instanceFaults } from "../../../model/check-instance.js";
import { datedInstance } from "../../../model/dated.js";
import { fieldsOf } from "../../../model/fields.js";
import type { Instance, Network } from "../../../model/instance.js";
import { withNotice } from "../../../model/notice.js";
import { mergeLines } from "./merge-lines.js";
import { openTables } from "./open-tables.js";
import { lineName } from "./problems.js";
import { type NetworkRead, readNetworkTables } from "./read-network.js";
import type { ReadOptions } from "./sheet.js";

export type { ReadOptions };

const NETWORK = ["factories", "routes"] as const;
const OPTIONS_BEYOND_NETWORK = { loading: "vehicles", drivingRules: "vehicles", start: "orders", onTheDay: "orders" };

/** The factories and routes in a folder. Throws `InputError` with up to twenty problems. */
export async function readNetwork(folder: string, options: ReadOptions = {}): Promise<Network> {
  const tables = await openTables(folder, { kinds: NETWORK, inherited: [] }, options);
  for (const [name, list] of Object.entries(OPTIONS_BEYOND_NETWORK)) {
    if (options[name as keyof ReadOptions])
      options.onWarning?.(`${name} has no effect here, as no table of ${list} is read`);
  }
  const { network } = readNetworkTables(tables.factories, tables.routes);
  tables.factories.problems.throwIfAny();
  return network;
}

/**
 * The day in a folder; its network may stand in the folder above. `path` may also be a file, such as a workbook or one
 * of several order tables. Throws `InputError` with up to twenty problems.
 */
export function readInstance(path: string, options: ReadOptions = {}): Promise<Instance> {
  return readInstanceWith(path, options, readNetworkTables, true);
}

/** `readInstance` without its guess at what the rule against splitting will do, for a caller that tells what it did. */
export function readInstanceToSimulate(path: string, options: ReadOptions): Promise<Instance> {
  return readInstanceWith(path, options, readNetworkTables, false);
}

/** `readInstance` for many days in a row, which parses a network that they share only once. */
export function instanceReader(options: ReadOptions): (path: string) => Promise<Instance> {
  let last: { readonly sheets: string; readonly read: NetworkRead } | undefined;
  const networkOf: typeof readNetworkTables = (factories, routes) => {
    const tables = [factories, ...routes];
    const sheets = tables.map(({ sheet }) => sheet.name).join("\0");
    if (last?.sheets === sheets) return last.read;
    const read = readNetworkTables(factories, routes);
    if (!tables.some(({ problems, sheet }) => problems.hasAnyIn(sheet))) last = { sheets, read };
    return read;
  };
  return (path) => readInstanceWith(path, options, networkOf, true);
}

async function readInstanceWith(
  path: string,
  options: ReadOptions,
  networkOf: typeof readNetworkTables,
  doubtsWholeOrders: boolean,
): Promise<Instance> {
  // Loaded here, as `dispatch` reads only the network and must start quickly.
  const { readVehicles } = await import("./read-vehicles.js");
  const { readOrders } = await import("./read-orders.js");
  const { doubtAmounts, pairAmounts } = await import("../guess/amount-doubts.js");
  const { doubtWholeOrders } = await import("../guess/split-doubts.js");
  const { doubtZone } = await import("../guess/zone-doubts.js");
  const tables = await openTables(path, { kinds: [...NETWORK, "vehicles", "orders"], inherited: NETWORK }, options);
  const { problems } = tables.orders;
  const { network, explainGap } = networkOf(tables.factories, tables.routes);
  pairAmounts(tables.orders, tables.vehicles);
  const vehicles = readVehicles(tables.vehicles, network.factories);
  const { orders, firstDayLine, calendar, startsAt } = readOrders(tables.orders, network.factories);
  const { base, name } = parse(resolve(path));
  const records = {
    network,
    vehicles,
    orders,
    ...(startsAt !== undefined && { startsAt }),
    ...(calendar && { calendar }),
  };
  const instance = datedInstance({ name: statSync(path).isDirectory() ? base : name, ...records });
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
  problems.throwIfAny();
  doubtAmounts(tables, instance);
  doubtZone(tables.orders, firstDayLine, instance);
  const noticed = withNotice(instance, options.rules);
  if (doubtsWholeOrders && options.onWarning) doubtWholeOrders(tables.orders, noticed);
  return noticed;
}
