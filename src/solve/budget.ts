import type { Engine } from "../engine/engine.js";
import type { SolveSettings } from "./settings.js";

/** At effort 1, for each thread, in the kernel's count of nodes written or looked at. */
const WORK_PER_PIECE = 500_000;
/** Of a time limit, kept back for playing the plan: a share, and some for each piece. */
const RESERVED_SHARE = 0.005;
const RESERVED_MILLISECONDS_PER_PIECE = 0.04;

/** How much of the search is spent: by the clock if seconds are given, and else by work, which is repeatable. */
export class Budget {
  readonly deadline: number;
  private readonly engine: Engine;
  private readonly startedAt: number;
  private readonly work: number;
  private readonly signal?: AbortSignal;

  constructor(engine: Engine, { seconds, effort }: SolveSettings, pieces: number, startedAt: number, signal?: AbortSignal) {
    const milliseconds = seconds === undefined ? Infinity : 1000 * seconds * (1 - RESERVED_SHARE);
    this.deadline = startedAt + milliseconds - RESERVED_MILLISECONDS_PER_PIECE * pieces;
    this.engine = engine;
    this.startedAt = performance.now();
    this.work = effort === undefined ? Infinity : effort * WORK_PER_PIECE * pieces;
    this.signal = signal;
  }

  /** From 0 to 1. */
  get spent(): number {
    if (this.isCutShort) return 1;
    const byClock = (performance.now() - this.startedAt) / (this.deadline - this.startedAt);
    return Math.min(1, Math.max(byClock, this.work > 0 ? this.engine.kernel.workDone() / this.work : 1));
  }

  /** Even the first plan is then finished in haste. */
  get isCutShort(): boolean {
    return this.signal?.aborted === true || performance.now() >= this.deadline;
  }
}
