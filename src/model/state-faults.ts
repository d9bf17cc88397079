// All that can be wrong with a state, or with the snapshot that describes it. Whoever meets a fault throws, or mends it.
import { workFaults } from "./check-instance.js";
import { type Network, NO_ROUTE, travelSeconds } from "./instance.js";
import type { Item } from "./items.js";
import { LIMITS } from "./limits.js";
import { excessesAboard } from "./loads.js";
import type { State, VehicleState } from "./state.js";

/** Its text as an error, and the warning of a live plan that has mended it, where the mend does not give its own. */
export type Fault = readonly [refusal: string, warning?: string];

export const FAULTS = {
  listedTwice: (what: string) => [
    `${what} is listed twice`,
    `${what} is listed again, and only its first entry counts`,
  ],
  aboardTwice: (item: string, first: string, second: string) => [
    `item ${item} is aboard twice, on vehicles ${first} and ${second}`,
    `item ${item} is listed on vehicle ${first} and again on ${second}; only the first counts`,
  ],
  itemTwice: (item: string) => [`item ${item} is there twice`],
  strayItem: (vehicle: string, item: string) => [
    `vehicle ${vehicle} carries ${item}, which is delivered or of no order`,
  ],
  deliveredAboard: (vehicle: string, item: string) => [
    `vehicle ${vehicle} carries ${item}, which is delivered or of no order`,
    `item ${item} is listed as delivered, but is aboard vehicle ${vehicle}`,
  ],
  deliveredUnknown: (order: string, item: string) => [
    `order ${order} lists ${item} as delivered, which is not an item of it`,
    `order ${order} lists ${item} as delivered, which is no item of it`,
  ],
  overloaded: (vehicle: string, excess: string) => [
    `vehicle ${vehicle} carries ${excess}`,
    `vehicle ${vehicle} carries ${excess}, and only delivers for now`,
  ],
  noDestination: (vehicle: string) => [`vehicle ${vehicle} is on the road but has no destination`],
  unknownEnd: (vehicle: string) => [`the end factory of vehicle ${vehicle} is unknown`],
  noRoute: ({ factories }: Network, from: number, to: number) => [
    `the network has no route from ${factories[from].id} to ${factories[to].id}`,
  ],
  hugeOrder: (order: string) => [`order ${order} has over ${LIMITS.itemsPerOrder} items`],
  neverCreated: (order: string) => [`order ${order} has neither createdAt nor readyTime`],
  createdLater: (order: string, createdAt: number, now: number) => [
    `order ${order} is created at ${createdAt} s, but now is ${now} s`,
    `order ${order} is created after now, and is planned at once`,
  ],
} satisfies Record<string, (...facts: never[]) => Fault>;

/** Lazily, those that show in the state itself. Its records must have sound values. */
export function* stateFaults(state: State): Generator<Fault> {
  const { network, rules, vehicles, openItems } = state;
  const seen = new Set<Item>();
  for (const item of allItemsOf(state)) if (seen.size === seen.add(item).size) yield FAULTS.itemTwice(item.id);
  for (const { vehicle, at, destination, carrying } of vehicles) {
    if (at === null && !destination) yield FAULTS.noDestination(vehicle.id);
    if (!network.factories[vehicle.endFactoryId ?? 0]) yield FAULTS.unknownEnd(vehicle.id);
    for (const { text } of excessesAboard(vehicle, carrying)) yield FAULTS.overloaded(vehicle.id, text);
  }
  for (const [origins, targets] of neededRoutes(state)) {
    for (const from of origins)
      for (const to of targets)
        if (travelSeconds(network, from, to) === NO_ROUTE) yield FAULTS.noRoute(network, from, to);
  }
  const orders = [...new Set(openItems.map(({ order }) => order))];
  const fleet = vehicles.map(({ vehicle }) => vehicle);
  for (const { expected } of workFaults({ network, vehicles: fleet, orders }, rules)) yield [expected];
}

export function allItemsOf({ openItems, vehicles }: State): Item[] {
  return openItems.concat(vehicles.flatMap(({ carrying }) => carrying));
}

/** Where the vehicle's plan starts. */
export function placeOf({ destination, at, vehicle }: VehicleState): number {
  return destination?.factory ?? at ?? vehicle.startFactory;
}

/** For each item, the factories that it must still be at. */
export function targetsOf({ vehicles, openItems }: State): number[] {
  const targets = vehicles.flatMap(({ carrying }) => carrying.map(({ order }) => order.delivery));
  for (const { order } of openItems) targets.push(order.pickup, order.delivery);
  return targets;
}

/** A policy may send any vehicle to the factory of any item, from wherever it is or will be. */
function* neededRoutes(state: State): Generator<[origins: Iterable<number>, targets: Iterable<number>]> {
  const targets = new Set(targetsOf(state));
  const ends = new Set(state.vehicles.flatMap(({ vehicle }) => vehicle.endFactoryId ?? []));
  for (const status of state.vehicles) {
    const { at, destination, vehicle } = status;
    if (vehicle.endFactoryId !== undefined) yield [[placeOf(status)], [vehicle.endFactoryId]];
    if (at !== null && destination) yield [[at], [destination.factory]];
  }
  yield [targets, ends];
  yield [new Set([...targets, ...state.vehicles.map(placeOf), ...ends]), targets];
}
