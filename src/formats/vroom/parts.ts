// The parts of a problem in the forms that the other files want, each with its path for a message.
import {
  DEFAULT_PROFILE,
  type Demand,
  type Located,
  type Matrices,
  type TaskType,
  type VroomBreak,
  type VroomProblem,
  type VroomTask,
  type VroomVehicle,
} from "./input.js";

export type Path = readonly (string | number)[];

export interface Task {
  readonly type: TaskType;
  readonly given: VroomTask;
  readonly path: Path;
  /** Of its job or shipment. */
  readonly orderId: string;
  readonly demand: Demand;
  /** Empty where the amounts are left out. */
  readonly unloads: readonly number[];
  readonly loads: readonly number[];
}

/** A shipment's delivery follows its pickup. */
export function tasksOf({ jobs = [], shipments = [] }: VroomProblem): Task[] {
  const ofJobs = jobs.map((job, index): Task => {
    const { delivery: unloads = job.amount ?? [], pickup: loads = [] } = job;
    return { type: "job", given: job, path: ["jobs", index], orderId: `job-${job.id}`, demand: job, unloads, loads };
  });
  const ofShipments = shipments.flatMap((demand, index) =>
    (["pickup", "delivery"] as const).map((type): Task => {
      const { amount = [] } = demand;
      const [unloads, loads] = type === "pickup" ? [[], amount] : [amount, []];
      const orderId = `shipment-${demand.pickup.id}`;
      return { type, given: demand[type], path: ["shipments", index, type], orderId, demand, unloads, loads };
    }),
  );
  return [...ofJobs, ...ofShipments];
}

/** Unique among a problem's tasks. */
export function keyOf(type: string, id: number | undefined): string {
  return `${type} ${id}`;
}

/** Undefined if it has none. */
export function endOf(vehicle: VroomVehicle, which: "start" | "end"): Located | undefined {
  const [location, index] = [vehicle[which], vehicle[`${which}_index`]];
  return (location ?? index) === undefined ? undefined : { location, location_index: index };
}

/** Where a place is named, with the paths of its coordinates and of its index. */
export interface Mention extends Located {
  readonly paths: Readonly<Record<keyof Located, Path>>;
}

export function mentionAt({ location, location_index }: Located, path: Path, key = "location"): Mention {
  return { location, location_index, paths: { location: [...path, key], location_index: [...path, `${key}_index`] } };
}

export function mentionsOf({ vehicles }: VroomProblem, tasks: readonly Task[]): Mention[] {
  const ends = vehicles.flatMap((vehicle, index) =>
    (["start", "end"] as const).flatMap((which) => {
      const place = endOf(vehicle, which);
      return place ? mentionAt(place, ["vehicles", index], which) : [];
    }),
  );
  return [...ends, ...tasks.map(({ given, path }) => mentionAt(given, path))];
}

/** Equal for two mentions of one place. */
export function placeNameOf({ location, location_index }: Located): string {
  return String(location_index ?? location);
}

export function profileOf({ profile }: VroomVehicle): string {
  return profile || DEFAULT_PROFILE;
}

export function matricesOf({ matrices = {}, matrix }: VroomProblem, profile: string): Matrices {
  if (matrix && profile === DEFAULT_PROFILE) return { durations: matrix };
  return Object.hasOwn(matrices, profile) ? matrices[profile] : {};
}

export function matrixPath({ matrix }: VroomProblem, profile: string, kind: keyof Matrices): Path {
  return matrix ? ["matrix"] : ["matrices", profile, kind];
}

/** In the order in which they must be taken, which is that of their first windows. */
export function breaksOf({ breaks = [] }: VroomVehicle): VroomBreak[] {
  const first = ({ time_windows = [[0, Infinity]] }: VroomBreak): readonly number[] =>
    time_windows.reduce((least, window) => (window[0] < least[0] ? window : least));
  return breaks.toSorted((a, b) => first(a)[0] - first(b)[0] || first(a)[1] - first(b)[1] || 0);
}

/** VROOM keeps times in hundredths of a second: so many of them for each second in the matrix. */
export function paceOf({ speed_factor = 1 }: VroomVehicle): number {
  return Math.round((1 / speed_factor) * 100);
}

/** For a vehicle of that type. */
export function secondsOf(task: VroomTask, kind: "setup" | "service", type = ""): number {
  const byType = task[`${kind}_per_type`] ?? {};
  return Object.hasOwn(byType, type) ? byType[type] : (task[kind] ?? 0);
}
