import type { Kernel } from "./kernel.js";
import {
  type Counters,
  HOST_STAGES,
  type HostProfile,
  type HostStage,
  noCounters,
  type OperatorProfile,
} from "./profile.js";

const COUNTER_NAMES = Object.keys(noCounters()) as (keyof Counters)[];

/** By all meters of this thread, as one engine may work within a stage of another. */
let creditedSeconds = 0;

/** Credits what the kernel counts to the operator that is running, and each second to one operator or stage. */
export class Meter {
  /** Set for each problem. */
  unitsPerPoint = 1;
  private readonly kernel: Kernel;
  private readonly profiles = new Map<string, Required<OperatorProfile>>();
  private readonly stageSeconds = new Map<HostStage, number>();
  private takenCounters = noCounters();

  constructor(kernel: Kernel) {
    this.kernel = kernel;
  }

  get profile(): Required<OperatorProfile>[] {
    return [...this.profiles.values()];
  }

  get hostProfile(): HostProfile[] {
    const { stageSeconds } = this;
    return HOST_STAGES.flatMap((name) =>
      stageSeconds.has(name) ? { name, seconds: stageSeconds.get(name) ?? 0 } : [],
    );
  }

  /** For work that improves the loaded plan. */
  measure<Result>(name: string, action: () => Result): Result {
    const { kernel, unitsPerPoint } = this;
    const costBefore = kernel.planCost();
    const uphillSteps = kernel.uphillCount();
    kernel.takeUphillCost();
    const result = this.measureWork(name, action);
    const profile = this.of(name);
    profile.costGained += (costBefore - kernel.planCost()) / unitsPerPoint;
    profile.uphillSteps += kernel.uphillCount() - uphillSteps;
    profile.uphillCost += kernel.takeUphillCost() / unitsPerPoint;
    return result;
  }

  /** For work whose change in cost is no gain or loss, such as insertion. */
  measureWork<Result>(name: string, action: () => Result): Result {
    const { kernel } = this;
    const candidates = kernel.candidateCount();
    const evaluations = kernel.evaluationCount();
    const improvements = kernel.improvementCount();
    const startedAt = this.uncreditedClock();
    const result = action();
    const profile = this.of(name);
    profile.seconds += this.credit(startedAt);
    profile.calls++;
    profile.improvements += kernel.improvementCount() - improvements;
    this.addCounts(name, kernel.candidateCount() - candidates, kernel.evaluationCount() - evaluations);
    return result;
  }

  /** The stage gets the time of `action`, but for that of the operators and stages within it. */
  measureHost<Result>(stage: HostStage, action: () => Result): Result {
    const startedAt = this.uncreditedClock();
    const result = action();
    this.addSeconds(stage, this.credit(startedAt));
    return result;
  }

  addCounts(name: string, candidates: number, evaluations: number): void {
    const profile = this.of(name);
    profile.candidates += candidates;
    profile.evaluations += evaluations;
    profile.pruned += candidates - evaluations;
  }

  /** Adds all that a second engine of the same search has measured. */
  absorb(other: Meter): void {
    for (const theirs of other.profile) {
      const ours = this.of(theirs.name);
      for (const name of [...COUNTER_NAMES, "calls", "pruned"] as const) ours[name] += theirs[name];
    }
    for (const [stage, seconds] of other.stageSeconds) this.addSeconds(stage, seconds);
  }

  /** Of all operators, since the last call. */
  takeCounters(): Counters {
    const [sums, fresh] = [noCounters(), noCounters()];
    for (const name of COUNTER_NAMES) {
      for (const profile of this.profiles.values()) sums[name] += profile[name];
      fresh[name] = sums[name] - this.takenCounters[name];
    }
    this.takenCounters = sums;
    return fresh;
  }

  of(name: string): Required<OperatorProfile> {
    let profile = this.profiles.get(name);
    if (!profile) {
      profile = { name, calls: 0, pruned: 0, ...noCounters() };
      this.profiles.set(name, profile);
    }
    return profile;
  }

  /** In seconds. It is set back by all that is credited, so that no time counts twice. */
  private uncreditedClock(): number {
    return performance.now() / 1000 - creditedSeconds;
  }

  private credit(startedAt: number): number {
    const seconds = Math.max(0, this.uncreditedClock() - startedAt);
    creditedSeconds += seconds;
    return seconds;
  }

  private addSeconds(stage: HostStage, seconds: number): void {
    this.stageSeconds.set(stage, (this.stageSeconds.get(stage) ?? 0) + seconds);
  }
}
