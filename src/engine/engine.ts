import type { Kernel, KernelBuild } from "./kernel.js";
import { draftRoute, loadProblem, readRoutes, readTimedRoute, withinMemory } from "./load.js";
import { Meter } from "./meter.js";
import type { Problem, Route, TimedRoute } from "./problem.js";
import { betterMove, INSERTION, type Move, NEIGHBOURHOODS, SCANS, type Scan, scanShare } from "./scan.js";
import { ScanBoard } from "./scan-board.js";
import { mixSeed, type Round, SEARCH_OPERATORS, searchRound } from "./search.js";
import { Job, packMove, packRoutes, unpackMove, unpackRoutes } from "./threads/jobs.js";
import { mergeRoutes } from "./threads/merge.js";
import { Team } from "./threads/team.js";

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

  /**
   * Returns the open pieces of the routes that a rule refuses, which are left unplanned.
   * `usesAllThreads` is `useAllThreads` from the start, with all threads loading at once.
   */
  load(problem: Problem, routes: readonly Route[], usesAllThreads = false): number[] {
    this.problem = problem;
    this.activeTeam = undefined;
    this.hasScans = !problem.search;
    this.meter.unitsPerPoint = problem.unitsPerPoint;
    if (usesAllThreads) this.beginTeam(() => routes);
    return loadProblem(this.kernel, problem, routes);
  }

  get cost(): number {
    return this.kernel.planCost();
  }

  routes(): Route[] {
    return readRoutes(this.kernel);
  }

  allows(vehicle: number, route: Route): boolean {
    const isAllowed = draftRoute(this.kernel, vehicle, route);
    this.kernel.dropDrafts();
    return isAllowed;
  }

  /** How the vehicle would drive the route. The problem must be timed. */
  timedRoute(vehicle: number, route: Route): TimedRoute {
    draftRoute(this.kernel, vehicle, route);
    const timed = readTimedRoute(this.kernel, vehicle);
    this.kernel.dropDrafts();
    return timed;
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
    return this.insertBest(piece);
  }

  /** From here to the next `load`, the other threads take part in all but `insertByEstimate`, which must be over. */
  useAllThreads(): void {
    this.beginTeam(() => this.routes());
  }

  /** One step of the paper's descent: the best move of the first neighbourhood that has an improving one. */
  descend(): boolean {
    return NEIGHBOURHOODS.some((neighbourhood) => this.improve(neighbourhood, true));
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

  /** Each thread searches from the present plan with a seed of its own, and what they find is merged. */
  search(round: Round): void {
    const { kernel, meter, activeTeam } = this;
    const { seed, work, temperature, capacityQuarters } = round;
    kernel.listOpenPieces();
    const routes = activeTeam ? this.routes() : [];
    let hasSearched = false;
    const searchOnce = (): void => {
      if (!hasSearched) searchRound(kernel, meter, round);
      hasSearched = true;
    };
    const shared = activeTeam?.share(
      (worker) => packRoutes([Job.Search, mixSeed(seed, worker), work, temperature, capacityQuarters], routes),
      searchOnce,
    );
    searchOnce();
    for (const reply of shared?.replies ?? []) {
      const theirs = unpackRoutes(this.takeCounts(reply, SEARCH_OPERATORS));
      meter.measure("thread-merge", () => mergeRoutes(kernel, theirs));
    }
  }

  close(): void {
    this.team?.close();
    this.activeTeam = undefined;
  }

  private beginTeam(routesOf: () => readonly Route[]): void {
    const { team, problem, deadline } = this;
    if (!team || team.hasGivenUp || this.activeTeam || !problem || this.isTimeUp) return;
    this.activeTeam = team;
    this.lastMove = [];
    team.begin({ problem, routes: routesOf(), deadline });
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
