import type { Kernel, KernelBuild } from "./kernel.js";
import { loadProblem, readRoutes } from "./load.js";
import { Meter } from "./meter.js";
import type { Problem, Route } from "./problem.js";
import { betterMove, NEIGHBOURHOODS, type Neighbourhood, ScanBoard, scanShare } from "./scan.js";
import { mixSeed, type Round, SEARCH_OPERATORS, searchRound } from "./search.js";
import { Crew } from "./threads/crew.js";
import { Job, packMove, packRoutes, unpackMove, unpackRoutes } from "./threads/jobs.js";
import { mergeRoutes } from "./threads/merge.js";

/** The one seam between the policies and the kernel: it holds a problem and a plan, and improves the plan. */
export class Engine {
  readonly kernel: Kernel;
  readonly meter: Meter;
  readonly threads: number;
  /** The one last loaded. */
  problem?: Problem;
  private readonly build: KernelBuild;
  private readonly board = new ScanBoard();
  private deadline = Infinity;
  private crew?: Crew;
  /** The crew, while it holds the loaded problem. */
  private activeCrew?: Crew;
  /** The move that the crew has yet to make. */
  private lastMove: number[] = [];

  constructor(kernel: Kernel, build: KernelBuild, threads: number) {
    this.kernel = kernel;
    this.meter = new Meter(kernel);
    this.build = build;
    this.threads = threads;
  }

  /** Search stops at `deadline`, on the clock of `performance.now`. */
  setDeadline(deadline: number): void {
    this.deadline = deadline;
    this.kernel.setTimeLeft(deadline - performance.now());
  }

  get isTimeUp(): boolean {
    return performance.now() >= this.deadline;
  }

  load(problem: Problem, routes: readonly Route[]): void {
    this.problem = problem;
    this.activeCrew = undefined;
    this.meter.unitsPerPoint = problem.unitsPerPoint;
    loadProblem(this.kernel, problem, routes);
  }

  get cost(): number {
    return this.kernel.planCost();
  }

  routes(): Route[] {
    return readRoutes(this.kernel, this.problem?.vehicles.length ?? 0);
  }

  /** Tries every position. Returns false if the time ran out before one was found. */
  insertBest(piece: number): boolean {
    const { kernel } = this;
    return this.meter.measureWork("insertion", () => {
      if (kernel.scanInsertion(piece, Infinity) === Infinity) return false;
      kernel.applyInsertion(piece, kernel.bestTarget(), kernel.bestPosition(), kernel.bestSecondPosition());
      return true;
    });
  }

  insertByEstimate(piece: number): void {
    this.meter.measureWork("insertion", () => this.kernel.insertByEstimate(piece));
  }

  /** From here to the next `load`, the other threads take part in `improve` and `search`. Insertion must be over. */
  useAllThreads(): void {
    if (this.threads === 1 || !this.problem || this.isTimeUp) return;
    this.crew ??= new Crew(this.threads - 1, this.build, this.board.buffer);
    this.activeCrew = this.crew;
    this.lastMove = [];
    const millisecondsLeft = this.deadline - performance.now();
    this.crew.load({ problem: this.problem, routes: this.routes(), millisecondsLeft });
  }

  /** One step of the paper's descent: the best move of the first neighbourhood that has an improving one. */
  descend(): boolean {
    return NEIGHBOURHOODS.some((neighbourhood) => this.improve(neighbourhood, true));
  }

  /** Makes the best move of the neighbourhood, if it lowers the cost. */
  improve(neighbourhood: Neighbourhood, earlierFailed = false): boolean {
    const { kernel, meter, board } = this;
    const { name } = neighbourhood;
    const number = NEIGHBOURHOODS.indexOf(neighbourhood);
    return meter.measure(name, () => {
      const before = this.cost;
      board.reset();
      this.activeCrew?.start(() => [Job.Scan, number, Number(earlierFailed), ...this.lastMove]);
      let best = scanShare(kernel, neighbourhood, board, earlierFailed);
      for (const reply of this.activeCrew?.replies() ?? []) {
        best = betterMove(best, unpackMove(this.takeCounts(reply, [neighbourhood])));
      }
      this.lastMove = [number, ...packMove(best)];
      if (!best) return false;
      neighbourhood.apply(kernel, best);
      meter.of(name).improvements++;
      // Only costs too large to be exact can fail this, and they must not make the search circle.
      return this.cost < before;
    });
  }

  /** Each thread searches from the present plan with a seed of its own, and what they find is merged. */
  search(round: Round): void {
    const { seed, work, temperature, capacityQuarters } = round;
    this.kernel.listOpenPieces();
    const routes = this.activeCrew ? this.routes() : [];
    this.activeCrew?.start((worker) =>
      packRoutes([Job.Search, mixSeed(seed, worker), work, temperature, capacityQuarters], routes),
    );
    searchRound(this.kernel, this.meter, round);
    for (const reply of this.activeCrew?.replies() ?? []) {
      const theirs = unpackRoutes(this.takeCounts(reply, SEARCH_OPERATORS));
      this.meter.measure("thread-merge", () => mergeRoutes(this.kernel, theirs));
    }
  }

  close(): void {
    this.crew?.close();
    this.crew = undefined;
    this.activeCrew = undefined;
  }

  /** Returns the rest of the reply. */
  private takeCounts(reply: Float64Array, operators: readonly { name: string }[]): Float64Array {
    for (const [index, { name }] of operators.entries())
      this.meter.addCounts(name, reply[2 * index], reply[2 * index + 1]);
    return reply.subarray(2 * operators.length);
  }
}
