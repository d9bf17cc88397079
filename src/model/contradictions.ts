// Values that are each valid, but cannot all be meant.

import { hasDeadline, spanOf } from "./deadlines.js";
import { hasDrivingRules } from "./driver.js";
import { ALL_DAY, type Hours, openingHours, shiftOf } from "./hours.js";
import type { Factory, Order, Vehicle } from "./instance.js";
import { isDeliveryJob, isJob, isPickupJob } from "./order.js";
import { makesTour } from "./tours.js";

export interface Contradiction {
  readonly field: string;
  /** Of amounts: the name of the one at fault. */
  readonly entry?: string;
  readonly expected: string;
}

export function factoryContradictions(factory: Factory): Contradiction[] {
  if (!isNever(openingHours(factory))) return [];
  const field = factory.closed?.length ? "closed" : "hours";
  return [{ field, expected: "expected periods that leave the site open at some time of day" }];
}

export function vehicleContradictions(vehicle: Vehicle): Contradiction[] {
  if (isNever(shiftOf(vehicle))) return [{ field: "shifts", expected: "expected a shift at some time of day" }];
  const { tourStartSeconds = 0, tourEndSeconds = Infinity } = vehicle;
  if (tourEndSeconds < tourStartSeconds)
    return [{ field: "tourEndSeconds", expected: `expected no less than the tour's start, ${tourStartSeconds}` }];
  if (!makesTour(vehicle) || (shiftOf(vehicle) === ALL_DAY && !hasDrivingRules(vehicle))) return [];
  const field = (["tourStartSeconds", "tourEndSeconds"] as const).find((name) => name in vehicle) ?? "tourStops";
  return [{ field, expected: "expected no tour, as the vehicle has shifts or rules on its driver's hours" }];
}

/** Hours that name days are judged once the calendar is known. */
function isNever(hours: Hours): boolean {
  return !hours.needsDates && hours.dailyPeriods.length === 0;
}

export function orderContradictions(order: Order): Contradiction[] {
  const found = jobContradictions(order);
  return found.length > 0 ? found : timeContradictions(order);
}

const OF_A_PICKUP = ["pickupWindows", "latestPickupTime", "pickupSeconds", "pickupSetupSeconds"] as const;
const OF_A_DELIVERY = ["deliveryWindows", "earliestDeliveryTime", "deliverySeconds", "deliverySetupSeconds"] as const;

/** What a job states of the end that it lacks could only be ignored. */
function jobContradictions(order: Order): Contradiction[] {
  const refusals = (fields: readonly (keyof Order)[], reason: string): Contradiction[] =>
    fields.map((field) => ({ field, expected: `expected no value, as ${reason}` }));
  const isStated = (field: keyof Order): boolean => Boolean(order[field]) && String(order[field]) !== "";
  const [entry] = Object.entries(order.collects ?? {}).find(([, amount]) => amount > 0) ?? [];
  if (entry !== undefined && !isDeliveryJob(order))
    return [
      { ...refusals(["collects"], "only a job that is aboard from the start collects at its delivery")[0], entry },
    ];
  if (!isJob(order)) return [];
  if (isDeliveryJob(order) && isPickupJob(order))
    return [{ field: "delivery", expected: "expected a site, as the order has no pickup either" }];
  const ofBoth = refusals(
    (["maxRideSeconds", "maySplit"] as const).filter((field) => (order[field] ?? false) !== false),
    "a job rides whole, from the start or to the end",
  );
  if (isDeliveryJob(order)) return [...refusals(OF_A_PICKUP.filter(isStated), "the job has no pickup"), ...ofBoth];
  // A due time may only have been taken from the windows.
  const due = hasDeadline(order) && !isStated("deliveryWindows") ? (["dueAt"] as const) : [];
  return [
    ...refusals(OF_A_DELIVERY.filter(isStated), "the job has no delivery"),
    ...refusals(due, "the job has no delivery; its deadline is its latest pickup"),
    ...ofBoth,
  ];
}

function timeContradictions(order: Order): Contradiction[] {
  const { dueAt, readyTime = -Infinity, latestPickupTime = Infinity, earliestDeliveryTime = -Infinity } = order;
  const found: Contradiction[] = [];
  function refuseAbove(field: keyof Order, excess: number, expected: string): void {
    if (excess > 0) found.push({ field, expected: `expected a time ${expected}, but it misses that by ${excess} s` });
  }
  const [pickupOpens, pickupCloses] = spanOf(order.pickupWindows);
  const [deliveryOpens, deliveryCloses] = spanOf(order.deliveryWindows);
  // Windows are named first, as the other times may only have been taken from them.
  refuseAbove("pickupWindows", pickupOpens - dueAt, "no later than the order is due");
  refuseAbove("pickupWindows", pickupOpens - latestPickupTime, "no later than the latest pickup");
  refuseAbove("pickupWindows", readyTime - pickupCloses, "no earlier than the order is ready");
  refuseAbove("deliveryWindows", deliveryOpens - dueAt, "no later than the order is due");
  refuseAbove("deliveryWindows", earliestDeliveryTime - deliveryCloses, "no earlier than the earliest delivery");
  if (found.length > 0) return found;
  refuseAbove("readyTime", readyTime - dueAt, "no later than the order is due");
  refuseAbove("latestPickupTime", readyTime - latestPickupTime, "no earlier than the order is ready");
  refuseAbove("earliestDeliveryTime", earliestDeliveryTime - dueAt, "no later than the order is due");
  return found;
}
