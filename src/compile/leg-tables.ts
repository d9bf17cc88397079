// The tables of legs that a fleet reads.
import { type Network, networkSeenBy } from "../model/instance.js";
import type { VehicleState } from "../model/state.js";

export function tablesOf({ seconds, metres, prices }: Network): (Int32Array | undefined)[] {
  return [seconds, metres, prices?.units];
}

/** Those that some vehicle reads besides the network's times and distances, in the order of their numbers in the kernel. */
export function otherTablesOf(network: Network, vehicles: readonly VehicleState[]): Int32Array[] {
  const tables = new Set(vehicles.flatMap(({ vehicle }) => tablesOf(networkSeenBy(network, vehicle))));
  return [...tables].filter((table): table is Int32Array => !!table && !tablesOf(network).slice(0, 2).includes(table));
}
