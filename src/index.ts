export { readInstance, readNetwork } from "#read-instance";
export type { OperatorProfile } from "./engine/profile.js";
export { createSimulation, type Simulation, type SimulationOptions } from "./experiments/runs/create-simulation.js";
export { type BuiltInPolicy, createPolicy } from "./experiments/runs/library-policy.js";
export {
  type RunOptions,
  type RunResult,
  run,
  type SimulateOptions,
  simulate,
} from "./experiments/runs/simulate-day.js";
export {
  buildInstance,
  buildNetwork,
  type InstanceData,
  type NetworkData,
  type OptionalDue,
  type OrderData,
  type RouteData,
  type VehicleData,
} from "./formats/json/instance-data.js";
export type {
  LiveDestination,
  LiveOrder,
  LiveVehicle,
  OrderLoaded,
  PlannedRoute,
  PlannedStop,
  Snapshot,
} from "./formats/json/snapshot.js";
export type { ReadOptions } from "./formats/tables/read/read-instance.js";
export type { VroomProblem } from "./formats/vroom/input.js";
export type { VroomSolution } from "./formats/vroom/output.js";
export type { DriverClocks, Pause } from "./model/driver.js";
export { InputError, InvalidPlanError, type Violation } from "./model/errors.js";
export type { EventRow } from "./model/events.js";
export type { Unassigned } from "./model/fleet.js";
export type { Subcontracted } from "./model/haulier.js";
export {
  distanceMetres,
  type Factory,
  type Instance,
  type Network,
  type Order,
  type Traffic,
  travelSeconds,
  type Vehicle,
} from "./model/instance.js";
export type { Item } from "./model/items.js";
export { NO_DEADLINE } from "./model/order.js";
export type { PlanRow } from "./model/plan-rows.js";
export type { Rules } from "./model/rules.js";
export type { Plan, Policy, State, Stop, VehicleState, Visit } from "./model/state.js";
export { createEvaluator } from "./planners/evaluator/create-evaluator.js";
export type { Evaluator, FlatPlan, ImproveOptions, RouteChange } from "./planners/evaluator/evaluator.js";
export type { Explanation } from "./planners/given/explain/explain.js";
export {
  explain,
  liveStart,
  type PlanNews,
  type PricedRows,
  planRows,
  pricePlan,
  type ReplanOptions,
  type ReplanResult,
  solveFrom,
} from "./planners/given/library.js";
export { createDispatcher, type Dispatcher } from "./planners/live/dispatcher.js";
export type { DispatcherMemory } from "./planners/live/dispatcher-memory.js";
export type { DispatcherSettings } from "./planners/live/live-settings.js";
export type {
  HandOver,
  LivePlan,
  OrderPromise,
  Place,
  PlanOrder,
  PlanSnapshot,
  PlanStop,
  PlanVehicle,
  Quote,
} from "./planners/live/plan-data.js";
export type { SolveSettings } from "./planners/solve/settings.js";
export { type SolveResult, solve } from "./planners/solve/solve.js";
export type { SolveOptions, SolveProgress } from "./planners/solve/solve-day.js";
export { solveVroom, type VroomSettings } from "./planners/solve/solve-vroom.js";
export type { Settings } from "./settings/settings.js";
export { checkPlan } from "./simulate/check-plan.js";
export { schedule } from "./simulate/schedule.js";
export type { Day, EpochRecord, Progress } from "./simulate/simulate.js";
export type { ForkOptions } from "./simulate/simulation.js";
