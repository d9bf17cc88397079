import { join } from "node:path";
import { readJsonFile } from "../../../json/json-file.js";
import { checkEntries } from "../../../json/json-shape.js";
import {
  anyNumber,
  listOf,
  nullable,
  optional,
  type Schema,
  satisfying,
  strictObjectOf,
  text,
} from "../../../json/schemas.js";
import { InvalidPlanError, type RuleName, type Violation } from "../../../model/errors.js";
import type { Item } from "../../../model/items.js";
import type { Plan, State, Stop } from "../../../model/state.js";
import { DESTINATIONS_FILE, ROUTES_FILE, type StopRecord } from "./records.js";

interface AnsweredStop extends Omit<StopRecord, "arrive_time" | "leave_time"> {
  readonly lng: unknown;
  readonly lat: unknown;
  readonly arrive_time?: number | null;
  readonly leave_time?: number | null;
}

// As strict as the competition's simulator, which fails on a key too many or on missing coordinates.
const coordinate = satisfying<unknown>("a coordinate", (value) => value !== undefined);
const answeredStop = strictObjectOf<AnsweredStop>({
  factory_id: text,
  lng: coordinate,
  lat: coordinate,
  delivery_item_list: listOf(text),
  pickup_item_list: listOf(text),
  arrive_time: optional(nullable(anyNumber)),
  leave_time: optional(nullable(anyNumber)),
});

/**
 * The plan in an algorithm's two output files. Throws `InputError` for a malformed file, and `InvalidPlanError` for
 * the faults that a `Plan` cannot express; `checkPlan` finds the others.
 */
export function readAnswer(folder: string, state: State, timeZero: number): Plan {
  const violations: Violation[] = [];
  function readByVehicle<Value>(name: string, schema: Schema<Value>): Map<string, Value> {
    const path = join(folder, name);
    const entries = checkEntries(path, readJsonFile(path), schema);
    const fleet = new Set(state.vehicles.map(({ vehicle }) => vehicle.id));
    for (const vehicleId of new Set([...fleet, ...entries.keys()])) {
      if (!fleet.has(vehicleId))
        violations.push({ rule: "fleet", vehicleId, message: `is in ${name}, not in the fleet` });
      if (!entries.has(vehicleId)) violations.push({ rule: "fleet", vehicleId, message: `is missing from ${name}` });
    }
    return entries;
  }
  const destinations = readByVehicle(DESTINATIONS_FILE, nullable(answeredStop));
  const routes = readByVehicle(ROUTES_FILE, listOf(answeredStop));
  const factories = new Map(state.network.factories.map(({ id }, index) => [id, index]));
  const visible = state.openItems.concat(state.vehicles.flatMap((status) => status.carrying));
  const items = new Map(visible.map((item) => [item.id, item]));

  const plan = state.vehicles.map(({ vehicle, destination: locked }): Stop[] => {
    function report(rule: RuleName, message: string): never[] {
      violations.push({ rule, vehicleId: vehicle.id, message });
      return [];
    }
    const find = (ids: readonly string[], rule: RuleName, verb: string): Item[] =>
      ids.flatMap((id) => items.get(id) ?? report(rule, `${verb} ${id}, which is neither open nor aboard`));
    const destination = destinations.get(vehicle.id);
    const later = routes.get(vehicle.id) ?? [];
    if (!destination)
      return destination === null && later.length > 0
        ? report("destination", "has later stops but no destination")
        : [];
    if (
      locked &&
      factories.get(destination.factory_id) === locked.factory &&
      destination.arrive_time !== timeZero + locked.arrivesAt
    ) {
      report(
        "destination",
        `its arrive_time is locked at ${timeZero + locked.arrivesAt}, not ${destination.arrive_time}`,
      );
    }
    return [destination, ...later].flatMap((stop) => {
      const factory = factories.get(stop.factory_id);
      if (factory === undefined) return report("route", `factory ${stop.factory_id} does not exist`);
      return {
        factory,
        unload: find(stop.delivery_item_list, "lifo", "unloads"),
        load: find(stop.pickup_item_list, "not-open", "loads"),
      };
    });
  });
  if (violations.length > 0) throw new InvalidPlanError(state.now, violations);
  return plan;
}
