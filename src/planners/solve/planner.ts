// From a day known in advance to its plan: which searches run, and which plan is kept.

import { planOf } from "../../compile/stops.js";
import { type Engine, ROUNDING } from "../../engine/engine.js";
import { pieceOf, type Route } from "../../engine/problem.js";
import { reasonToSolve } from "../../model/foresight.js";
import { hasPrice } from "../../model/haulier.js";
import type { Instance } from "../../model/instance.js";
import type { Plan, State } from "../../model/state.js";
import { checkPlan } from "../../simulate/check-plan.js";
import { breachesOf, lastTakenOn } from "../../simulate/goals.js";
import { Log } from "../../simulate/limits.js";
import { scheduleLastPlan } from "../../simulate/schedule.js";
import { type Totals, totalsOf } from "../../simulate/score.js";
import { allowanceUntil, type Budget } from "./budget.js";
import { firstPlan } from "./first-plan.js";
import { shortenHolds } from "./holds.js";
import { periodsOf, planByPeriods } from "./periods.js";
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

/** The quickest roll takes about as long as so many first plans, with some to spare. */
const ROLL_IN_FIRST_PLANS = 5;
/** A day is rolled if lateness is still this share of its score after that share of the budget. */
const LATE_SHARE_TO_ROLL = 0.1;
const MENDING_SHARE = 0.05;
/** Of the budget. The rest is for moves between periods. */
const PERIODS_END = 0.75;
/** In work: a step or so. */
const LEAST_SEARCH_PER_PIECE = 200;

export interface Standing {
  readonly score: number;
  readonly vehiclesUsed: number;
  /** Orders, or pieces of them, that a vehicle could take but the plan neither serves nor hands over. */
  readonly leftOut: number;
}

export class Planner {
  private readonly engine: Engine;
  /** The search had no time to speak of, so the plan is little more than the first one. */
  isUnsearched = false;
  /** For the stages that pose other problems. */
  private readonly helper?: Engine;
  private readonly instance: Instance;
  /** With the travel margin in its legs, and without. To arrive early can break a limit too. */
  private readonly state: State;
  private readonly realState: State;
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
    helper: Engine | undefined,
    instance: Instance,
    state: State,
    day: WholeDay,
    budget: Budget,
    seed: number,
    realState: State = state,
  ) {
    this.engine = engine;
    this.helper = helper;
    this.instance = instance;
    this.state = state;
    this.realState = realState;
    this.day = day;
    this.budget = budget;
    this.seed = seed;
    const offered = new Set(day.offers.map(({ order }) => order));
    this.unseenPrices = instance.orders.reduce(
      (sum, order) => sum + (offered.has(order) || !hasPrice(order) ? 0 : (order.haulierPrice ?? 0)),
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

  /** The plan of `standing`, without the last touches that end a search. */
  bestPlan(): Plan {
    const { engine, day, rolled } = this;
    if (rolled && rolled.score < this.bestScore) return rolled.plan;
    return this.budget.aside(() => planOf(engine, day, engine.bestRoutes()));
  }

  private get bestScore(): number {
    return this.engine.best.cost / this.day.problem.unitsPerPoint + this.unseenPrices;
  }

  /** Yields every few milliseconds. */
  *plan(): Generator<void, Plan> {
    const { engine, day, budget } = this;
    yield* firstPlan(engine, day, budget);
    this.hasPlan = true;
    const firstPlanWork = budget.workDone;
    if (day.wantedPieces.length > 0 && budget.spent < 1) yield* this.improve();
    engine.restoreBest();
    this.isUnsearched = budget.workDone - firstPlanWork < LEAST_SEARCH_PER_PIECE * day.wantedPieces.length;
    yield* shortenHolds(engine, budget);
    const plan = this.withoutBreaches(engine.routes());
    if (day.isQueueless) return plan;
    const plans = this.rolled ? [plan, this.rolled.plan] : [plan];
    const [best] = plans.map((one) => this.withLeastQueuing(one)).sort((a, b) => a.score - b.score);
    return best.plan;
  }

  private *improve(): Generator<void> {
    const { engine, helper, day, budget, seed } = this;
    const solver = new Solver(engine, day, budget, seed);
    if (day.start) return yield* solver.mend();
    const rollShare = ROLL_IN_FIRST_PLANS * budget.spent;
    if (helper && isWorthRolling(day, this.instance) && budget.spent + rollShare < 1 && this.isCongested()) {
      yield* solver.anneal(budget.spent + MENDING_SHARE);
      if (this.isCongested()) yield* this.roll(helper);
    }
    if (helper && periodsOf(day).length > 0 && budget.spent < PERIODS_END) {
      const before = engine.best;
      yield* planByPeriods(engine, helper, day, allowanceUntil(budget, PERIODS_END), seed);
      if (engine.best.cost !== before.cost) return yield* solver.polish();
    }
    yield* solver.improve();
  }

  private isCongested(): boolean {
    const { engine, day } = this;
    engine.restoreBest();
    const { score, scoreParts } = this.totalsOf(planOf(engine, day, engine.routes()));
    return scoreParts.lateness >= LATE_SHARE_TO_ROLL * score;
  }

  private withLeastQueuing(plan: Plan): { plan: Plan; score: number } {
    const visits = scheduleLastPlan(this.state, plan);
    const { score } = this.totalsOf(plan, visits);
    const parked = parkedRatherThanQueuing(this.state, plan, visits);
    if (parked.every((stops, vehicle) => stops.length === plan[vehicle].length)) return { plan, score };
    const parkedScore = this.totalsOf(parked).score;
    const isAsGood =
      parkedScore <= score * (1 + ROUNDING) && [...new Set([this.state, this.realState])].every((state) => checkPlan(state, parked).every(({ rule }) => rule !== "limit"));
    return isAsGood ? { plan: parked, score: parkedScore } : { plan, score };
  }

  private totalsOf(plan: Plan, visits = scheduleLastPlan(this.state, plan)): Totals {
    return totalsOf(this.instance, this.state.rules, visits);
  }

  private *roll(roller: Engine): Generator<void> {
    const { engine, day, budget } = this;
    for (const share of ROLL_SHARES) {
      if (budget.spent + share > 1) return;
      const plan = yield* rolledPlan(roller, this.instance, this.state, budget, share, this.seed);
      if (!plan) return;
      const score = this.totalsOf(plan).score;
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
    const { engine, day, state, realState, instance } = this;
    const orders = new Set(day.pieces.all.map(({ order }) => order));
    for (let routes = given; ; ) {
      const plan = planOf(engine, day, routes);
      if (!day.mayLeaveOut) return plan;
      const visits = scheduleLastPlan(state, plan);
      const dropped = new Set(breachesOf(instance, orders, state.rules, day.goals, visits).map(({ order }) => order));
      const realVisits = realState === state ? visits : scheduleLastPlan(realState, plan);
      for (const [vehicle, status] of state.vehicles.entries()) {
        const last = lastTakenOn(visits[vehicle]);
        if (last && new Log(realState, status).follow(realVisits[vehicle]).breach) dropped.add(last);
      }
      for (const order of day.start?.fixedOrders ?? []) dropped.delete(order);
      if (dropped.size === 0) return plan;
      routes = routes.map((route) => ({
        ...route,
        nodes: route.nodes.filter((node) => !dropped.has(day.pieces.all[pieceOf(node)].order)),
      }));
    }
  }
}

export function needsHelper(day: WholeDay, instance: Instance): boolean {
  return isWorthRolling(day, instance) || periodsOf(day).length > 0;
}

/** Only a day whose orders come over time, and may queue, is worth rolling; and the policy knows no goal but cost. */
function isWorthRolling(
  { goals, mayLeaveOut, isQueueless, wantedPieces, facts }: WholeDay,
  instance: Instance,
): boolean {
  return (
    !mayLeaveOut &&
    !goals.fewestVehicles &&
    !isQueueless &&
    wantedPieces.length >= LEAST_PIECES_TO_ROLL &&
    !facts.followsCompetition &&
    !reasonToSolve(instance)
  );
}
