import { firstWithin, type Hours, openingHours, secondsPerDay, secondsWithin, shiftOf } from "../../model/hours.js";
import { type Instance, type Network, travelSeconds } from "../../model/instance.js";
import { orderQuarters, PALLET } from "../../model/items.js";
import { DAY_SECONDS, HOUR_SECONDS } from "../../model/limits.js";
import { type Order, orderWith } from "../../model/order.js";
import type { Random } from "../../model/random.js";
import { COMPETITION_RULES, orderHandlingSeconds } from "../../model/rules.js";
import { between, happens, pick } from "./draw.js";

export const COLD = "cold";
export const HEAVIEST_PALLET_KG = 1000;

const NOTICE_HOURS = [0, 0.5, 1, 2, 3, 4];
/** Open time that an order is given at each end. Together they are the plain day's four hours. */
const SLACK_SECONDS = 2 * HOUR_SECONDS;
const STEP_SECONDS = 300;
const SHARES = { latestPickup: 0.1, earliestDelivery: 0.1, handling: 0.2, cold: 0.06, urgent: 0.1, maySplit: 0.3 };

export function plantOrders(random: Random, { network, vehicles, orders }: Instance): Order[] {
  const shifts = [...new Map(vehicles.map((vehicle) => [vehicle.shiftStart, shiftOf(vehicle)])).values()];
  // By sender, as loads of mixed weights would seldom reach a limit.
  const palletKg = network.factories.map(() => between(random, 0.2, 0.8) * HEAVIEST_PALLET_KG);
  return orders.map((order) => {
    const handling = (): number =>
      Math.round(orderHandlingSeconds(COMPETITION_RULES, order) * between(random, 0.5, 1.2));
    return orderWith(order, {
      ...drawTimes(random, network, shifts, order),
      ...(happens(random, SHARES.handling) && { pickupSeconds: handling(), deliverySeconds: handling() }),
      weightKg: Math.round((orderQuarters(order) / PALLET) * palletKg[order.pickup] * between(random, 0.8, 1.2)),
      ...(happens(random, SHARES.cold) && { needs: [COLD] }),
      ...(happens(random, SHARES.urgent) && { priority: pick(random, [2, 3]) }),
      ...(order.pallets > 1 && happens(random, SHARES.maySplit) && { maySplit: true }),
    });
  });
}

function drawTimes(random: Random, network: Network, shifts: readonly Hours[], order: Order): Partial<Order> {
  const { createdAt, pickup, delivery } = order;
  const [sender, receiver] = [pickup, delivery].map((factory) => openingHours(network.factories[factory]));
  // A factory makes its day's goods while it is open.
  const readyTime = afterOpenSeconds(sender, 0, Math.floor((createdAt * secondsPerDay(sender)) / DAY_SECONDS));
  const staffedAt = Math.min(...shifts.map((shift) => firstWithin(shift, readyTime)));
  const pickedUpBy = afterOpenSeconds(sender, staffedAt, SLACK_SECONDS);
  const arrivesBy = pickedUpBy + travelSeconds(network, pickup, delivery);
  return {
    createdAt: Math.max(0, readyTime - pick(random, NOTICE_HOURS) * HOUR_SECONDS),
    dueAt: roundedUp(afterOpenSeconds(receiver, arrivesBy, SLACK_SECONDS)),
    readyTime,
    ...(happens(random, SHARES.latestPickup) && { latestPickupTime: roundedUp(pickedUpBy + HOUR_SECONDS / 2) }),
    ...(happens(random, SHARES.earliestDelivery) && { earliestDeliveryTime: roundedUp(arrivesBy) }),
  };
}

/** The first open moment by which the factory has been open for `seconds` since `from`. */
function afterOpenSeconds(hours: Hours, from: number, seconds: number): number {
  let time = firstWithin(hours, from);
  for (let left = seconds; left > 0; left = seconds - secondsWithin(hours, from, time)) {
    time = firstWithin(hours, time + left);
  }
  return time;
}

function roundedUp(time: number): number {
  return Math.ceil(time / STEP_SECONDS) * STEP_SECONDS;
}
