// VROOM's output.
import {
  count,
  listOf,
  objectOf,
  oneOf,
  optional,
  type Schema,
  type Shape,
  strictObjectOf,
  text,
  wholeIn,
} from "../../json/schemas.js";
import { ExternalError, InputError } from "../../model/errors.js";
import { coordinates, type Located, STEP_TYPES, type StepType, TASK_TYPES, type TaskType } from "./input.js";

/** What a step, a route and the summary all have. Travel is counted from the route's start. */
export interface Spent {
  readonly setup: number;
  readonly service: number;
  readonly waiting_time: number;
  readonly duration: number;
  /** Present if the distances are known. */
  readonly distance?: number;
  /** Always empty, as every rule is kept. */
  readonly violations: readonly object[];
}

export interface VroomStep extends Spent, Located {
  readonly type: StepType;
  readonly id?: number;
  /** The older name of `id`. */
  readonly job?: number;
  readonly description?: string;
  readonly arrival: number;
  /** After the step. Like all amounts, it is present if the vehicles have capacities. */
  readonly load?: readonly number[];
}

export interface Sums extends Spent {
  readonly cost: number;
  readonly priority: number;
  readonly delivery?: readonly number[];
  /** The older name of `delivery`. */
  readonly amount?: readonly number[];
  readonly pickup?: readonly number[];
}

export interface VroomRoute extends Sums {
  readonly vehicle: number;
  readonly description?: string;
  readonly steps: readonly VroomStep[];
}

/** In milliseconds. */
export type ComputingTimes = Readonly<Record<"loading" | "solving" | "routing", number>>;

export interface VroomSummary extends Sums {
  readonly routes: number;
  readonly unassigned: number;
  readonly computing_times: ComputingTimes;
}

export interface UnassignedTask extends Located {
  readonly id: number;
  readonly type: TaskType;
  readonly description?: string;
}

export interface VroomSolution {
  readonly code: 0;
  readonly summary: VroomSummary;
  readonly unassigned: readonly UnassignedTask[];
  readonly routes: readonly VroomRoute[];
}

export const ERROR_CODES = { internal: 1, input: 2, routing: 3 } as const;

export interface VroomError {
  readonly code: number;
  readonly error: string;
}

export function asVroomError(error: Error): VroomError {
  const kind = error instanceof InputError ? "input" : error instanceof ExternalError ? "routing" : "internal";
  return { code: ERROR_CODES[kind], error: error.message };
}

/** By their names in the service's description. They check nothing. */
export function outputSchemas(): Record<string, Schema<unknown>> {
  const amounts = optional(listOf(count));
  const named = { description: optional(text), location: optional(coordinates), location_index: optional(count) };
  const spent: Shape<Spent> = {
    setup: count,
    service: count,
    waiting_time: count,
    duration: count,
    distance: optional(count),
    violations: listOf(objectOf<object>({}), 0, 0),
  };
  const sums: Shape<Sums> = {
    ...spent,
    cost: count,
    priority: count,
    delivery: amounts,
    amount: amounts,
    pickup: amounts,
  };
  const step = strictObjectOf<VroomStep>({
    type: oneOf(STEP_TYPES),
    id: optional(count),
    job: optional(count),
    ...named,
    ...spent,
    arrival: count,
    load: amounts,
  });
  const route = strictObjectOf<VroomRoute>({
    vehicle: count,
    description: optional(text),
    ...sums,
    steps: listOf(step),
  });
  const times = strictObjectOf<ComputingTimes>({ loading: count, solving: count, routing: count });
  return {
    VroomStep: step,
    VroomRoute: route,
    VroomAnswer: strictObjectOf<VroomSolution>({
      code: wholeIn(0, 0) as Schema<0>,
      summary: strictObjectOf<VroomSummary>({ ...sums, routes: count, unassigned: count, computing_times: times }),
      unassigned: listOf(strictObjectOf<UnassignedTask>({ id: count, type: oneOf(TASK_TYPES), ...named })),
      routes: listOf(route),
    }),
  };
}
