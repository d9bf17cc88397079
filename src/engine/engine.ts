import { Team } from "#team";
import { mixSeed } from "../model/random.js";
import type { Kernel, KernelBuild } from "./kernel.js";
import {
  draftRoute,
  loadProblem,
  loadRoutes,
  makeCalls,
  readActivities,
  readRoutes,
  tableAt,
  takeRoutesBelow,
  withinMemory,
} from "./load.js";
import { Meter } from "./meter.js";
import { type KernelCall, type PlannedActivity, type Problem, plainRoute, type Route } from "./problem.js";
import { betterMove, INSERTION, type Move, NEIGHBOURHOODS, SCANS, type Scan, scanShare } from "./scan.js";
import { ScanBoard } from "./scan-board.js";
import { OperatorMix, type Round, SEARCH_OPERATORS } from "./search.js";
import { type MeanCosts, meanCostsOf } from "./temperature.js";
import { Job, packMove, packRound, packRoutes, unpackMove, unpackRoutes } from "./threads/jobs.js";
import { mergeRoutes } from "./threads/merge.js";

/** Sums of the same costs in another order differ by less than this share. */
export const ROUNDING = 1e-12;

/** Each thread needs copies of the legs, so a problem with more is searched by one. */
const MOST_LEGS_TO_SHARE = 4096 ** 2;

/** What ranks a plan, in that order. */
export interface PlanStanding {
  readonly unassignedWorth: number;
  readonly unassignedPieces: number;
  readonly vehiclesUsed: number;
  readonly cost: number;
}

/** The one seam between the policies and the kernel: it holds a problem and a plan, and improves the plan. */
export class Engine {
  readonly kernel: Kernel;
  readonly meter: Meter;
  /** The one last loaded. */
  problem?: Problem;
  private readonly team?: Team;
  /** The team, while it holds the loaded problem. */
  private activeTeam?: Team;
  private readonly ownBoard = new ScanBoard();
  private mix = new OperatorMix();
  /** What rounds left undone because the chosen operators had nothing to do. Without it, a budget of work would never end. */
  private idleWork = 0;
  private deadline = Infinity;
  private hasScans = false;
  /** The move that the team has yet to make. */
  private lastMove: number[] = [];

  constructor(kernel: Kernel, build: KernelBuild, threads: number) {
    this.kernel = kernel;
    this.meter = new Meter(kernel);
    if (threads > 1) this.team = new Team(threads - 1, build);
  }

  /** Search stops at `deadline`, on the clock of `performance.now`. */
  setDeadline(deadline: number): void {
    this.deadline = deadline;
    this.kernel.setTimeLeft(deadline - performance.now());
  }

  get isTimeUp(): boolean {
    return performance.now() >= this.deadline;
  }

  /** It never shrinks. The TypeScript kernel has no such memory. */
  get memoryBytes(): number {
    return this.kernel.memory?.buffer.byteLength ?? 0;
  }

  /**
   * Returns the open pieces of the routes that a rule refuses, which are left unplanned.
   * `usesAllThreads` is `useAllThreads` from the start, with all threads loading at once.
   */
  load(problem: Problem, routes: readonly Route[], usesAllThreads = false): number[] {
    this.problem = problem;
    this.activeTeam = undefined;
    this.hasScans = !problem.search;
    this.mix = new OperatorMix(problem.search?.operators);
    this.meter.unitsPerPoint = problem.unitsPerPoint;
    if (usesAllThreads) this.beginTeam(() => routes);
    return this.meter.measureHost("load", () => loadProblem(this.kernel, problem, routes));
  }

  get cost(): number {
    return this.kernel.planCost();
  }

  /** Of the plan's distance alone. */
  get drivingCost(): number {
    return this.kernel.drivingCost();
  }

  /** The mean cost of a stop, and of the leg to it. */
  get meanCosts(): MeanCosts {
    return meanCostsOf(this.kernel);
  }

  /** In nodes written or looked at, by this thread. */
  get workDone(): number {
    return this.kernel.workDone() + this.idleWork;
  }

  /** Of the loaded plan. */
  get standing(): PlanStanding {
    const { kernel } = this;
    const unassignedWorth = kernel.listUnassigned();
    return {
      unassignedWorth,
      unassignedPieces: kernel.unassignedPieceCount(),
      vehiclesUsed: kernel.countUsed(),
      cost: this.cost,
    };
  }

  /** Of the best plan since `load`. */
  get best(): PlanStanding {
    const { kernel } = this;
    return {
      unassignedWorth: kernel.bestUnassignedWorth(),
      unassignedPieces: kernel.bestUnassignedCount(),
      vehiclesUsed: kernel.bestUsedCount(),
      cost: kernel.bestPlanCost(),
    };
  }

  /** By vehicle, with the queues. */
  overtimeSeconds(): number[] {
    return (this.problem as Problem).vehicles.map((_, vehicle) => this.kernel.overtimeSecondsOf(vehicle));
  }

  routes(): Route[] {
    return readRoutes(this.kernel);
  }

  /** Of the best plan since `load`. The present one stays as it is. */
  bestRoutes(): Route[] {
    return readRoutes(this.kernel, "best");
  }

  allows(vehicle: number, route: Route): boolean {
    const isAllowed = draftRoute(this.kernel, vehicle, route);
    this.kernel.dropDrafts();
    return isAllowed;
  }

  /** Whether the rules allow the route. If so, the plan's cost with it, and otherwise its own if it never queues. */
  appraise(vehicle: number, route: Route): { isAllowed: boolean; cost: number } {
    const isAllowed = draftRoute(this.kernel, vehicle, route);
    const cost = isAllowed ? this.kernel.priceDrafts(Infinity, true) : this.kernel.draftFloor(vehicle);
    this.kernel.dropDrafts();
    return { isAllowed, cost };
  }

  /** Takes the route in place of the vehicle's, if the rules allow it and it adds at most `mostLoss` to the cost. */
  tryRoute(vehicle: number, route: Route, mostLoss: number): boolean {
    const limit = this.cost * (1 + ROUNDING) + mostLoss + ROUNDING;
    return takeRoutesBelow(this.kernel, [[vehicle, route]], limit);
  }

  /** Whether the rules allow the route, and it is on time if it never queues. */
  keepsHardTimes(vehicle: number, route: Route): boolean {
    const keeps = draftRoute(this.kernel, vehicle, route) && Boolean(this.kernel.keepsHardTimes(vehicle));
    this.kernel.dropDrafts();
    return keeps;
  }

  /** How the vehicle would drive the route. */
  activitiesOf(vehicle: number, route: Route): PlannedActivity[] {
    draftRoute(this.kernel, vehicle, route);
    const activities = readActivities(this.kernel, vehicle);
    this.kernel.dropDrafts();
    return activities;
  }

  /** For a tour with breaks and that many stops: how many it takes on the way to each. */
  breaksOf(vehicle: number, route: Route, stops: number): number[] {
    const { kernel } = this;
    draftRoute(kernel, vehicle, route);
    const breaks = [...tableAt(kernel, kernel.spellBreaks(vehicle)).subarray(0, stops)];
    kernel.dropDrafts();
    return breaks;
  }

  /** Makes room for the moves of a caller: every node and every route once, and every piece again as left out. */
  expectMoves(): void {
    const { pieces, vehicles } = this.problem as Problem;
    this.kernel.allocateMoves(3 * pieces.length + 2 * vehicles.length + 2);
  }

  /** For one move, in the form of `assembly/plan/given-moves.ts`. It holds until the next `load`. */
  moveTable(): Int32Array {
    return tableAt(this.kernel, this.kernel.movesTable());
  }

  /** The plan's cost after the move in the table, or Infinity. */
  priceMove(): number {
    return this.kernel.priceMove(0);
  }

  /** The same with these routes for the table's, which take `length` numbers there. */
  priceStatedMove(routes: readonly (readonly [vehicle: number, route: Route])[], length: number): number {
    for (const [vehicle, route] of routes) draftRoute(this.kernel, vehicle, route);
    return this.kernel.priceGivenDrafts(length);
  }

  /** Inserts the piece only where it makes no hard time late: on light routes, or by estimate. */
  tryToInsert(piece: number, way: "lightly" | "by-estimate", mayUseAnotherVehicle: boolean): boolean {
    const { kernel } = this;
    kernel.setGoal(false, mayUseAnotherVehicle ? kernel.routeCount() : kernel.countUsed());
    const insert = way === "lightly" ? kernel.insertLightly : kernel.insertByEstimate;
    return Boolean(this.meter.measureWork("insertion", () => insert(piece)));
  }

  /** By estimate, into that vehicle's route. Returns false if it found no place there. */
  insertInto(vehicle: number, piece: number): boolean {
    const { kernel } = this;
    for (let other = kernel.routeCount() - 1; other >= 0; other--) if (other !== vehicle) kernel.excludeVehicle(other);
    const isPlaced = this.tryToInsert(piece, "by-estimate", true);
    kernel.resetScope();
    return isPlaced;
  }

  /** Tries every position. Returns false if the rules allow none, or the time ran out before one was found. */
  insertBest(piece: number): boolean {
    return this.meter.measureWork(INSERTION.name, () => this.makeBestMove(INSERTION, piece));
  }

  /** Estimates do not know every rule, so where one refuses their choice, every position is tried. */
  insertByEstimate(piece: number): boolean {
    const { kernel, problem } = this;
    if (this.meter.measureWork("insertion", () => kernel.insertByEstimate(piece))) return true;
    if (problem && !this.hasScans) withinMemory(problem, kernel.allocateScans);
    this.hasScans = true;
    // A scan needs a sorted record.
    kernel.recordPlan();
    // The other threads have not seen the insertions by estimate.
    return this.meter.measureWork(INSERTION.name, () => {
      const best = scanShare(kernel, INSERTION, this.ownBoard.reset(), piece);
      if (best) INSERTION.apply(kernel, best, piece);
      return best !== undefined;
    });
  }

  isPlanned(piece: number): boolean {
    return Boolean(this.kernel.isPlanned(piece));
  }

  /** Hands the piece's order over if that costs less, or only a part of it is planned. These two need a search's problem. */
  weighOrder(piece: number): void {
    this.meter.measureWork("insertion", () => this.kernel.weighOrder(piece));
  }

  /** The same for every order with a price, also together with those of its stop or its route. */
  handOverWhatPays(): void {
    this.meter.measureWork("insertion", () => this.kernel.handOverWhatPays());
  }

  /** From here to the next `load`, the other threads take part in all but `insertByEstimate`. */
  useAllThreads(): void {
    this.beginTeam(() => this.routes());
  }

  /** One step of the paper's descent: the best move of the first neighbourhood that has an improving one. */
  descend(chosen?: readonly string[]): boolean {
    const scans = NEIGHBOURHOODS.filter(({ name }) => !chosen || chosen.includes(name));
    return scans.some((scan, index) => this.improve(scan, scan === NEIGHBOURHOODS[index]));
  }

  /** Makes the best move of the neighbourhood, if it lowers the cost. */
  improve(neighbourhood: Scan, earlierFailed = false): boolean {
    return this.meter.measure(neighbourhood.name, () => {
      const before = this.cost;
      if (!this.makeBestMove(neighbourhood, Number(earlierFailed))) return false;
      this.meter.of(neighbourhood.name).improvements++;
      // Only costs too large to be exact can fail this, and they must not make the search circle.
      return this.cost < before;
    });
  }

  /** This one included, since `useAllThreads`. */
  get threadCount(): number {
    return this.activeTeam?.hasGivenUp === false ? this.activeTeam.size + 1 : 1;
  }

  /** Each thread searches from the present plan with a seed of its own, and what they find is merged. */
  search(round: Round): void {
    for (const theirs of this.searchSideBySide(() => round)) this.merge(theirs);
  }

  /** Takes each part of another thread's routes that lowers the cost. */
  merge(theirs: readonly Route[]): void {
    const before = this.cost;
    this.meter.measure("thread-merge", () => mergeRoutes(this.kernel, theirs));
    if (this.cost < before) this.meter.of("thread-merge").improvements++;
  }

  /**
   * Returns the routes of the other threads, which are numbered from 1. They start from the present plan, unless
   * `startOf` gives another; or none, to go on with their own.
   */
  searchSideBySide(roundOf: (thread: number) => Round, startOf?: (thread: number) => readonly Route[]): Route[][] {
    const { meter, activeTeam } = this;
    const routes = activeTeam && !startOf ? this.routes() : [];
    let hasSearched = false;
    const searchOnce = (): void => {
      if (!hasSearched) this.searchAlone(roundOf(0));
      hasSearched = true;
    };
    const jobOf = (worker: number): number[] => {
      const round = roundOf(worker + 1);
      return packRoutes(
        [Job.Search, ...packRound({ ...round, seed: mixSeed(round.seed, worker) })],
        startOf?.(worker + 1) ?? routes,
      );
    };
    const shared = activeTeam && meter.measureHost("threads", () => activeTeam.share(jobOf, searchOnce));
    searchOnce();
    return (shared?.replies ?? []).map((reply) => unpackRoutes(this.takeCounts(reply, SEARCH_OPERATORS)));
  }

  forgetJobs(): void {
    this.activeTeam?.forgetJobs();
  }

  /** Must follow a change of the plan from outside the search. */
  keepIfBest(): void {
    this.kernel.beginRound();
    this.kernel.endRound();
  }

  /** Goes back to the best plan since `load`. */
  restoreBest(): void {
    this.kernel.restoreBest();
  }

  setRoutes(routes: readonly Route[]): void {
    loadRoutes(this.kernel, routes);
  }

  /** Changes terms of the cost, for this thread alone, and prices the plan anew. */
  reprice(calls: readonly KernelCall[]): void {
    const routes = this.routes();
    makeCalls(this.kernel, calls);
    this.setRoutes(routes);
  }

  /** Empties every route, and lets insertions use every vehicle. */
  clearRoutes(): void {
    this.kernel.resetScope();
    this.setRoutes((this.problem as Problem).vehicles.map(() => plainRoute([])));
  }

  close(): void {
    this.team?.close();
    this.activeTeam = undefined;
  }

  private beginTeam(routesOf: () => readonly Route[]): void {
    const { team, problem, deadline } = this;
    if (!team || team.hasGivenUp || this.activeTeam || !problem || this.isTimeUp) return;
    if (problem.legSeconds.length > MOST_LEGS_TO_SHARE) return;
    this.activeTeam = team;
    this.lastMove = [];
    this.meter.measureHost("threads", () => team.begin({ problem, routes: routesOf(), deadline }));
  }

  private searchAlone(round: Round): void {
    const { kernel, meter } = this;
    const before = kernel.workDone();
    meter.measureHost("steer", () => this.mix.search(kernel, meter, round));
    if (this.problem?.search?.operators && !kernel.isSearchOver())
      this.idleWork += Math.max(0, round.work - (kernel.workDone() - before));
  }

  /** Returns whether the scan found one. */
  private makeBestMove(scan: Scan, detail: number): boolean {
    const best = this.bestMove(scan, detail);
    this.lastMove = [SCANS.indexOf(scan), detail, ...packMove(best)];
    if (best) scan.apply(this.kernel, best, detail);
    return best !== undefined;
  }

  private bestMove(scan: Scan, detail: number): Move | undefined {
    const ownPart = (board: ScanBoard): Move | undefined => scanShare(this.kernel, scan, board, detail);
    const job = [Job.Scan, SCANS.indexOf(scan), detail, ...this.lastMove];
    const shared = this.activeTeam?.share(() => job, ownPart);
    if (!shared) return ownPart(this.ownBoard.reset());
    const theirs = shared.replies.map((reply) => unpackMove(this.takeCounts(reply, [scan])));
    return theirs.reduce(betterMove, shared.own);
  }

  /** Returns the rest of the reply. */
  private takeCounts(reply: Float64Array, operators: readonly { name: string }[]): Float64Array {
    for (const [index, { name }] of operators.entries())
      this.meter.addCounts(name, reply[2 * index], reply[2 * index + 1]);
    return reply.subarray(2 * operators.length);
  }
}
