// What is wrong with a problem whose shape is right.
import type { JsonFault } from "../../json/json-shape.js";
import type { Period } from "../../model/field-kinds.js";
import { LIMITS } from "../../model/limits.js";
import {
  DEFAULT_PER_HOUR,
  FORCED_TIMES,
  MATRIX_KINDS,
  type VroomBreak,
  type VroomProblem,
  type VroomVehicle,
} from "./input.js";
import {
  endOf,
  keyOf,
  type Mention,
  matricesOf,
  matrixPath,
  mentionAt,
  mentionsOf,
  type Path,
  placeNameOf,
  profileOf,
  type Task,
} from "./parts.js";

type Faults = Generator<JsonFault>;

export function* problemFaults(problem: VroomProblem, tasks: readonly Task[]): Faults {
  const { vehicles, jobs = [], shipments = [] } = problem;
  if (tasks.length === 0) yield { path: ["jobs"], expected: "expected at least one job or shipment" };
  if (problem.matrix && problem.matrices) yield { path: ["matrix"], expected: "expected either matrix or matrices" };
  yield* repeats(tasks.map(({ type, given, path }) => [keyOf(type, given.id), [...path, "id"]]));
  yield* repeats(vehicles.map(({ id }, index) => [keyOf("vehicle", id), ["vehicles", index, "id"]]));
  for (const { given, path } of tasks) yield* windowFaults(given, path);
  for (const [index, job] of jobs.entries()) {
    if (job.amount && (job.delivery ?? job.pickup))
      yield { path: ["jobs", index, "amount"], expected: "expected no amount beside delivery or pickup" };
    for (const key of ["amount", "delivery", "pickup"] as const)
      yield* lengthFaults(problem, job[key], ["jobs", index, key]);
  }
  for (const [index, { amount }] of shipments.entries())
    yield* lengthFaults(problem, amount, ["shipments", index, "amount"]);
  for (const [index, vehicle] of vehicles.entries()) yield* vehicleFaults(problem, vehicle, ["vehicles", index]);
  yield* stepFaults(vehicles, tasks);
  yield* placeFaults(problem, mentionsOf(problem, tasks));
}

function* repeats(entries: readonly (readonly [name: string, path: Path])[]): Faults {
  const seen = new Set<string>();
  for (const [name, path] of entries) {
    if (seen.has(name)) yield { path, expected: `expected ${name} only once` };
    seen.add(name);
  }
}

function* orderFaults([from, to]: Period, path: Path): Faults {
  if (to < from) yield { path: [...path, 1], expected: `expected an end no earlier than the start, ${from}` };
}

function* windowFaults({ time_windows: windows = [] }: VroomBreak, owner: Path): Faults {
  const path = [...owner, "time_windows"];
  for (const [index, window] of windows.entries()) {
    yield* orderFaults(window, [...path, index]);
    const other = windows.slice(0, index).find(([from, to]) => from <= window[1] && window[0] <= to);
    if (other) yield { path: [...path, index], expected: `expected no time in common with [${other.join(", ")}]` };
  }
}

function* lengthFaults({ vehicles }: VroomProblem, amounts: readonly number[] | undefined, path: Path): Faults {
  const length = vehicles[0].capacity?.length ?? 0;
  if (amounts && amounts.length !== length)
    yield { path, expected: `expected a list of ${length}, like vehicles[0].capacity` };
}

function* vehicleFaults(problem: VroomProblem, vehicle: VroomVehicle, path: Path): Faults {
  const { capacity = [], breaks = [], time_window, costs: { per_hour = DEFAULT_PER_HOUR } = {} } = vehicle;
  if (!endOf(vehicle, "start") && !endOf(vehicle, "end")) yield { path, expected: "expected a start, an end or both" };
  if (time_window) yield* orderFaults(time_window, [...path, "time_window"]);
  yield* lengthFaults(problem, capacity, [...path, "capacity"]);
  yield* repeats(breaks.map(({ id }, index) => [keyOf("break", id), [...path, "breaks", index, "id"]]));
  for (const [index, pause] of breaks.entries()) {
    yield* windowFaults(pause, [...path, "breaks", index]);
    yield* lengthFaults(problem, pause.max_load, [...path, "breaks", index, "max_load"]);
  }
  if (per_hour !== DEFAULT_PER_HOUR && matricesOf(problem, profileOf(vehicle)).costs)
    yield { path: [...path, "costs", "per_hour"], expected: "expected none, as its profile has a matrix of costs" };
}

function* stepFaults(vehicles: readonly VroomVehicle[], tasks: readonly Task[]): Faults {
  const byKey = new Map(tasks.map((task) => [keyOf(task.type, task.given.id), task]));
  const named: [string, Path][] = [];
  for (const [vehicle, { steps = [], breaks = [] }] of vehicles.entries()) {
    const aboard = new Map<string, Path>();
    for (const [index, step] of steps.entries()) {
      const { type, id } = step;
      const path = ["vehicles", vehicle, "steps", index];
      const idPath = [...path, "id"];
      for (const key of FORCED_TIMES.filter((key) => step[key] !== undefined))
        yield { path: [...path, key], expected: "expected none, as only VROOM's plan mode uses it" };
      const task = byKey.get(keyOf(type, id));
      if (type === "start" || type === "end") {
        if (index !== (type === "start" ? 0 : steps.length - 1))
          yield { path: [...path, "type"], expected: "expected a start only first, and an end only last" };
      } else if (type === "break" ? !breaks.some((pause) => pause.id === id) : !task) {
        yield { path: idPath, expected: `expected the id of a ${type}` };
      }
      if (!task) continue;
      named.push([keyOf(type, id), idPath]);
      if (type === "pickup") aboard.set(task.orderId, idPath);
      if (type === "delivery" && !aboard.delete(task.orderId))
        yield { path: idPath, expected: "expected a delivery whose pickup is an earlier step" };
    }
    for (const path of aboard.values()) yield { path, expected: "expected a pickup whose delivery is a later step" };
  }
  yield* repeats(named);
}

function* placeFaults(problem: VroomProblem, visited: readonly Mention[]): Faults {
  const { vehicles, doors = [], matrix, matrices = {} } = problem;
  const hasMatrices = matrix !== undefined || Object.keys(matrices).length > 0;
  const withDoors = doors.map((place, index) => mentionAt(place, ["doors", index]));
  const key = hasMatrices ? "location_index" : "location";
  let size = Infinity;
  for (const profile of new Set(vehicles.map(profileOf))) {
    for (const kind of MATRIX_KINDS) {
      const rows = matricesOf(problem, profile)[kind] ?? [];
      const ragged = rows.findIndex(({ length }) => length !== rows.length);
      const path = [...matrixPath(problem, profile, kind), ragged];
      if (ragged >= 0) yield { path, expected: `expected a list of ${rows.length}, as a matrix is square` };
      size = Math.min(size, rows.length || Infinity);
    }
  }
  const names = new Set(visited.map(placeNameOf));
  for (const place of [...visited, ...withDoors]) {
    const { paths, location_index: index } = place;
    if (!hasMatrices && index !== undefined)
      yield { path: paths.location_index, expected: "expected none, as there are no matrices" };
    else if (place[key] === undefined)
      yield { path: paths[key], expected: `expected ${hasMatrices ? "a row of the matrices" : "coordinates"}` };
    else if (Number(index) >= size)
      yield { path: paths.location_index, expected: `expected a row of the matrices, from 0 to ${size - 1}` };
    else if (!names.has(placeNameOf(place)))
      yield { path: paths[key], expected: "expected the place of some task or vehicle" };
  }
  yield* repeats(withDoors.map((place) => [`the place ${placeNameOf(place)}`, place.paths[key]]));
  // One factory is kept for the vehicles that have no start.
  if (names.size >= LIMITS.factories)
    yield { path: [], expected: `expected fewer than ${LIMITS.factories} places, but there are ${names.size}` };
}
