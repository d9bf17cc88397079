import { type CarriedOver, remember } from "../compile/carry-over.js";
import type { Epoch } from "../compile/epoch.js";
import type { Outlook } from "../compile/outlook.js";
import type { Engine } from "../engine/engine.js";
import type { Problem, Route } from "../engine/problem.js";
import type { Memory, SeenOrder } from "../model/memory.js";
import type { Plan, State, Stop } from "../model/state.js";
import type { Settings } from "../settings/settings.js";
import { isLimited, limitViolations } from "../simulate/limits.js";
import { scheduleLastPlan } from "../simulate/schedule.js";
import { routesWithTrips } from "./fallback.js";
import { withOverdueTrips } from "./own-trips.js";
import { withoutDoomedLoading } from "./queued-rides.js";

/** One epoch as a policy poses it, before any search. */
export interface Task {
  readonly epoch: Epoch;
  readonly problem: Problem;
  /** What the terms that stand for the future were priced from, if there are any. */
  readonly outlook?: Outlook;
  readonly start: CarriedOver;
  readonly seenOrders: readonly SeenOrder[];
  /** Whether all threads load the problem from the start. */
  readonly usesAllThreads: boolean;
  /**
   * Inserts the pieces into the loaded plan and improves it. Returns those that found no place and cannot be handed
   * over. A wait lasts one epoch and is then judged anew, unless the plan `announcesWaits` whole.
   */
  search(engine: Engine, unplanned: readonly number[], announcesWaits?: boolean): number[];
  /** Present if the task has a travel margin. To arrive earlier than planned can break a limit. */
  readonly withoutMargin?: () => Task;
  publish(engine: Engine, vehicle: number, route: Route): Stop[];
}

/** A built-in policy keeps nothing but its memory, so a day can be continued in another process. */
export type Method = (state: State, memory: Memory, settings: Settings) => Task;

export interface Decision {
  readonly plan: Plan;
  readonly memory: Memory;
}

export function decide(engine: Engine, task: Task): Decision {
  const { state } = task.epoch;
  const decision = decideOnce(engine, task);
  if (!task.withoutMargin || !isLimited(state)) return decision;
  const breachesOf = ({ plan }: Decision): number => limitViolations(state, scheduleLastPlan(state, plan)).length;
  const breaches = breachesOf(decision);
  if (breaches === 0) return decision;
  const other = decideOnce(engine, task.withoutMargin());
  return breachesOf(other) < breaches ? other : decision;
}

function decideOnce(engine: Engine, { epoch, problem, start, seenOrders, ...task }: Task): Decision {
  const refused = engine.load(problem, start.routes, task.usesAllThreads);
  const routes = routesWithTrips(engine, epoch, task.search(engine, refused.concat(start.unplanned)));
  const published = routes.map((route, vehicle) => task.publish(engine, vehicle, route));
  const plan = withoutDoomedLoading(epoch.state, withOverdueTrips(epoch.state, published));
  return { plan, memory: { ...remember(epoch.state, epoch.pieces, routes), seenOrders } };
}
