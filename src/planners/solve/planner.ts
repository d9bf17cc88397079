// From a day known in advance to its plan: which searches run, and which plan is kept.
import { planOf } from "../../compile/stops.js";
import { type Engine, ROUNDING } from "../../engine/engine.js";
import { pieceOf, type Route } from "../../engine/problem.js";
import type { Instance } from "../../model/instance.js";
import type { Plan, State } from "../../model/state.js";
import { checkPlan } from "../../simulate/check-plan.js";
import { breachesOf, lastTakenOn } from "../../simulate/goals.js";
import { Log } from "../../simulate/limits.js";
import { scheduleLastPlan } from "../../simulate/schedule.js";
import { totalsOf } from "../../simulate/score.js";
import { routesWithTrips } from "../fallback.js";
import type { Budget } from "./budget.js";
import { buildPlan, insertionOrder } from "./first-plan.js";
import { shortenHolds } from "./holds.js";
import { rolledPlan } from "./rolling.js";
import { routesOfPlan } from "./routes-of-plan.js";
import { Solver } from "./solver.js";
import { parkedRatherThanQueuing } from "./stay-parked.js";
import type { WholeDay } from "./whole-day.js";

/** With fewer, the whole day is soon searched. */
const LEAST_PIECES_TO_ROLL = 60;
/** Of the budget. The first is quick, so that a good plan is soon at hand. */
const ROLL_SHARES = [0.1, 0.45];
/** A rolled plan that costs at most this many times as much in the kernel's own stops is searched on as a whole. */
const MOST_COST_AS_A_WHOLE = 1.2;

export interface Standing {
  readonly score: number;
  readonly vehiclesUsed: number;
  /** Orders, or pieces of them, that a vehicle could take but the plan neither serves nor hands over. */
  readonly leftOut: number;
}

export class Planner {
  private readonly engine: Engine;
  private readonly roller?: Engine;
  private readonly instance: Instance;
  private readonly state: State;
  private readonly day: WholeDay;
  private readonly budget: Budget;
  private readonly seed: number;
  /** The best of the plans made epoch by epoch. */
  private rolled?: Standing & { readonly plan: Plan };
  private hasPlan = false;
  /** Of the orders that no vehicle can take, and that the kernel so never sees. */
  private readonly unseenPrices: number;

  constructor(
    engine: Engine,
    roller: Engine | undefined,
    instance: Instance,
    state: State,
    day: WholeDay,
    budget: Budget,
    seed: number,
  ) {
    this.engine = engine;
    this.roller = roller;
    this.instance = instance;
    this.state = state;
    this.day = day;
    this.budget = budget;
    this.seed = seed;
    const offered = new Set(day.offers.map(({ order }) => order));
    this.unseenPrices = instance.orders.reduce(
      (sum, order) => sum + (offered.has(order) ? 0 : (order.haulierPrice ?? 0)),
      0,
    );
  }

  /** Of the best plan so far, once there is one. */
  get standing(): Standing | undefined {
    if (!this.hasPlan) return undefined;
    const { vehiclesUsed, unassignedPieces } = this.engine.best;
    const score = this.bestScore;
    if (this.rolled && this.rolled.score < score) return this.rolled;
    return { score, vehiclesUsed, leftOut: unassignedPieces };
  }

  private get bestScore(): number {
    return this.engine.best.cost / this.day.problem.unitsPerPoint + this.unseenPrices;
  }

  /** Yields every few milliseconds. */
  *plan(): Generator<void, Plan> {
    const { engine, day, budget } = this;
    const unplanned = yield* buildPlan(
      engine,
      day,
      insertionOrder(day, () => 0),
      budget,
    );
    if (unplanned.length > 0 && !day.mayLeaveOut) engine.setRoutes(routesWithTrips(engine, day, unplanned));
    engine.keepIfBest();
    this.hasPlan = true;
    if (day.wantedPieces.length > 0 && budget.spent < 1) {
      if (this.roller) yield* this.roll(this.roller);
      yield* new Solver(engine, day, budget, this.seed).improve();
    } else engine.restoreBest();
    yield* shortenHolds(engine, budget);
    const plan = this.withoutBreaches(engine.routes());
    const [best] = [plan, this.rolled?.plan ?? plan]
      .map((one) => this.withLeastQueuing(one))
      .sort((a, b) => a.score - b.score);
    return best.plan;
  }

  private withLeastQueuing(plan: Plan): { plan: Plan; score: number } {
    const parked = parkedRatherThanQueuing(this.state, plan);
    const [score, parkedScore] = [this.scoreOf(plan), this.scoreOf(parked)];
    const isAsGood =
      parkedScore <= score * (1 + ROUNDING) && checkPlan(this.state, parked).every(({ rule }) => rule !== "limit");
    return isAsGood ? { plan: parked, score: parkedScore } : { plan, score };
  }

  private scoreOf(plan: Plan): number {
    return totalsOf(this.instance, this.state.rules, scheduleLastPlan(this.state, plan)).score;
  }

  private *roll(roller: Engine): Generator<void> {
    const { engine, day, budget } = this;
    for (const share of ROLL_SHARES) {
      if (budget.spent + share > 1) return;
      const plan = yield* rolledPlan(roller, this.instance, this.state, budget, share, this.seed);
      if (!plan) return;
      const score = this.scoreOf(plan);
      const vehiclesUsed = plan.filter((stops) => stops.length > 0).length;
      if (score < (this.rolled?.score ?? Infinity)) this.rolled = { plan, score, vehiclesUsed, leftOut: 0 };
      const routes = routesOfPlan(day.pieces, plan);
      if (routes.every((route, vehicle) => engine.allows(vehicle, route))) {
        engine.setRoutes(routes);
        engine.keepIfBest();
      }
      if (this.bestScore <= MOST_COST_AS_A_WHOLE * score) return;
    }
  }

  /** Under hard times or limits the simulator has the last word: an order for which it finds a breach is left out. */
  private withoutBreaches(given: readonly Route[]): Plan {
    const { engine, day, state, instance } = this;
    const orders = new Set(day.pieces.all.map(({ order }) => order));
    for (let routes = given; ; ) {
      const plan = planOf(engine, day, routes);
      if (!day.mayLeaveOut) return plan;
      const visits = scheduleLastPlan(state, plan);
      const dropped = new Set(breachesOf(instance, orders, state.rules, day.goals, visits).map(({ order }) => order));
      for (const [vehicle, status] of state.vehicles.entries()) {
        const last = lastTakenOn(visits[vehicle]);
        if (last && new Log(state, status).follow(visits[vehicle]).breach) dropped.add(last);
      }
      if (dropped.size === 0) return plan;
      routes = routes.map((route) => ({
        ...route,
        nodes: route.nodes.filter((node) => !dropped.has(day.pieces.all[pieceOf(node)].order)),
      }));
    }
  }
}

/** Only a day whose orders come over time, and may queue, is worth rolling; and the policy knows no goal but cost. */
export function isWorthRolling({ goals, mayLeaveOut, isQueueless, wantedPieces, facts }: WholeDay): boolean {
  return (
    !mayLeaveOut &&
    !goals.fewestVehicles &&
    !isQueueless &&
    wantedPieces.length >= LEAST_PIECES_TO_ROLL &&
    !facts.followsCompetition
  );
}
