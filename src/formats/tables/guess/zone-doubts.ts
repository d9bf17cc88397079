import { ALL_DAY, openingHours, shiftOf } from "../../../model/hours.js";
import type { Instance } from "../../../model/instance.js";
import type { Table } from "../read/table.js";

/** Order times with offsets say nothing of where the factories are, and a zone is of no use without dates. */
export function doubtZone(orders: Table, line: number | undefined, instance: Instance): void {
  const { calendar, network, vehicles } = instance;
  if (orders.options.timeZone !== undefined) {
    if (!calendar && instance.orders.length > 0)
      orders.warn(undefined, undefined, "--time-zone has no effect, as the times have no dates");
    return;
  }
  if (calendar?.zoneSeconds === undefined) return;
  const hasLocalHours =
    network.traffic?.length ||
    network.factories.some((factory) => openingHours(factory) !== ALL_DAY) ||
    vehicles.some((vehicle) => shiftOf(vehicle) !== ALL_DAY || vehicle.breakWindow?.length);
  if (!hasLocalHours) return;
  const doubt =
    "its times are in UTC or have an offset, and opening hours and shifts are taken to have the same on every day";
  orders.warn(line, undefined, `${doubt}; say where they are local, as in --time-zone America/Los_Angeles`);
}
