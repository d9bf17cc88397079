// The help that an engine gets from other threads. A crew that loses a thread is replaced by one that repeats the
// epoch's jobs, so that one death changes no result unless the time limit cuts in.
import { usableCores } from "../cores.js";
import type { KernelBuild } from "../kernel.js";
import type { ScanBoard } from "../scan-board.js";
import { Crew, LostThreadError } from "./crew.js";
import type { JobOf, Load } from "./jobs.js";

/** How long a worker may be silent. It grows with each loss in a row, in case the worker was only slow. */
const PATIENCE_MILLISECONDS = 600;
const PATIENCE_GROWTH = 4;
const MOST_LOSSES_IN_A_ROW = 3;

export interface Shared<Result> {
  readonly own: Result;
  readonly replies: readonly Float64Array[];
}

export class Team {
  /** Once true, the engine works alone. */
  hasGivenUp = false;
  size: number;
  private readonly build: KernelBuild;
  private crew?: Crew;
  private load?: Load;
  private isCrewLoaded = false;
  private jobsDone: JobOf[] = [];

  constructor(size: number, build: KernelBuild) {
    this.size = size;
    this.build = build;
  }

  /** The problem and the plan that the jobs from here on start from. */
  begin(load: Load): void {
    this.load = load;
    this.isCrewLoaded = false;
    this.jobsDone = [];
    // The workers load it while this thread goes on.
    this.withCrew(() => {});
  }

  /** Runs `ownPart` once, while the workers do their jobs. Returns undefined if the team gives up. */
  share<Result>(jobOf: JobOf, ownPart: (board: ScanBoard) => Result): Shared<Result> | undefined {
    let done: { own: Result } | undefined;
    return this.withCrew((crew) => {
      crew.board.reset();
      crew.start(jobOf);
      done ??= { own: ownPart(crew.board) };
      const replies = crew.replies();
      this.jobsDone.push(jobOf);
      return { own: done.own, replies };
    });
  }

  /** A long search would keep them without end. A crew that replaces a lost one may then search differently. */
  forgetJobs(): void {
    this.jobsDone = [];
  }

  close(): void {
    this.crew?.close();
    this.crew = undefined;
    this.isCrewLoaded = false;
  }

  /** Tries again with a new crew if a thread is lost. */
  private withCrew<Result>(work: (crew: Crew) => Result): Result | undefined {
    for (let losses = 0; !this.hasGivenUp; losses++) {
      try {
        const threadsPerCore = Math.max(1, this.size / usableCores());
        const crew = this.readyCrew(PATIENCE_MILLISECONDS * PATIENCE_GROWTH ** losses * threadsPerCore);
        if (!this.hasGivenUp) return work(crew);
      } catch (error) {
        if (!(error instanceof LostThreadError)) throw error;
        this.close();
        if (losses + 1 === MOST_LOSSES_IN_A_ROW) this.giveUp(error);
      }
    }
    return undefined;
  }

  private readyCrew(patienceMilliseconds: number): Crew {
    if (!this.crew) {
      this.crew = new Crew(patienceMilliseconds);
      this.crew.hire(this.size, this.build, this.size < usableCores());
      if (this.crew.size < this.size) this.shrinkTo(this.crew.size);
    }
    if (!this.isCrewLoaded && this.load) {
      this.crew.load(this.load);
      // Of a scan that is over, only the move that it began with needs repeating.
      this.crew.board.exhaust();
      for (const jobOf of this.jobsDone) this.crew.start(jobOf);
      if (this.jobsDone.length > 0) this.crew.replies();
      this.isCrewLoaded = true;
    }
    return this.crew;
  }

  private shrinkTo(size: number): void {
    process.emitWarning(`ulimit -v leaves address space for only ${size + 1} of ${this.size + 1} search threads`);
    this.size = size;
    this.hasGivenUp = size === 0;
  }

  private giveUp({ message }: Error): void {
    this.hasGivenUp = true;
    process.emitWarning(`the search goes on with one thread, as another cannot run: ${message}`);
  }
}
