// A state that a caller hands to a built-in policy or an evaluator may have been changed, or made by hand.

import { checkShape } from "../../json/json-shape.js";
import { listOf, nullable, objectOf, optional, satisfying, truthValue, wholeIn } from "../../json/schemas.js";
import { faultsOfRecords, type InstanceFault } from "../../model/check-instance.js";
import { calendarFaults } from "../../model/dated.js";
import { type DriverClocks, LONG_AGO } from "../../model/driver.js";
import { InputError } from "../../model/errors.js";
import { isWhole } from "../../model/field-limits.js";
import { expectDispatchable } from "../../model/foresight.js";
import type { Instance } from "../../model/instance.js";
import { BOX, type Item, NO_SIZE, PALLET, SMALL_PALLET } from "../../model/items.js";
import { LATEST_SECONDS, LIMITS } from "../../model/limits.js";
import type { Rules } from "../../model/rules.js";
import type { PortOutOfUse, State, VehicleState, Visit } from "../../model/state.js";
import { allItemsOf, stateFaults } from "../../model/state-faults.js";
import type { Vehicle } from "../../model/vehicle.js";
import { resolveRules } from "../../settings/settings.js";
import { stopShape } from "./check-call.js";
import { builtNetwork, pauseSchema, usageSchema } from "./model-schemas.js";
import { expectTraffic } from "./traffic-schema.js";

const isObject = (value: unknown): boolean => typeof value === "object" && value !== null;

function isItem(value: unknown): boolean {
  const { id, number, order, quarters = Number.NaN } = (value ?? {}) as Partial<Item>;
  const hasSize = [PALLET, SMALL_PALLET, BOX, NO_SIZE].includes(quarters);
  return typeof id === "string" && isWhole(number, 1, LIMITS.itemsPerOrder) && isObject(order) && hasSize;
}

function isMapOfTimes(value: unknown): boolean {
  return value instanceof Map && [...value.values()].every((time) => isWhole(time, -LATEST_SECONDS, LATEST_SECONDS));
}

const time = wholeIn(0, LATEST_SECONDS);
const factory = wholeIn(0, LIMITS.factories - 1);
const items = listOf(satisfying<Item>("an item", isItem));
const times = { setsOutAt: optional(time), arrivesAt: time, queuesAt: optional(time), startsAt: time, leavesAt: time };
const statusSchema = objectOf<VehicleState>({
  vehicle: satisfying<Vehicle>("a vehicle", isObject),
  at: nullable(factory),
  arrivedAt: time,
  leavesAt: time,
  carrying: items,
  destination: nullable(
    objectOf<Omit<Visit, "usually">>({
      ...stopShape,
      ...times,
      factory,
      drivingSeconds: optional(time),
      pauses: optional(listOf(pauseSchema(time))),
    }),
  ),
  isWaiting: optional(truthValue),
  workedAt: optional(time),
  usedToday: optional(usageSchema),
  driver: optional(
    objectOf<DriverClocks>({
      drivenSinceBreakSeconds: time,
      drivenSinceRestSeconds: time,
      standsSince: wholeIn(LONG_AGO, LATEST_SECONDS),
      windowsKeptUntil: time,
    }),
  ),
  loadedAt: optional(satisfying<ReadonlyMap<Item, number>>("a Map from items to times", isMapOfTimes)),
  outOfUseUntil: optional(time),
});
const stateSchema = objectOf<Omit<State, "events" | "luck">>({
  now: time,
  network: builtNetwork,
  rules: satisfying<Rules>("the day's rules", isObject),
  vehicles: listOf(statusSchema, 1, LIMITS.vehicles),
  openItems: items,
  portsOutOfUse: optional(listOf(objectOf<PortOutOfUse>({ factory, until: time }))),
});

/** A copy, which shares only the network, the vehicles and the items. Its rules have every default filled in. */
export function checkState(given: State): State {
  const state = { ...checkShape("state", given, stateSchema), rules: resolveRules(given.rules) };
  const { network, vehicles, portsOutOfUse = [] } = state;
  expectTraffic(network, "network");
  const expectFactory = (index: number | null | undefined, who: string): void => {
    if (!network.factories[index ?? 0]) fail(`${who} factory ${index}, which does not exist`);
  };
  for (const { vehicle, at, destination } of vehicles)
    for (const place of [at, destination?.factory]) expectFactory(place, `vehicle ${vehicle.id} is at or bound for`);
  for (const { factory } of portsOutOfUse) expectFactory(factory, "a port is out of use at");
  const instance: Instance = {
    name: "state",
    network,
    // Where a vehicle started no longer matters.
    vehicles: vehicles.map(({ vehicle }) => ({ ...vehicle, startFactory: 0 })),
    orders: [...new Set(allItemsOf(state).map(({ order }) => order))],
  };
  for (const fault of faultsOfRecords(instance)) fail(describeFault(instance, fault));
  expectDispatchable("state", instance);
  const cure = "take the network and the vehicles from an instance with dates";
  for (const fault of calendarFaults(network, instance.vehicles, state.now, cure)) fail(describeFault(instance, fault));
  for (const [refusal] of stateFaults(state)) fail(refusal);
  return state;
}

function describeFault(
  { network, vehicles, orders }: Instance,
  { list, index, field, entry, expected }: InstanceFault,
): string {
  if (list === "routes" || index === undefined || field === undefined) return expected;
  const record = { factories: network.factories, vehicles, orders }[list][index];
  const value = Reflect.get(record, field);
  const [name, shown] = entry === undefined ? [field, value] : [`${field}.${entry}`, value[entry]];
  return `${name} of ${record.id} in the ${list} is ${String(shown)}; ${expected}`;
}

function fail(message: string): never {
  throw new InputError(`state: ${message}`);
}
