import type { Engine } from "../../engine/engine.js";
import { pieceOf, plainRoute } from "../../engine/problem.js";
import type { FinishedRun } from "../../formats/finished-run.js";
import type { PlannedRoute, StartingRoute } from "../../formats/json/snapshot.js";
import { InvalidPlanError } from "../../model/errors.js";
import { knownInAdvance } from "../../model/foresight.js";
import { hasPrice } from "../../model/haulier.js";
import type { Instance, Order } from "../../model/instance.js";
import { takenOnAt } from "../../model/items.js";
import { withNotice } from "../../model/notice.js";
import type { Plan, State } from "../../model/state.js";
import { slowedBy } from "../../model/travel.js";
import { letEventsThrough } from "../../runtime.js";
import { totalsInAdvance } from "../../simulate/goals.js";
import { isLimited } from "../../simulate/limits.js";
import { reasonOutOfReach } from "../../simulate/reach.js";
import { scheduleLastPlan } from "../../simulate/schedule.js";
import { totalsOf } from "../../simulate/score.js";
import type { EpochRecord } from "../../simulate/simulate.js";
import { World } from "../../simulate/world.js";
import { createEngine } from "../create-policy.js";
import { plannedRoutes } from "../live/planned-routes.js";
import { withTripsFor } from "../own-trips.js";
import { Budget, isWorthSharing } from "./budget.js";
import { CostCurve } from "./cost-curve.js";
import { hopelessOrders } from "./hopeless.js";
import { needsHelper, Planner, type Standing } from "./planner.js";
import { rulesOfSolve, type SolveSettings } from "./settings.js";
import { adoptRoutes, startingRoutes } from "./starting-plan.js";
import { wholeDayOf, withoutOrders } from "./whole-day.js";

export interface SolveProgress extends Standing {
  /** Of the seconds or the effort, from 0 to 1. */
  readonly share: number;
}

export interface SolveOptions {
  /** Called about ten times a second, once there is a plan. */
  readonly onProgress?: (progress: SolveProgress) => void;
  /** Ends the search, whose best plan is then the result. */
  readonly signal?: AbortSignal;
}

export interface Watching<Best> {
  /** Follows each `onProgress`. `best` makes the best plan so far, and may be called only until this returns. */
  readonly onBest?: (best: () => Best) => void;
}

export interface DayOptions extends SolveOptions, Watching<{ readonly state: State; readonly plan: Plan }> {
  /** The search goes on from these, with the other orders added, unless its own first plan is better. */
  readonly from?: readonly StartingRoute[];
}

/** Its instance has a ready time for every order, and its one epoch holds the plan. */
export interface Solved extends FinishedRun<SolveSettings> {
  readonly vehiclesUsed: number;
  readonly routes: readonly PlannedRoute[];
  /** The search had no time or effort left to improve the first plan. */
  readonly unsearched: boolean;
}

interface Found {
  readonly plan: Plan;
  readonly hopeless: ReadonlyMap<Order, string>;
  readonly untried: ReadonlySet<Order>;
  readonly unsearched: boolean;
}

const PROGRESS_MILLISECONDS = 100;
export const UNTRIED = "the search ended before it had tried this order";
export const NO_ROOM = "the search found no room for it beside the orders served";

export async function solveDay(given: Instance, settings: SolveSettings, options: DayOptions = {}): Promise<Solved> {
  const startedAt = performance.now();
  const rules = rulesOfSolve(settings);
  const instance = knownInAdvance(withNotice(given, rules));
  const world = new World(instance, rules, true);
  const { state } = world;
  const engines: Engine[] = [];
  const curve = new CostCurve(startedAt);
  try {
    const { plan: found, hopeless, untried, unsearched } = await search();
    const plan = isLimited(state) && !settings.hard ? withLeftOutOrders(instance, state, found) : found;
    const decisionSeconds = (performance.now() - startedAt) / 1000;
    const routes = plannedRoutes(state, scheduleLastPlan(state, plan));
    const violations = world.check(plan);
    if (violations.length > 0) throw new InvalidPlanError(state.now, violations);
    world.finish(plan);
    const reasonOf = (order: Order): string => {
      const known = world.unassigned.get(order) ?? hopeless.get(order) ?? (untried.has(order) ? UNTRIED : undefined);
      if (known !== undefined) return known;
      const afterRoutes = isLimited(state) ? reasonOutOfReach(state, plan, order) : undefined;
      return afterRoutes === undefined ? NO_ROOM : `after the orders served, ${afterRoutes}`;
    };
    const totals = totalsInAdvance(instance, rules, world.visits, reasonOf);
    const vehiclesUsed = plan.filter((stops) => stops.length > 0).length;
    const leftOut = totals.unassigned.length - [...world.unassigned.keys()].filter((order) => !hasPrice(order)).length;
    curve.add({ score: totals.score, vehiclesUsed, leftOut });
    const [{ meter }, helper] = engines;
    if (helper) meter.absorb(helper.meter);
    return {
      instance,
      settings,
      day: { ...totals, visits: world.visits, epochs: [onlyEpoch(state, plan, decisionSeconds)] },
      vehiclesUsed,
      routes,
      unsearched,
      profile: meter.profile,
      hostProfile: meter.hostProfile,
      costCurve: curve.points,
      epochsCutShort: 0,
      wallSeconds: (performance.now() - startedAt) / 1000,
    };
  } finally {
    for (const engine of engines) engine.close();
  }

  async function search(): Promise<Found> {
    const { travelMargin } = settings.parameters;
    const network = slowedBy(state.network, travelMargin);
    const slowed = network === state.network ? state : { ...state, network };
    let day = wholeDayOf(slowed, settings);
    const budget = new Budget(settings, day.pieces.all.length, startedAt, options.signal);
    for (let count = needsHelper(day, instance) ? 2 : 1; count > 0; count--) {
      const engine = await createEngine(settings.engine, settings.threads);
      engines.push(engine);
      engine.setDeadline(budget.deadline);
      budget.countWorkOf(engine);
    }
    const [engine, helper] = engines;
    const noRoutes = instance.vehicles.map(() => plainRoute([]));
    const isShared = isWorthSharing(budget);
    engine.load(day.problem, noRoutes, isShared);
    const hopeless = settings.hard ? hopelessOrders(engine, day, travelMargin) : new Map<Order, string>();
    const start = options.from?.length ? startingRoutes(engine, day, options.from) : undefined;
    // Where legs are not the shortest ways, a route may serve what no vehicle could alone.
    for (const { nodes } of start ?? []) for (const node of nodes) hopeless.delete(day.pieces.all[pieceOf(node)].order);
    const narrowed = withoutOrders(day, new Set(hopeless.keys()));
    if (narrowed !== day) engine.load(narrowed.problem, noRoutes, isShared);
    day = narrowed;
    if (start) adoptRoutes(engine, day, start, budget);
    const planner = new Planner(engine, helper, { ...instance, network }, slowed, day, budget, settings.seed, state);
    const onBest = (best: () => Plan): void => options.onBest?.(() => ({ state, plan: best() }));
    const plan = await runToEnd(planner, budget, { ...options, onBest }, curve);
    return { plan, hopeless, untried: planner.untried, unsearched: planner.isUnsearched };
  }
}

/** The record of a day that is planned in one decision. */
export function onlyEpoch({ now, openItems }: State, plan: Plan, decisionSeconds: number): EpochRecord {
  return { now, plan, decisionSeconds, openItems: openItems.length, waitingVehicles: 0, meanCommittedSeconds: 0 };
}

/** Those without a price, each on a trip of its own after some route. */
export function withLeftOutOrders(instance: Instance, state: State, found: Plan): Plan {
  const served = new Set(
    found
      .flat()
      .flatMap(takenOnAt)
      .map(({ order }) => order),
  );
  const leftOut = new Set(
    state.openItems.map(({ order }) => order).filter((order) => !served.has(order) && !hasPrice(order)),
  );
  const scoreOf = (plan: Plan): number => totalsOf(instance, state.rules, scheduleLastPlan(state, plan)).score;
  return [...leftOut].reduce((plan, order) => withTripsFor(state, plan, order, scoreOf), found);
}

export async function runToEnd(
  planner: Planner,
  budget: Budget,
  { onProgress, onBest }: SolveOptions & Watching<Plan>,
  curve?: CostCurve,
): Promise<Plan> {
  const steps = planner.plan();
  for (let reportedAt = -Infinity; ; ) {
    const step = planner.engine.meter.measureHost("steer", () => steps.next());
    const { standing } = planner;
    if (standing) curve?.note(standing);
    if (standing && (step.done || performance.now() - reportedAt >= PROGRESS_MILLISECONDS)) {
      const { score, vehiclesUsed, leftOut } = standing;
      onProgress?.({ share: step.done ? 1 : budget.spent, score, vehiclesUsed, leftOut });
      if (!step.done) onBest?.(() => planner.bestPlan());
      reportedAt = performance.now();
    }
    if (step.done) return step.value;
    await letEventsThrough();
  }
}

export function asRun(solved: Solved, policy = "solve"): FinishedRun {
  const { seconds, hard, fewestVehicles, ...shared } = solved.settings;
  const settings = { policy, ...shared, timeLimitSeconds: seconds };
  return { ...solved, settings, goals: { hard, fewestVehicles } };
}
