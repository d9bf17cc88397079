// One large vehicle, however far away, forbids dividing the orders that it could take whole. Few users expect that.

import { Fleet, SPLIT_RULE } from "../../../model/fleet.js";
import { firstWithin, shiftOf } from "../../../model/hours.js";
import { type Instance, type Order, travelSeconds, type Vehicle } from "../../../model/instance.js";
import { itemsOf } from "../../../model/items.js";
import { isJob } from "../../../model/order.js";
import { COMPETITION_RULES, dockingSecondsAt, orderHandlingSeconds, type Rules } from "../../../model/rules.js";
import { quoted } from "../read/sheet.js";
import type { Table } from "../read/table.js";

export function doubtWholeOrders(table: Table, instance: Instance): void {
  const { rules = COMPETITION_RULES } = table.options;
  const { vehicles, orders } = instance;
  const fleet = new Fleet(vehicles);
  const { kinds, dimensions } = fleet;
  const found = orders.flatMap((order, index) => {
    const takesWhole = (vehicle: Vehicle): boolean => fleet.holds(vehicle, order);
    if (order.maySplit !== undefined || isJob(order) || kinds.every(takesWhole) || !kinds.some(takesWhole)) return [];
    const isInTime = (vehicle: Vehicle): boolean => directArrival(instance, rules, vehicle, order) <= order.dueAt;
    if (vehicles.some((vehicle) => takesWhole(vehicle) && isInTime(vehicle))) return [];
    const item = dimensions.largestItemOf(itemsOf(order));
    const couldShare = vehicles.some((vehicle) => fleet.holds(vehicle, order, item) && isInTime(vehicle));
    return couldShare ? { line: table.lines[index], taker: vehicles.find(takesWhole) as Vehicle } : [];
  });
  if (found.length === 0) return;
  const [{ line, taker }] = found;
  const fact = `this one fits ${quoted(taker.id)}, but from where they start only smaller vehicles could be on time`;
  table.warn(
    line,
    "order_id",
    `${SPLIT_RULE}: ${fact}; put yes under may_split to let them share it (${found.length} such in all)`,
  );
}

/** If the vehicle set out from its start as the order became known, and met no queue and no closed gate. */
function directArrival({ network }: Instance, rules: Rules, vehicle: Vehicle, order: Order): number {
  const { createdAt, readyTime = 0, pickup, delivery, pickupSeconds = orderHandlingSeconds(rules, order) } = order;
  const atPickup = firstWithin(shiftOf(vehicle), createdAt) + travelSeconds(network, vehicle.startFactory, pickup);
  const loading = dockingSecondsAt(rules, network.factories[pickup]) + pickupSeconds;
  return Math.max(atPickup, readyTime) + loading + travelSeconds(network, pickup, delivery);
}
