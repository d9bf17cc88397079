// The course of the search: a first plan, then room for more orders, then fewer vehicles, and then lower cost.
import type { Engine } from "../engine/engine.js";
import { plainRoute, type Route } from "../engine/problem.js";
import type { Round } from "../engine/search.js";
import { Random } from "../model/random.js";
import type { Budget } from "./budget.js";
import { partsOf } from "./parts.js";
import type { SolveSettings } from "./settings.js";
import type { WholeDay } from "./whole-day.js";

const E = (name: string, value: number): number => Number(process.env[name] ?? value);
const ROUND_WORK = E("RW", 300_000);
const FIRST_HEAT = E("H0", 2);
const LAST_HEAT = E("H1", 0.04);
const SERVING_ENDS = 0.3;
const SQUEEZING_ENDS = E("SQ", 0.5);
const PIECES_PER_PART = E("PP", 10000);

export class Solver {
  /** Where time ran out before the first plan was whole, and no order may be left out. */
  readonly unplanned: number[] = [];
  private readonly engine: Engine;
  private readonly day: WholeDay;
  private readonly settings: SolveSettings;
  private readonly budget: Budget;
  private readonly random: Random;

  constructor(engine: Engine, day: WholeDay, settings: SolveSettings, budget: Budget) {
    this.engine = engine;
    this.day = day;
    this.settings = settings;
    this.budget = budget;
    this.random = new Random(settings.seed);
  }

  /** Yields every few milliseconds, and leaves the best plan in the engine. */
  *search(): Generator<void> {
    const { engine, settings } = this;
    yield* this.build();
    if (this.unplanned.length > 0) return;
    engine.kernel.restoreBest();
    engine.useAllThreads();
    if (process.env.V) console.log("built", this.budget.spent, engine.kernel.countUsed(), engine.cost / this.day.facts.unitsPerPoint);
    if (settings.hard) yield* this.squeeze(0, undefined, SERVING_ENDS);
    if (settings.fewestVehicles) yield* this.dropVehicles();
    engine.kernel.restoreBest();
    yield* this.anneal();
    engine.kernel.restoreBest();
  }

  private *build(): Generator<void> {
    const { engine, budget, settings } = this;
    for (let piece = 0; piece < this.day.pieces.all.length; piece++) {
      if (!(!budget.isCutShort && this.insert(piece)) && !settings.hard) this.unplanned.push(piece);
      if (piece % 32 === 0) yield;
    }
  }

  private insert(piece: number): boolean {
    const { engine, settings } = this;
    const { kernel } = engine;
    const tryEstimate = (): boolean => engine.meter.measureWork("insertion", () => Boolean(kernel.insertByEstimate(piece)));
    if (settings.fewestVehicles) {
      kernel.setGoal(false, kernel.countUsed());
      if (tryEstimate()) return true;
      kernel.setGoal(false, kernel.routeCount());
    }
    return settings.hard ? tryEstimate() : engine.insertByEstimate(piece);
  }

  private round(temperature: number): Round {
    this.engine.forgetJobs();
    const work = Math.min(ROUND_WORK, 2000 * this.day.pieces.all.length);
    return { seed: this.random.below(2 ** 30), work, temperature };
  }

  private meanLeg(): number {
    const { kernel } = this.engine;
    return kernel.drivingCost() / Math.max(1, kernel.stopCount());
  }

  /** The threads race, each with a plan of its own. Returns whether one got the absent worth down to `wantedWorth`. */
  private *squeeze(wantedWorth: number, mostVehicles: number | undefined, until: number): Generator<void, boolean> {
    const { engine, budget } = this;
    const { kernel } = engine;
    const temperature = E("ST", 1) * this.meanLeg();
    for (let goOn = false; kernel.listAbsent() > wantedWorth; goOn = true) {
      if (budget.spent >= until) return false;
      const base = this.round(temperature);
      const round = { ...base, work: base.work / 3, wantedWorth, mostVehicles };
      const nodeCount = (routes: readonly Route[]): number => routes.reduce((sum, { nodes }) => sum + nodes.length, 0);
      for (const theirs of engine.searchSideBySide(() => round, goOn)) {
        if (nodeCount(theirs) === 2 * this.day.pieces.all.length && kernel.listAbsent() > wantedWorth) engine.setRoutes(theirs);
      }
      yield;
    }
    return true;
  }

  private *dropVehicles(): Generator<void> {
    const { engine } = this;
    const { kernel } = engine;
    for (let hasDropped = true; hasDropped; ) {
      kernel.restoreBest();
      const used = kernel.countUsed();
      if (process.env.V) console.log(used, this.budget.spent.toFixed(3));
      if (used <= 1) return;
      const routes = engine.routes();
      const lengths = routes.map(({ nodes }) => (nodes.length || Infinity) * (1 + E("RR", 0) * this.random.below(100)));
      engine.setRoutes(routes.with(lengths.indexOf(Math.min(...lengths)), plainRoute([])));
      hasDropped = yield* this.squeeze(kernel.bestAbsentWorth(), used - 1, SQUEEZING_ENDS);
    }
  }

  private *anneal(): Generator<void> {
    const { engine, budget, day } = this;
    const { kernel } = engine;
    const start = budget.spent;
    while (budget.spent < 1) {
      const progress = (budget.spent - start) / (1 - start);
      const meanCost = engine.cost / Math.max(1, kernel.stopCount());
      const temperature = (FIRST_HEAT * meanCost) ** (1 - progress) * (LAST_HEAT * this.meanLeg()) ** progress;
      const mostVehicles = this.settings.fewestVehicles ? kernel.countUsed() : undefined;
      const round = { ...this.round(temperature), mostVehicles };
      const count = Math.max(engine.threadCount, Math.floor(day.pieces.all.length / PIECES_PER_PART));
      if (count > 1 && kernel.countUsed() >= 4 * count) this.searchInParts(round, count);
      else engine.search(round);
      yield;
    }
  }

  private searchInParts(round: Round, count: number): void {
    const { engine } = this;
    const routes = engine.routes();
    const parts = partsOf(this.day.facts, routes, count, this.random);
    const roundOf = (thread: number): Round => ({ ...round, excludedVehicles: parts.filter((_, part) => part !== thread).flat() });
    const replies = engine.searchSideBySide(roundOf);
    if (replies.length === 0) return;
    const merged = engine.routes();
    for (const [worker, theirs] of replies.entries()) for (const vehicle of parts[worker + 1]) merged[vehicle] = theirs[vehicle];
    engine.setRoutes(merged);
  }
}
