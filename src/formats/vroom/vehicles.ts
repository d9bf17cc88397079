// A problem's vehicles as an instance's. Each makes one tour.
import type { JsonFault } from "../../json/json-shape.js";
import type { Amounts } from "../../model/field-kinds.js";
import { HOUR_SECONDS, LIMITS } from "../../model/limits.js";
import { type Loading, type TourBreak, VEHICLE_FIELDS, type Vehicle } from "../../model/vehicle.js";
import { ALL_TIME, type Clock } from "./clock.js";
import { DEFAULT_PER_HOUR, type Located, type VroomProblem, type VroomVehicle } from "./input.js";
import { ANYWHERE, METRES_PER_SECOND, type VroomNetwork } from "./network.js";
import { breaksOf, endOf, matricesOf, type Path, paceOf, placeNameOf, profileOf, type Task } from "./parts.js";

/** What the vehicles and the orders are both made with. */
export interface Ground {
  readonly problem: VroomProblem;
  readonly tasks: readonly Task[];
  readonly network: VroomNetwork;
  readonly clock: Clock;
  /** By `placeNameOf`. */
  readonly factories: ReadonlyMap<string, number>;
}

export function factoryAt({ factories }: Ground, place: Located | undefined): number {
  return factories.get(place ? placeNameOf(place) : ANYWHERE) as number;
}

/** Named by their places in the list, from 1. Those that are undefined are left out. */
export function amountsOf(list: readonly (number | undefined)[]): Amounts {
  return Object.fromEntries(list.flatMap((amount, index) => (amount === undefined ? [] : [[index + 1, amount]])));
}

type Rates = Required<Pick<Vehicle, "fixedCost" | "costPerKm" | "costPerDrivingHour" | "costPerServiceHour">>;

/** A matrix of costs stands in for both rates of travel. VROOM pays breaks like tasks, and every route has them all. */
function ratesOf(problem: VroomProblem, vehicle: VroomVehicle, scale: number): Rates {
  const { fixed = 0, per_hour = DEFAULT_PER_HOUR, per_km = 0, per_task_hour = 0 } = vehicle.costs ?? {};
  const travel = matricesOf(problem, profileOf(vehicle)).costs ? 0 : scale;
  const breakSeconds = breaksOf(vehicle).reduce((sum, { service = 0 }) => sum + service, 0);
  return {
    fixedCost: scale * (fixed + (per_task_hour * breakSeconds) / HOUR_SECONDS),
    costPerKm: travel * per_km,
    costPerDrivingHour: travel * per_hour,
    costPerServiceHour: scale * per_task_hour,
  };
}

/** Where metres only stand for seconds, the same cost is one of distance, which the quickest search knows. */
function byDistance(rates: Rates, vehicle: VroomVehicle): Rates {
  const kmPerHour = (METRES_PER_SECOND * HOUR_SECONDS) / 1000 / (paceOf(vehicle) / 100);
  return { ...rates, costPerKm: rates.costPerDrivingHour / kmPerHour, costPerDrivingHour: 0 };
}

/** The points of score for a unit of cost: 1, or a power of ten less if some rate would pass an instance's limit. */
export function pointsPerCostOf(problem: VroomProblem): number {
  const most = Math.max(...problem.vehicles.flatMap((vehicle) => Object.values(ratesOf(problem, vehicle, 1))));
  return most <= LIMITS.vehicleCost ? 1 : 0.1 ** Math.floor(1 + Math.log10(most / LIMITS.vehicleCost));
}

/** Adds to `faults` each limit that is too large for an instance, but not so large that no route could reach it. */
export function vehiclesOf(ground: Ground, loading: Loading, faults: JsonFault[]): Vehicle[] {
  const { problem, tasks, network, clock } = ground;
  const scale = pointsPerCostOf(problem);
  const totals = (problem.vehicles[0].capacity ?? []).map((_, dimension) =>
    tasks.reduce((sum, { loads, unloads }) => sum + (loads[dimension] ?? 0) + (unloads[dimension] ?? 0), 0),
  );
  let longestLeg: number | undefined;

  function limitOf(limit: number, most: number, reach: () => number, path: Path): number | undefined {
    if (limit <= most) return limit;
    if (limit < reach()) faults.push({ path, expected: `expected at most ${most}, or more than a route could use` });
    return undefined;
  }

  function loadLimits(limits: readonly number[], path: Path): (number | undefined)[] {
    return limits.map((limit, place) => limitOf(limit, LIMITS.amount, () => totals[place], [...path, place]));
  }

  function longestRoute(): number {
    const profiles = [network, ...(network.profiles?.values() ?? [])];
    longestLeg ??= Math.max(...profiles.map(({ metres }) => metres.reduce((most, leg) => Math.max(most, leg))));
    return longestLeg * (tasks.length + 1);
  }

  return problem.vehicles.map((given, index): Vehicle => {
    const { id, capacity = [], skills = [], type, time_window = ALL_TIME, max_tasks, max_travel_time } = given;
    const path = ["vehicles", index];
    const [start, end] = clock.windowOf(time_window);
    const home = endOf(given, "end");
    const profile = profileOf(given);
    const rates = ratesOf(problem, given, scale);
    const mostMetres = 1000 * VEHICLE_FIELDS.maxDistanceKm.limits[1];
    const metres =
      given.max_distance && limitOf(given.max_distance, mostMetres, longestRoute, [...path, "max_distance"]);
    const capacities = loadLimits(capacity, [...path, "capacity"]);
    const breaks = breaksOf(given).map((pause): TourBreak => {
      const { service = 0, time_windows = [ALL_TIME], max_load } = pause;
      const limits =
        max_load && loadLimits(max_load, [...path, "breaks", Number(given.breaks?.indexOf(pause)), "max_load"]);
      // A dimension counts only where some vehicle has a capacity in it.
      for (const [place, limit] of limits?.entries() ?? []) {
        if (limit === undefined || capacities[place] !== undefined) continue;
        capacities[place] = limitOf(totals[place], LIMITS.amount, () => Infinity, [...path, "capacity", place]);
      }
      return {
        seconds: service,
        windows: clock.windowsOf(time_windows),
        ...(limits && { maxLoad: amountsOf(limits) }),
      };
    });
    return {
      id: String(id),
      capacity: LIMITS.capacityPallets,
      startFactory: factoryAt(ground, endOf(given, "start")),
      ...(home && { endFactoryId: factoryAt(ground, home) }),
      ...(capacity.length > 0 && { capacities: amountsOf(capacities) }),
      loading: given.loading ?? loading,
      ...(skills.length > 0 && { equipment: skills.map(String) }),
      ...(network.unmeasured.includes(profile) ? byDistance(rates, given) : rates),
      ...(paceOf(given) !== 100 && { speedFactor: 100 / paceOf(given) }),
      tourStartSeconds: start,
      tourEndSeconds: end,
      ...(max_tasks !== undefined && max_tasks < tasks.length && { tourStops: max_tasks }),
      ...(max_travel_time !== undefined && max_travel_time < end - start && { maxTravelSeconds: max_travel_time }),
      ...(metres !== undefined && { maxDistanceKm: metres / 1000 }),
      ...(type && { type }),
      ...(network.profiles?.has(profile) && { profile }),
      ...(breaks.length > 0 && { breaks }),
    };
  });
}
