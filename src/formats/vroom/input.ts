// VROOM's input, as far as its shape goes. Times are seconds, distances metres, and coordinates longitude first.
import {
  anyNumber,
  count,
  listOf,
  namedIn,
  numberIn,
  objectOf,
  oneOf,
  optional,
  type Schema,
  type Shape,
  strictObjectOf,
  text,
  tupleOf,
  wholeIn,
} from "../../json/schemas.js";
import type { Period } from "../../model/field-kinds.js";
import { LIMITS } from "../../model/limits.js";
import { LOADINGS, type Loading } from "../../model/vehicle.js";

export type Coordinates = readonly [longitude: number, latitude: number];
export type Matrix = readonly (readonly number[])[];

export interface Located {
  readonly location?: Coordinates;
  readonly location_index?: number;
}

/** A job, or one end of a shipment. */
export interface VroomTask extends Located {
  readonly id: number;
  readonly description?: string;
  readonly setup?: number;
  readonly service?: number;
  readonly setup_per_type?: Readonly<Record<string, number>>;
  readonly service_per_type?: Readonly<Record<string, number>>;
  readonly time_windows?: readonly Period[];
}

/** What a job and a shipment both state once. */
export interface Demand {
  readonly amount?: readonly number[];
  readonly skills?: readonly number[];
  readonly priority?: number;
}

export interface VroomJob extends VroomTask, Demand {
  readonly delivery?: readonly number[];
  readonly pickup?: readonly number[];
}

export interface VroomShipment extends Demand {
  readonly pickup: VroomTask;
  readonly delivery: VroomTask;
}

export interface VroomBreak extends Pick<VroomTask, "id" | "description" | "service" | "time_windows"> {
  readonly max_load?: readonly number[];
}

export const TASK_TYPES = ["job", "pickup", "delivery"] as const;
export type TaskType = (typeof TASK_TYPES)[number];
export const STEP_TYPES = ["start", ...TASK_TYPES, "break", "end"] as const;
export type StepType = (typeof STEP_TYPES)[number];

/** Those of plan mode. They are in the shape only to be refused with their reason. */
export const FORCED_TIMES = ["service_at", "service_after", "service_before"] as const;

export interface GivenStep extends Partial<Record<(typeof FORCED_TIMES)[number], number>> {
  readonly type: StepType;
  readonly id?: number;
}

export type VroomCosts = Readonly<Partial<Record<"fixed" | "per_hour" | "per_task_hour" | "per_km", number>>>;

export interface VroomVehicle {
  readonly id: number;
  readonly profile?: string;
  readonly description?: string;
  readonly start?: Coordinates;
  readonly start_index?: number;
  readonly end?: Coordinates;
  readonly end_index?: number;
  readonly capacity?: readonly number[];
  readonly costs?: VroomCosts;
  readonly skills?: readonly number[];
  readonly type?: string;
  readonly time_window?: Period;
  readonly breaks?: readonly VroomBreak[];
  readonly speed_factor?: number;
  readonly max_tasks?: number;
  readonly max_travel_time?: number;
  readonly max_distance?: number;
  readonly steps?: readonly GivenStep[];
  /** Not VROOM's. It is `any` unless given. */
  readonly loading?: Loading;
}

export const MATRIX_KINDS = ["durations", "distances", "costs"] as const;
export type Matrices = Readonly<Partial<Record<(typeof MATRIX_KINDS)[number], Matrix>>>;

export interface Doors extends Located {
  readonly count: number;
}

export interface VroomProblem {
  readonly vehicles: readonly VroomVehicle[];
  readonly jobs?: readonly VroomJob[];
  readonly shipments?: readonly VroomShipment[];
  readonly matrices?: Readonly<Record<string, Matrices>>;
  /** The older form of `matrices.car.durations`. */
  readonly matrix?: Matrix;
  /** Not VROOM's: the places that serve only so many vehicles at once. */
  readonly doors?: readonly Doors[];
  /** VROOM's benchmark scripts keep their notes here. It may hold anything. */
  readonly meta?: object;
}

export const DEFAULT_PROFILE = "car";
/** With it, a second of travel costs 1. */
export const DEFAULT_PER_HOUR = 3600;
export const MOST_PRIORITY = 100;
const MOST_SPEED_FACTOR = 5;

const whole = wholeIn(0, 2 ** 32 - 1);
const duration = wholeIn(0, LIMITS.handlingSeconds, `whole seconds from 0 to ${LIMITS.handlingSeconds}`);
const isNamed = (name: string): boolean => name !== "" && name !== "__proto__";
const byType = optional(namedIn(duration, isNamed, "the name of a type of vehicle", LIMITS.vehicles));
export const coordinates = tupleOf<Coordinates>([anyNumber, anyNumber]);
const window = tupleOf<Period>([whole, whole]);
const amounts = optional(listOf(wholeIn(0, LIMITS.amount), 0, LIMITS.amountNames));
const limits = optional(listOf(whole, 0, LIMITS.amountNames));
const skills = optional(listOf(whole, 0, LIMITS.listEntries));
const matrix = optional(listOf(listOf(whole), 1));

const located: Shape<Located> = { location: optional(coordinates), location_index: optional(count) };
const timed: Shape<Omit<VroomBreak, "max_load">> = {
  id: count,
  description: optional(text),
  service: optional(duration),
  time_windows: optional(listOf(window, 1, LIMITS.listEntries)),
};
const task: Shape<VroomTask> = {
  ...timed,
  ...located,
  setup: optional(duration),
  setup_per_type: byType,
  service_per_type: byType,
};
const demand: Shape<Demand> = { amount: amounts, skills, priority: optional(wholeIn(0, MOST_PRIORITY)) };
const end = strictObjectOf<VroomTask>(task);
const [forced, cost] = [optional(whole), optional(whole)];

const vehicle = strictObjectOf<VroomVehicle>({
  id: count,
  profile: optional(text),
  description: optional(text),
  start: optional(coordinates),
  start_index: optional(count),
  end: optional(coordinates),
  end_index: optional(count),
  capacity: limits,
  costs: optional(strictObjectOf<VroomCosts>({ fixed: cost, per_hour: cost, per_task_hour: cost, per_km: cost })),
  skills,
  type: optional(text),
  time_window: optional(window),
  breaks: optional(listOf(strictObjectOf<VroomBreak>({ ...timed, max_load: limits }), 0, LIMITS.listEntries)),
  speed_factor: optional(numberIn(LIMITS.speedFactors[0], MOST_SPEED_FACTOR)),
  max_tasks: optional(whole),
  max_travel_time: optional(whole),
  max_distance: optional(wholeIn(1, 2 ** 32 - 1)),
  // The steps of an answer have more keys, and may be given back as they are.
  steps: optional(
    listOf(
      objectOf<GivenStep>({
        type: oneOf(STEP_TYPES),
        id: optional(count),
        service_at: forced,
        service_after: forced,
        service_before: forced,
      }),
    ),
  ),
  loading: optional(oneOf(LOADINGS)),
});

export const problemShape: Shape<VroomProblem> = {
  vehicles: listOf(vehicle, 1, LIMITS.vehicles),
  jobs: optional(
    listOf(strictObjectOf<VroomJob>({ ...task, ...demand, delivery: amounts, pickup: amounts }), 0, LIMITS.orders),
  ),
  shipments: optional(
    listOf(strictObjectOf<VroomShipment>({ ...demand, pickup: end, delivery: end }), 0, LIMITS.orders),
  ),
  matrices: optional(
    namedIn(
      strictObjectOf<Matrices>({ durations: matrix, distances: matrix, costs: matrix }),
      isNamed,
      "the name of a profile",
      LIMITS.listEntries,
    ),
  ),
  matrix,
  doors: optional(listOf(strictObjectOf<Doors>({ ...located, count: wholeIn(1, LIMITS.portsPerFactory) }))),
  meta: optional(objectOf<object>({})),
};

export const problemSchema: Schema<VroomProblem> = strictObjectOf<VroomProblem>(problemShape);
