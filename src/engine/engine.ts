import type { Kernel, KernelBuild } from "./kernel.js";
import { draftRoute, loadProblem, readRoutes, withinMemory } from "./load.js";
import { Meter } from "./meter.js";
import type { Problem, Route } from "./problem.js";
import { betterMove, type Move, NEIGHBOURHOODS, type Neighbourhood, ScanBoard, scanShare } from "./scan.js";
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

  /** Returns the open pieces of the routes that a rule refuses, which are left unplanned. */
  load(problem: Problem, routes: readonly Route[]): number[] {
    this.problem = problem;
    this.activeTeam = undefined;
    this.hasScans = !problem.search;
    this.meter.unitsPerPoint = problem.unitsPerPoint;
    return loadProblem(this.kernel, problem, routes);
  }

  get cost(): number {
    return this.kernel.planCost();
  }

  routes(): Route[] {
    return readRoutes(this.kernel, this.problem?.vehicles.length ?? 0);
  }

  allows(vehicle: number, route: Route): boolean {
    const isAllowed = draftRoute(this.kernel, vehicle, route);
    this.kernel.dropDrafts();
    return isAllowed;
  }

  /** Tries every position. Returns false if the rules allow none, or the time ran out before one was found. */
  insertBest(piece: number): boolean {
    const { kernel } = this;
    return this.meter.measureWork("insertion", () => {
      if (kernel.scanInsertion(piece, Infinity) === Infinity) return false;
      kernel.applyInsertion(piece, kernel.bestTarget(), kernel.bestPosition(), kernel.bestSecondPosition());
      return true;
    });
  }

  /** Estimates know no rule but capacity and LIFO, so where another refuses their choice, every position is tried. */
  insertByEstimate(piece: number): boolean {
    const { kernel, problem } = this;
    if (this.meter.measureWork("insertion", () => kernel.insertByEstimate(piece))) return true;
    if (problem && !this.hasScans) withinMemory(problem, kernel.allocateScans);
    this.hasScans = true;
    // A scan needs a sorted record.
    kernel.recordPlan();
    return this.insertBest(piece);
  }

  /** From here to the next `load`, the other threads take part in `improve` and `search`. Insertion must be over. */
  useAllThreads(): void {
    const { team, problem, deadline } = this;
    if (!team || team.hasGivenUp || this.activeTeam || !problem || this.isTimeUp) return;
    this.activeTeam = team;
    this.lastMove = [];
    team.begin({ problem, routes: this.routes(), deadline });
  }

  /** One step of the paper's descent: the best move of the first neighbourhood that has an improving one. */
  descend(): boolean {
    return NEIGHBOURHOODS.some((neighbourhood) => this.improve(neighbourhood, true));
  }

  /** Makes the best move of the neighbourhood, if it lowers the cost. */
  improve(neighbourhood: Neighbourhood, earlierFailed = false): boolean {
    const { kernel, meter } = this;
    return meter.measure(neighbourhood.name, () => {
      const before = this.cost;
      const best = this.bestMove(neighbourhood, earlierFailed);
      this.lastMove = [NEIGHBOURHOODS.indexOf(neighbourhood), ...packMove(best)];
      if (!best) return false;
      neighbourhood.apply(kernel, best);
      meter.of(neighbourhood.name).improvements++;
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
    const shared = activeTeam?.share(
      (worker) => packRoutes([Job.Search, mixSeed(seed, worker), work, temperature, capacityQuarters], routes),
      () => searchRound(kernel, meter, round),
    );
    if (!shared) searchRound(kernel, meter, round);
    for (const reply of shared?.replies ?? []) {
      const theirs = unpackRoutes(this.takeCounts(reply, SEARCH_OPERATORS));
      meter.measure("thread-merge", () => mergeRoutes(kernel, theirs));
    }
  }

  close(): void {
    this.team?.close();
    this.activeTeam = undefined;
  }

  private bestMove(neighbourhood: Neighbourhood, earlierFailed: boolean): Move | undefined {
    const scan = (board: ScanBoard): Move | undefined => scanShare(this.kernel, neighbourhood, board, earlierFailed);
    const job = [Job.Scan, NEIGHBOURHOODS.indexOf(neighbourhood), Number(earlierFailed), ...this.lastMove];
    const shared = this.activeTeam?.share(() => job, scan);
    if (!shared) return scan(this.ownBoard.reset());
    const theirs = shared.replies.map((reply) => unpackMove(this.takeCounts(reply, [neighbourhood])));
    return theirs.reduce(betterMove, shared.own);
  }

  /** Returns the rest of the reply. */
  private takeCounts(reply: Float64Array, operators: readonly { name: string }[]): Float64Array {
    for (const [index, { name }] of operators.entries())
      this.meter.addCounts(name, reply[2 * index], reply[2 * index + 1]);
    return reply.subarray(2 * operators.length);
  }
}
