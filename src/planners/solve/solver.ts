// The stages of the search over a whole day. Each is a generator that yields every few milliseconds.
import type { Engine } from "../../engine/engine.js";
import { pieceOf, type Route } from "../../engine/problem.js";
import type { Round } from "../../engine/search.js";
import { temperatureAt } from "../../engine/temperature.js";
import { Random } from "../../model/random.js";
import type { Allowance } from "./budget.js";
import { dropVehicles, type Search, serveMore } from "./ejection-search.js";
import { buildPlan, insertionOrder } from "./first-plan.js";
import { partsOf } from "./parts.js";
import type { WholeDay } from "./whole-day.js";

/** Of a round: about ten milliseconds, and less for a few pieces. */
const ROUND_WORK = 300_000;
const ROUND_WORK_PER_PIECE = 2000;

const RESTARTS = 7;
const RESTART_SHARE = 0.11;
/** Times the square of the pieces: about the work in which a plan settles, by light steps or by fully priced ones. */
const SETTLING_WORK = { light: 150, priced: 3000 };
/** Many short routes trade their pieces freely, and gain more from one long search. */
const MOST_LIGHT_ROUTES_TO_RESTART = 8;
const RESTART_NOISE = 0.2;
const POLISH_FROM = 0.7;
const MEND_FROM = 0.3;
/** Where no queue makes costs jump, smaller losses are enough to get on. */
const COOLER_WITHOUT_QUEUES = 0.5;

/** A round on one part of a large plan keeps to fewer routes, and so to the processor's caches. */
const PIECES_PER_PART = 150;
const LEAST_ROUTES_PER_PART = 4;
/** Parts that share no queue cannot clash, so their threads may meet less often. */
const LONGER_IN_PARTS = 2;

export class Solver implements Search {
  readonly engine: Engine;
  readonly day: WholeDay;
  readonly budget: Allowance;
  readonly random: Random;

  constructor(engine: Engine, day: WholeDay, budget: Allowance, seed: number) {
    this.engine = engine;
    this.day = day;
    this.budget = budget;
    this.random = new Random(seed);
  }

  /** From the engine's best plan: room for more orders, then fewer vehicles, and then lower cost. */
  *improve(): Generator<void> {
    const { goals, mayLeaveOut } = this.day;
    this.engine.restoreBest();
    if (mayLeaveOut) yield* serveMore(this);
    if (goals.fewestVehicles) yield* dropVehicles(this);
    yield* this.restart();
    this.engine.restoreBest();
    yield* this.anneal(1);
    this.engine.restoreBest();
  }

  /** For a best plan that has been searched in parts, and that a high temperature would only undo. */
  *polish(): Generator<void> {
    this.engine.restoreBest();
    yield* this.anneal(1, POLISH_FROM);
  }

  /** For a plan that pays for each change. What a low temperature leaves to gain, a higher one then seeks. */
  *mend(): Generator<void> {
    this.engine.restoreBest();
    if (this.day.mayLeaveOut) yield* serveMore(this);
    this.engine.restoreBest();
    yield* this.anneal((1 + this.budget.spent) / 2, POLISH_FROM);
    this.engine.restoreBest();
    yield* this.anneal(1, MEND_FROM);
  }

  readonly nextRound = (temperature: number): Round => {
    this.engine.forgetJobs();
    const work = Math.min(ROUND_WORK, ROUND_WORK_PER_PIECE * this.day.wantedPieces.length);
    return { seed: this.random.below(2 ** 30), work, temperature };
  };

  /** Long routes keep the shape that they first took, so a budget that allows it goes mostly to other first plans. */
  private *restart(): Generator<void> {
    const { engine, budget, day, random } = this;
    const share = (1 - budget.spent) * RESTART_SHARE;
    const settling = SETTLING_WORK[day.isQueueless ? "light" : "priced"] * day.wantedPieces.length ** 2;
    const routesOverMost = day.isQueueless ? engine.best.vehiclesUsed / MOST_LIGHT_ROUTES_TO_RESTART : 1;
    if (share * budget.roughWork <= settling * Math.max(1, routesOverMost) ** 4) return;
    for (let start = 0; start < RESTARTS && budget.spent < 1; start++) {
      const until = Math.min(1, budget.spent + share);
      const { unplanned } = yield* buildPlan(
        engine,
        day,
        insertionOrder(day, () => RESTART_NOISE * random.fraction()),
        budget,
      );
      const { standing, best } = engine;
      const isWorse = day.mayLeaveOut ? standing.unassignedWorth > best.unassignedWorth : unplanned.length > 0;
      if (isWorse || (day.goals.fewestVehicles && standing.vehiclesUsed > best.vehiclesUsed)) return;
      yield* this.anneal(until);
    }
  }

  /** From the present plan until that much of the budget is spent. The temperature has already fallen by the share `cooled`. */
  *anneal(until: number, cooled = 0): Generator<void> {
    const { engine, budget, day } = this;
    const start = budget.spent;
    for (let spent = start; spent < until; spent = budget.spent) {
      const used = engine.standing.vehiclesUsed;
      const progress = cooled + ((1 - cooled) * (spent - start)) / (until - start);
      const temperature = temperatureAt(engine.meanCosts, progress) * (day.isQueueless ? COOLER_WITHOUT_QUEUES : 1);
      const round = { ...this.nextRound(temperature), mostVehicles: day.goals.fewestVehicles ? used : undefined };
      const parts = Math.max(
        engine.threadCount,
        day.isQueueless ? Math.floor(day.wantedPieces.length / PIECES_PER_PART) : 1,
      );
      // Two threads could each find room for the same unassigned piece.
      const mayCut =
        used >= LEAST_ROUTES_PER_PART * engine.threadCount &&
        (engine.threadCount === 1 || engine.standing.unassignedWorth === 0);
      if (parts > 1 && mayCut) this.searchInParts(round, Math.min(parts, Math.floor(used / LEAST_ROUTES_PER_PART)));
      else for (const theirs of engine.searchSideBySide(() => round)) this.adoptIfBetter(theirs);
      yield;
    }
  }

  private searchInParts(round: Round, count: number): void {
    const { engine, day } = this;
    const parts = partsOf(day.problem, engine.routes(), count, this.random);
    const first = this.random.below(count);
    const partOf = (thread: number): number[] => parts[(first + thread) % count];
    const roundOf = (thread: number): Round => ({
      ...round,
      work: round.work * (day.isQueueless && engine.threadCount > 1 ? LONGER_IN_PARTS : 1),
      excludedVehicles: parts.filter((part) => part !== partOf(thread)).flat(),
    });
    const replies = engine.searchSideBySide(roundOf);
    if (replies.length === 0) return;
    const joined = engine.routes();
    for (const [worker, theirs] of replies.entries()) {
      const part = partOf(worker + 1);
      if (day.offers.length > 0 && takesBackTwice(joined, theirs, part)) continue;
      for (const vehicle of part) joined[vehicle] = theirs[vehicle];
    }
    // Parts that share docks may clash.
    if (day.isQueueless) engine.setRoutes(joined);
    else engine.merge(joined);
    engine.keepIfBest();
  }

  private adoptIfBetter(theirs: readonly Route[]): void {
    const { engine, day } = this;
    const standing = (): number[] => {
      const { unassignedWorth, vehiclesUsed, cost } = engine.standing;
      return [unassignedWorth, day.goals.fewestVehicles ? vehiclesUsed : 0, cost];
    };
    const [ours, before] = [engine.routes(), standing()];
    engine.setRoutes(theirs);
    engine.keepIfBest();
    const change = standing()
      .map((figure, index) => figure - before[index])
      .find((difference) => difference !== 0);
    if (change !== undefined && change > 0) engine.setRoutes(ours);
  }
}

/** Whether the part's routes in `theirs` have a piece that another thread has taken back from the haulier too. */
function takesBackTwice(joined: readonly Route[], theirs: readonly Route[], part: readonly number[]): boolean {
  const own = new Set(part.flatMap((vehicle) => theirs[vehicle].nodes.map(pieceOf)));
  return joined.some(({ nodes }, vehicle) => !part.includes(vehicle) && nodes.some((node) => own.has(pieceOf(node))));
}
