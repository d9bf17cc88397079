// A state is timed if a plant's rule bears on when a stop is made, or on what time and distance cost.
// Weight, equipment and splitting do not: they only refuse loads. Nor does a value that changes nothing.
import { ALL_DAY, openingHours, shiftOf } from "./hours.js";
import type { Factory, Order, Vehicle } from "./instance.js";
import type { Item } from "./items.js";
import { dockingSecondsAt, docksEmptyStops, type Rules } from "./rules.js";
import type { State } from "./state.js";

function isTimedFactory(factory: Factory, rules: Rules): boolean {
  return openingHours(factory) !== ALL_DAY || dockingSecondsAt(rules, factory) !== rules.dockingSeconds;
}

function isTimedVehicle(vehicle: Vehicle): boolean {
  const { endFactoryId, fixedCost, costPerKm, costPerHour } = vehicle;
  const hasCosts = Boolean(fixedCost || costPerHour) || costPerKm !== undefined;
  return hasCosts || endFactoryId !== undefined || shiftOf(vehicle) !== ALL_DAY;
}

function isTimedOrder(order: Order, now: number): boolean {
  const { readyTime = 0, earliestDeliveryTime = 0, priority = 1 } = order;
  const isStated = (order.latestPickupTime ?? order.pickupSeconds ?? order.deliverySeconds) !== undefined;
  return isStated || readyTime > now || earliestDeliveryTime > now || priority !== 1;
}

const answers = new WeakMap<State, boolean>();

export function isTimed(state: State): boolean {
  const { now, rules, network, vehicles, openItems } = state;
  const hasTimedOrder = (items: readonly Item[]): boolean => items.some(({ order }) => isTimedOrder(order, now));
  const answer =
    answers.get(state) ??
    (Boolean(rules.lateUntilUnloaded) ||
      !docksEmptyStops(rules) ||
      vehicles.some((status) => status.isWaiting || isTimedVehicle(status.vehicle) || hasTimedOrder(status.carrying)) ||
      network.factories.some((factory) => isTimedFactory(factory, rules)) ||
      hasTimedOrder(openItems));
  answers.set(state, answer);
  return answer;
}
