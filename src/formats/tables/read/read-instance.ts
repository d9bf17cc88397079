import type { Instance, Network } from "../../../model/instance.js";
import { diskSource } from "./disk-source.js";
import { instanceFrom, NETWORK } from "./instance-tables.js";
import { openTables } from "./open-tables.js";
import { type NetworkRead, readNetworkTables } from "./read-network.js";
import type { ReadOptions } from "./sheet.js";

export type { ReadOptions };

const OPTIONS_BEYOND_NETWORK = {
  loading: "vehicles",
  drivingRules: "vehicles",
  start: "orders",
  onTheDay: "orders",
  where: "orders",
  reversePriority: "orders",
  returnHome: "vehicles",
};

/** The factories and routes in a folder. Throws `InputError` with up to twenty problems. */
export async function readNetwork(folder: string, options: ReadOptions = {}): Promise<Network> {
  const tables = await openTables(diskSource(folder), { kinds: NETWORK, inherited: [] }, options);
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
export async function readInstance(path: string, options: ReadOptions = {}): Promise<Instance> {
  return instanceFrom(diskSource(path), options);
}

/** `readInstance` without its guess at what the rule against splitting will do, for a caller that tells what it did. */
export async function readInstanceToSimulate(path: string, options: ReadOptions): Promise<Instance> {
  return instanceFrom(diskSource(path), options, { doubtsWholeOrders: false });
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
  return async (path) => instanceFrom(diskSource(path), options, { networkOf });
}
