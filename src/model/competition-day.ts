// Whether a day keeps to the competition's rules. Only two things hang on that, besides the paper's bounds: a plan may
// not park, and ties at a dock fall as in the competition's simulator. Loads, equipment and splitting have no bearing,
// nor does a value that changes nothing.

import { hasLimits } from "./day-limits.js";
import type { Factory } from "./factory.js";
import { ALL_DAY, openingHours, shiftOf } from "./hours.js";
import type { Instance, Network } from "./instance.js";
import type { Item } from "./items.js";
import { isJob, type Order } from "./order.js";
import { hasOwnStops } from "./own-stops.js";
import { dockingSecondsAt, docksEmptyStops, type Rules } from "./rules.js";
import type { State } from "./state.js";
import { makesTour } from "./tours.js";
import type { Vehicle } from "./vehicle.js";

function isPlainFactory(factory: Factory, rules: Rules): boolean {
  return openingHours(factory) === ALL_DAY && dockingSecondsAt(rules, factory) === rules.dockingSeconds;
}

function isPlainVehicle(vehicle: Vehicle): boolean {
  const { endFactoryId, fixedCost, costPerKm, costPerHour, costPerDrivingHour, costPerServiceHour } = vehicle;
  const hasCosts =
    Boolean(fixedCost || costPerHour || costPerDrivingHour || costPerServiceHour) || costPerKm !== undefined;
  return (
    !hasCosts &&
    endFactoryId === undefined &&
    shiftOf(vehicle) === ALL_DAY &&
    !hasLimits(vehicle) &&
    !makesTour(vehicle) &&
    (vehicle.speedFactor ?? 1) === 1
  );
}

function isPlainOrder(order: Order, now: number): boolean {
  const { readyTime = 0, earliestDeliveryTime = 0, priority = 1 } = order;
  const isStated =
    (order.latestPickupTime ?? order.pickupSeconds ?? order.deliverySeconds ?? order.maxRideSeconds) !== undefined ||
    Boolean(order.pickupWindows?.length || order.deliveryWindows?.length) ||
    hasOwnStops(order);
  return !isStated && !isJob(order) && readyTime <= now && earliestDeliveryTime <= now && priority === 1;
}

function isPlainNetwork({ factories, traffic }: Network, rules: Rules): boolean {
  return (
    !rules.lateUntilUnloaded &&
    !rules.lateUntilDocked &&
    !traffic?.length &&
    docksEmptyStops(rules) &&
    factories.every((factory) => isPlainFactory(factory, rules))
  );
}

/** Of a whole run. */
export function isCompetitionDay({ network, vehicles, orders }: Instance, rules: Rules): boolean {
  return (
    isPlainNetwork(network, rules) &&
    vehicles.every(isPlainVehicle) &&
    orders.every((order) => isPlainOrder(order, order.createdAt))
  );
}

const answers = new WeakMap<State, boolean>();

/** As far as one epoch shows. On a competition day, every state does. */
export function followsCompetition(state: State): boolean {
  const { now, rules, network, vehicles, openItems } = state;
  const arePlain = (items: readonly Item[]): boolean => items.every(({ order }) => isPlainOrder(order, now));
  const answer =
    answers.get(state) ??
    (isPlainNetwork(network, rules) &&
      vehicles.every(
        ({ isWaiting, vehicle, carrying }) => !isWaiting && isPlainVehicle(vehicle) && arePlain(carrying),
      ) &&
      arePlain(openItems));
  answers.set(state, answer);
  return answer;
}
