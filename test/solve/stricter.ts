// Ways to make a day stricter. Each leaves no plan that was not possible before.
import { secondsPerDay, shiftOf } from "../../dist/model/hours.js";
import { DAY_SECONDS } from "../../dist/model/limits.js";
import { type Day, GRID } from "./tiny-days.js";

const STEP = 2 * GRID;

const ofOrders = (change) => (day: Day) => ({
  ...day,
  instance: { ...day.instance, orders: day.instance.orders.map((order) => ({ ...order, ...change(order) })) },
});
const ofVehicles = (change) => (day: Day) => ({
  ...day,
  instance: { ...day.instance, vehicles: day.instance.vehicles.map((one) => ({ ...one, ...change(one) })) },
});
const ofFactories = (change) => (day: Day) => {
  const { network } = day.instance;
  const factories = network.factories.map((factory) => ({ ...factory, ...change(factory) }));
  return { ...day, instance: { ...day.instance, network: { ...network, factories } } };
};

export const STRICTER: Record<string, (day: Day) => Day> = {
  "an earlier due time": ofOrders(({ dueAt, readyTime, earliestDeliveryTime = 0, latestPickupTime = 0 }) => ({
    dueAt: Math.max(dueAt - STEP, readyTime, earliestDeliveryTime, latestPickupTime),
  })),
  "a later ready time": ofOrders(({ readyTime, dueAt, latestPickupTime = dueAt }) => ({
    readyTime: Math.min(readyTime + STEP, latestPickupTime),
  })),
  "a later earliest delivery": ofOrders(({ dueAt, earliestDeliveryTime = 0 }) => ({
    earliestDeliveryTime: Math.max(earliestDeliveryTime, dueAt - STEP),
  })),
  "a latest pickup": ofOrders(({ readyTime, latestPickupTime = Infinity }) => ({
    latestPickupTime: Math.min(latestPickupTime, readyTime + STEP),
  })),
  "a later opening": ofFactories(({ opens, closes }) =>
    opens === undefined ? { opens: 4 * STEP, closes: 20 * STEP } : { opens: opens + GRID, closes },
  ),
  "a break": ofFactories(() => ({ closed: [[12 * STEP, 12 * STEP + GRID]] })),
  "an earlier end of shift": ofVehicles((vehicle) =>
    secondsPerDay(shiftOf(vehicle)) < DAY_SECONDS
      ? { shiftEnd: (vehicle.shiftEnd + DAY_SECONDS - STEP) % DAY_SECONDS }
      : {},
  ),
  "a later start of shift": ofVehicles(({ shiftStart }) => (shiftStart ? { shiftStart: shiftStart + STEP } : {})),
  "fewer pallets": ofVehicles(() => ({ capacity: 2 })),
  "fewer loading metres": ofVehicles(() => ({ capacities: { ldm: 1.6 } })),
  LIFO: ofVehicles(() => ({ loading: "lifo" })),
};
