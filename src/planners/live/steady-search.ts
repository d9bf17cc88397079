// A policy's search, held to the last answer: it pays for each promise that it breaks, and does not run without news.
import { frozenStopCalls } from "../../compile/features/frozen-stops.js";
import { offeredPiecesOf } from "../../compile/features/haulier.js";
import { promiseCalls } from "../../compile/features/promise.js";
import { isNoParking, planOf, stopsOf } from "../../compile/stops.js";
import type { Engine } from "../../engine/engine.js";
import type { Route } from "../../engine/problem.js";
import { violationsOf } from "../../model/check-routes.js";
import { InvalidPlanError } from "../../model/errors.js";
import type { Visit } from "../../model/state.js";
import { schedule } from "../../simulate/schedule.js";
import type { Task } from "../decision.js";
import { routesWithTrips } from "../fallback.js";
import { costOfAnOpenLoad } from "./change-price.js";
import type { Past } from "./dispatcher-memory.js";
import { bindingLoads } from "./firmness.js";
import { piecePromises, resumedPlan, withPromisedTimes } from "./last-plan.js";
import { keepsPromisedTimes } from "./news.js";
import { deliveriesOf, lastCarriers } from "./promises.js";

export interface Steadiness {
  /** At 0 the search runs for every snapshot. */
  readonly changeCost: number;
  /** Whether a `promisedBy` counts like a due time. */
  readonly hasPromisedTimes: boolean;
  /** Of orders, vehicles or ports. Whether vehicles are on time is found here. */
  readonly hasNews: boolean;
  readonly frozenStops: readonly number[];
}

export interface SteadyPlan {
  readonly routes: readonly Route[];
  readonly visits: readonly (readonly Visit[])[];
  /** See `bindingLoads`. */
  readonly binding: ReadonlyMap<string, number>;
  /** By vehicle, how many stops were there to freeze. */
  readonly frozenCounts: readonly number[];
  /** The ids of the vehicles that had to give up open pieces before the search. */
  readonly lostRoutes: ReadonlySet<string>;
}

export function searchSteadily(engine: Engine, task: Task, past: Past, steadiness: Steadiness): SteadyPlan {
  const { epoch } = task;
  const { state } = epoch;
  const { changeCost, hasPromisedTimes, hasNews, frozenStops } = steadiness;
  const problem = hasPromisedTimes ? withPromisedTimes(task, past) : task.problem;
  const resumed = resumedPlan(task, past);
  const unplanned = engine.load(problem, resumed.routes).concat(resumed.unplanned);
  const lastRoutes = engine.routes();
  const frozen = lastRoutes.map((route, vehicle) =>
    frozenStops[vehicle] === 0
      ? []
      : stopsOf(engine, epoch, vehicle, route).filter(isNoParking).slice(0, frozenStops[vehicle]),
  );
  const frozenCounts = frozen.map((stops) => stops.length);
  const carriers = lastCarriers(past);
  const lostRoutes = new Set(unplanned.flatMap((piece) => carriers.get(epoch.pieces.all[piece].key) ?? []));
  const lastVisits = visitsOf(engine, task, lastRoutes);
  const binding = bindingLoads(state, lastVisits, past, carriers);
  const deliveries = deliveriesOf(state, lastVisits);
  const offered = offeredPiecesOf(epoch.pieces);
  const isAsPlanned = lostRoutes.size === 0 && unplanned.every((piece) => offered.has(piece));
  const isQuiet = changeCost > 0 && !hasNews && isAsPlanned && keepsPromisedTimes(deliveries, past);
  if (isQuiet) return { routes: lastRoutes, visits: lastVisits, binding, frozenCounts, lostRoutes };

  const lateSeconds = [...deliveries.values()].reduce((sum, delivery) => sum + delivery.lateSeconds, 0);
  // A promise that is at risk would raise the price of the very changes that could save it.
  if (hasPromisedTimes) engine.load(task.problem, lastRoutes);
  const price = changeCost * costOfAnOpenLoad(engine, epoch, lateSeconds);
  const duties = [
    ...promiseCalls(epoch, piecePromises(epoch, past, carriers, binding), price),
    ...frozenStopCalls(epoch, lastRoutes, frozen),
  ];
  // Light routes know only distance and time, so hardly any of their steps would pass.
  const search = problem.search && {
    ...problem.search,
    hasLightRoutes: problem.search.hasLightRoutes && duties.length === 0,
  };
  if (!engine.isTimeUp)
    engine.load({ ...problem, setup: problem.setup.concat(duties), search }, lastRoutes, task.usesAllThreads);
  const routes = routesWithTrips(engine, epoch, task.search(engine, unplanned, true));
  return { routes, visits: visitsOf(engine, task, routes), binding, frozenCounts, lostRoutes };
}

/** An order that is overdue and left out is no fault here: it is named in the answer. */
function visitsOf(engine: Engine, { epoch }: Task, routes: readonly Route[]): Visit[][] {
  const { state } = epoch;
  const plan = planOf(engine, epoch, routes);
  const violations = violationsOf(state, plan, true);
  if (violations.length > 0) throw new InvalidPlanError(state.now, violations);
  return schedule(state, plan);
}
