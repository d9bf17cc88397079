import type { Engine } from "../../engine/engine.js";
import type { SolveSettings } from "./settings.js";

/** At effort 1, for each thread, in the kernel's count of nodes written or looked at. */
const WORK_PER_PIECE = 400_000;
const ROUGH_WORK_PER_MILLISECOND = 30_000;
/** With less, starting a thread takes longer than it saves. */
const LEAST_WORK_TO_SHARE = 10_000_000;
const FIRST_PLAN_WORK_PER_PIECE = 10_000;
/** Of a time limit, kept back for playing the plan: a share, and some for each piece. A hard plan is played twice. */
const RESERVED_SHARE = 0.005;
const RESERVED_MILLISECONDS_PER_PIECE = 0.05;

/** A few pieces have few plans. The default effort gives them the first, and the second times their number to the fourth. */
const TINY_DAY_WORK = [40_000, 500];

function workFor(effort: number, pieces: number): number {
  const enough = TINY_DAY_WORK[0] + TINY_DAY_WORK[1] * pieces ** 4;
  return Math.min(effort * WORK_PER_PIECE * pieces, Math.max(1, effort) * enough);
}

/** What a stage of the search may spend. */
export interface Allowance {
  /** From 0 to 1. */
  readonly spent: number;
  /** All that a thread will do, give or take the speed of the machine. */
  readonly roughWork: number;
  readonly isCutShort: boolean;
  readonly mayFinishFirstPlan: boolean;
}

/** The part of an allowance from now until that much of it is spent. */
export function allowanceUntil(whole: Allowance, until: number): Allowance {
  const start = whole.spent;
  return {
    roughWork: whole.roughWork * Math.max(0, until - start),
    get spent() {
      return until > start ? Math.min(1, (whole.spent - start) / (until - start)) : 1;
    },
    get isCutShort() {
      return whole.isCutShort;
    },
    get mayFinishFirstPlan() {
      return !whole.isCutShort;
    },
  };
}

/** How much of the search is spent: by the clock if seconds are given, and by work, which is repeatable. */
export class Budget implements Allowance {
  readonly deadline: number;
  readonly roughWork: number;
  private readonly engines: Engine[] = [];
  /** Of the engines, before they were counted. */
  private earlierWork = 0;
  private readonly startedAt: number;
  private readonly work: number;
  private readonly firstPlanWork: number;
  private readonly signal?: AbortSignal;

  constructor({ seconds, effort, hard }: SolveSettings, pieces: number, startedAt: number, signal?: AbortSignal) {
    const milliseconds = seconds === undefined ? Infinity : 1000 * seconds * (1 - RESERVED_SHARE);
    this.deadline = startedAt + milliseconds - RESERVED_MILLISECONDS_PER_PIECE * pieces * (hard ? 2 : 1);
    this.startedAt = startedAt;
    this.work = effort === undefined ? Infinity : workFor(effort, pieces);
    this.roughWork = Math.min(this.work, milliseconds * ROUGH_WORK_PER_MILLISECOND);
    this.firstPlanWork = FIRST_PLAN_WORK_PER_PIECE * pieces;
    this.signal = signal;
  }

  countWorkOf(engine: Engine): void {
    this.engines.push(engine);
    this.earlierWork += engine.workDone;
  }

  /** The work of `look` is not counted, so a search that is watched ends as one that is not. */
  aside<Result>(look: () => Result): Result {
    const before = this.workDone;
    const result = look();
    this.earlierWork += this.workDone - before;
    return result;
  }

  get spent(): number {
    if (this.isCutShort || this.work === 0) return 1;
    const byClock = (performance.now() - this.startedAt) / (this.deadline - this.startedAt);
    const byWork = this.workDone / this.work;
    return Math.min(1, Math.max(byClock, byWork));
  }

  get workDone(): number {
    return this.engines.reduce((sum, { workDone }) => sum + workDone, -this.earlierWork);
  }

  /** A first plan is worth more than a time limit, unless it is slow to make. Its last orders then get trips of their own. */
  get mayFinishFirstPlan(): boolean {
    return !this.isCutShort || (!this.signal?.aborted && this.workDone < this.firstPlanWork);
  }

  get isCutShort(): boolean {
    return this.signal?.aborted === true || performance.now() >= this.deadline;
  }
}

export function isWorthSharing({ roughWork }: Allowance): boolean {
  return roughWork >= LEAST_WORK_TO_SHARE;
}
