// Adds drivers' hours, windows, weekdays and the like to a plant. They are drawn last, so the plant itself stays as it is.
import { datedInstance } from "../../model/dated.js";
import { EU_RULES } from "../../model/driver.js";
import type { Period } from "../../model/field-kinds.js";
import { type Instance, type Network, travelSeconds } from "../../model/instance.js";
import { orderQuarters, PALLET } from "../../model/items.js";
import { DAY_SECONDS, HOUR_SECONDS } from "../../model/limits.js";
import { NO_DEADLINE, type Order, orderWith } from "../../model/order.js";
import type { Random } from "../../model/random.js";
import type { Vehicle } from "../../model/vehicle.js";
import { between, happens, pick } from "./draw.js";

/** Orders are due by Friday, so only late work meets the weekend. */
const THURSDAY = { firstDay: "2027-01-14", dateForm: "yyyy-mm-dd" } as const;
/** What a shift of 16 hours leaves. */
const REST_SECONDS = 8 * HOUR_SECONDS;
/** After the start of the shift. */
const BREAK_WINDOW_HOURS = [5, 8];
const SPEED_FACTORS = [0.9, 1.1];
/** Beyond the drive: enough for a break, and for other stops on the way. */
const RIDE_SLACK_SECONDS = 3 * HOUR_SECONDS;
/** Windows are so many eighths of the way from the ready time to the due time. */
const PICKUP_EIGHTHS: readonly Period[] = [
  [0, 1],
  [2, 4],
];
const DELIVERY_EIGHTHS: readonly Period[] = [
  [4, 5],
  [6, 8],
];
const SHARES = { breakWindow: 0.5, ownSpeed: 0.3, windows: 0.1, noDeadline: 0.05, ride: 0.05, haulier: 0.2 };

export function withFurtherRules(random: Random, plant: Instance): Instance {
  const day = {
    ...plant,
    name: `${plant.name}-all-rules`,
    vehicles: plant.vehicles.map((vehicle) => withDriver(random, vehicle)),
    orders: plant.orders.map((order) => withTerms(random, plant.network, order)),
  };
  // Only the orders' dates tell which weekday it is.
  return day.orders.length > 0 ? inAWeek(day) : day;
}

/** Hubs never close. Hired vehicles have only the Sunday off. */
function inAWeek(day: Instance): Instance {
  const factories = day.network.factories.map((factory) =>
    factory.opens === undefined ? factory : { ...factory, openDays: "Mon-Fri", hours: "Sa 08:00-12:00" },
  );
  const vehicles = day.vehicles.map((vehicle) => ({
    ...vehicle,
    ...(vehicle.nightsAway ? { shifts: "Su off" } : { workDays: "Mon-Fri" }),
  }));
  return datedInstance({ ...day, network: { ...day.network, factories }, vehicles, calendar: THURSDAY });
}

function withDriver(random: Random, vehicle: Vehicle): Vehicle {
  const [from, to] = BREAK_WINDOW_HOURS.map(
    (hours) => ((vehicle.shiftStart ?? 0) + hours * HOUR_SECONDS) % DAY_SECONDS,
  );
  return {
    ...vehicle,
    ...EU_RULES,
    restSeconds: REST_SECONDS,
    ...(happens(random, SHARES.breakWindow) && { breakWindow: [[from, to]] }),
    ...(happens(random, SHARES.ownSpeed) && { speedFactor: pick(random, SPEED_FACTORS) }),
    ...(vehicle.endFactoryId === undefined && { nightsAway: true }),
  };
}

function withTerms(random: Random, network: Network, order: Order): Order {
  const { readyTime = 0, dueAt, pickup, delivery, latestPickupTime, earliestDeliveryTime } = order;
  const at = (eighths: number): number => dueAt - 60 * Math.floor(((8 - eighths) * (dueAt - readyTime)) / 8 / 60);
  const windows = (eighths: readonly Period[]): Period[] => eighths.map(([from, to]) => [at(from), at(to)]);
  const hasPickupWindows = happens(random, SHARES.windows) && latestPickupTime === undefined;
  const hasDeliveryWindows = happens(random, SHARES.windows) && earliestDeliveryTime === undefined;
  const seconds = travelSeconds(network, pickup, delivery);
  // From about what the trip costs the plant's own fleet to several times that.
  const price = (2 + orderQuarters(order) / PALLET / 5 + (3 * seconds) / HOUR_SECONDS) * between(random, 1, 4);
  return orderWith(order, {
    ...(hasPickupWindows && { pickupWindows: windows(PICKUP_EIGHTHS) }),
    ...(hasDeliveryWindows && { deliveryWindows: windows(DELIVERY_EIGHTHS) }),
    ...(happens(random, SHARES.noDeadline) && !hasDeliveryWindows && { dueAt: NO_DEADLINE }),
    ...(happens(random, SHARES.ride) && { maxRideSeconds: seconds + RIDE_SLACK_SECONDS }),
    ...(happens(random, SHARES.haulier) && { haulierPrice: Math.round(price) }),
  });
}
