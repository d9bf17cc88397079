// A problem in VROOM's JSON as an instance for `solve` with hard times.
import { checkShape, type JsonFault, jsonFaultsError } from "../../json/json-shape.js";
import type { Instance } from "../../model/instance.js";
import type { Loading } from "../../model/vehicle.js";
import type { StartingRoute } from "../json/snapshot.js";
import { Clock } from "./clock.js";
import { problemFaults } from "./faults.js";
import { problemSchema, type VroomProblem } from "./input.js";
import { networkOf, type Routing } from "./network.js";
import { endMadeBy, ordersOf } from "./orders.js";
import { keyOf, type Task, tasksOf } from "./parts.js";
import { type Ground, pointsPerCostOf, vehiclesOf } from "./vehicles.js";

export interface VroomDay extends Ground {
  readonly instance: Instance;
  /** Of the vehicles that have `steps`. */
  readonly from: readonly StartingRoute[];
  readonly pointsPerCost: number;
  readonly loadingMilliseconds: number;
}

export interface VroomReading extends Routing {
  /** Of the instance, and of the file or argument in messages. */
  readonly name: string;
  readonly source: string;
  /** Of the vehicles that state none. */
  readonly loading?: Loading;
}

/** Throws `InputError` with the path and value of each fault. */
export async function readVroom(content: unknown, reading: VroomReading): Promise<VroomDay> {
  const startedAt = performance.now();
  const { name, source, loading = "any" } = reading;
  const expectNone = (faults: readonly JsonFault[]): void => {
    if (faults.length > 0) throw jsonFaultsError(source, content, faults);
  };
  const problem = checkShape(source, content, problemSchema);
  const tasks = tasksOf(problem);
  expectNone([...problemFaults(problem, tasks)]);
  const clock = new Clock(problem, tasks);
  expectNone(clock.faults);
  const pointsPerCost = pointsPerCostOf(problem);
  const network = await networkOf(source, problem, tasks, reading, pointsPerCost);
  const factories = new Map(network.factories.map(({ id }, index) => [id, index]));
  const ground = { problem, tasks, network, clock, factories };
  const faults: JsonFault[] = [];
  const vehicles = vehiclesOf(ground, loading, faults);
  expectNone(faults);
  const instance = { name, network, vehicles, orders: ordersOf(ground) };
  const from = startingRoutesOf(problem, tasks);
  return { ...ground, instance, from, pointsPerCost, loadingMilliseconds: performance.now() - startedAt };
}

function startingRoutesOf({ vehicles }: VroomProblem, tasks: readonly Task[]): StartingRoute[] {
  const byKey = new Map(tasks.map((task) => [keyOf(task.type, task.given.id), task]));
  return vehicles.flatMap(({ id, steps = [] }) => {
    const stops = steps
      .flatMap((step) => byKey.get(keyOf(step.type, step.id)) ?? [])
      .map((task) => {
        const items = [`${task.orderId}-1`];
        return endMadeBy(task) === "pickup" ? { unload: [], load: items } : { unload: items, load: [] };
      });
    return stops.length > 0 ? { vehicleId: String(id), stops } : [];
  });
}
