import type { Engine } from "../../engine/engine.js";
import type { SolveSettings } from "./settings.js";

/** At effort 1, for each thread, in the kernel's count of nodes written or looked at. */
const WORK_PER_PIECE = 400_000;
const ROUGH_WORK_PER_MILLISECOND = 30_000;
/** Of a time limit, kept back for playing the plan: a share, and some for each piece. A hard plan is played twice. */
const RESERVED_SHARE = 0.005;
const RESERVED_MILLISECONDS_PER_PIECE = 0.03;

/** How much of the search is spent: by the clock if seconds are given, and by work, which is repeatable. */
export class Budget {
  readonly deadline: number;
  /** All that a thread will do, give or take the speed of the machine. */
  readonly roughWork: number;
  private readonly engines: Engine[] = [];
  private readonly startedAt: number;
  private readonly work: number;
  private readonly signal?: AbortSignal;

  constructor({ seconds, effort, hard }: SolveSettings, pieces: number, startedAt: number, signal?: AbortSignal) {
    const milliseconds = seconds === undefined ? Infinity : 1000 * seconds * (1 - RESERVED_SHARE);
    this.deadline = startedAt + milliseconds - RESERVED_MILLISECONDS_PER_PIECE * pieces * (hard ? 2 : 1);
    this.startedAt = startedAt;
    this.work = effort === undefined ? Infinity : effort * WORK_PER_PIECE * pieces;
    this.roughWork = Math.min(this.work, milliseconds * ROUGH_WORK_PER_MILLISECOND);
    this.signal = signal;
  }

  countWorkOf(engine: Engine): void {
    this.engines.push(engine);
  }

  /** From 0 to 1. */
  get spent(): number {
    if (this.isCutShort || this.work === 0) return 1;
    const byClock = (performance.now() - this.startedAt) / (this.deadline - this.startedAt);
    const byWork = this.engines.reduce((sum, { workDone }) => sum + workDone, 0) / this.work;
    return Math.min(1, Math.max(byClock, byWork));
  }

  /** Even the first plan is then finished in haste. */
  get isCutShort(): boolean {
    return this.signal?.aborted === true || performance.now() >= this.deadline;
  }
}
