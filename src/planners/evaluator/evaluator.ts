import type { OperatorProfile } from "../../engine/profile.js";
import type { Item } from "../../model/items.js";
import type { Plan, Stop } from "../../model/state.js";

export interface RouteChange {
  /** An index into the state's vehicles. */
  readonly vehicle: number;
  readonly route: readonly Stop[];
}

export interface ImproveOptions {
  /** By the names that `profile` gives. All by default. With none, open items are only placed. */
  readonly operators?: readonly string[];
  /** For the random operators, in place of the settings'. */
  readonly effort?: number;
  readonly seed?: number;
}

/** The held plan in numbers. Node `2 * p` loads `pieces[p]`, and node `2 * p + 1` unloads it. */
export interface FlatPlan {
  /** The items that travel together, in loading order. */
  readonly pieces: readonly (readonly Item[])[];
  /** The nodes of each vehicle. */
  readonly routes: readonly Int32Array[];
}

/**
 * Holds a plan for one state, and prices it and changes to it. Costs are in points of score, and include the
 * haulier's price of each open order that the plan leaves out whole.
 */
export interface Evaluator {
  /** Holds the plan, and returns its cost. Throws `InvalidPlanError` if it breaks a rule. */
  setPlan(plan: Plan): number;
  /** The cost with those routes replaced, or Infinity if that breaks a rule. The held plan stays. */
  costWith(changes: readonly RouteChange[]): number;
  /** Places the open items that the held plan lacks, and runs the built-in operators. Holds and returns the result. */
  improve(options?: ImproveOptions): Plan;
  /** What insertion and each operator have done in all calls of `improve`. */
  profile(): OperatorProfile[];
  /** Its numbers hold until the next `setPlan` or `improve`. */
  flatPlan(): FlatPlan;
  /**
   * `costWith` for many moves, one after another in `moves`. A move is a count of routes, and then for each its
   * vehicle, a count of nodes and the nodes.
   */
  costsWith(moves: Int32Array): Float64Array;
  /** The stops that the vehicle makes for these nodes. */
  routeOf(vehicle: number, nodes: ArrayLike<number>): Stop[];
  close(): void;
}
