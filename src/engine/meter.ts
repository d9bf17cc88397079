import type { Kernel } from "./kernel.js";
import type { OperatorProfile } from "./profile.js";

/** Credits what the kernel counts to the operator that is running. */
export class Meter {
  /** Set for each problem. */
  unitsPerPoint = 1;
  private readonly kernel: Kernel;
  private readonly profiles = new Map<string, OperatorProfile>();

  constructor(kernel: Kernel) {
    this.kernel = kernel;
  }

  get profile(): OperatorProfile[] {
    return [...this.profiles.values()];
  }

  /** For work that improves the loaded plan. */
  measure<Result>(name: string, action: () => Result): Result {
    const costBefore = this.kernel.planCost();
    const result = this.measureWork(name, action);
    this.of(name).costGained += (costBefore - this.kernel.planCost()) / this.unitsPerPoint;
    return result;
  }

  /** For work whose change in cost is no gain or loss, such as insertion. */
  measureWork<Result>(name: string, action: () => Result): Result {
    const { kernel } = this;
    const candidates = kernel.candidateCount();
    const evaluations = kernel.evaluationCount();
    const improvements = kernel.improvementCount();
    const startedAt = performance.now();
    const result = action();
    const profile = this.of(name);
    profile.seconds += (performance.now() - startedAt) / 1000;
    profile.calls++;
    profile.improvements += kernel.improvementCount() - improvements;
    this.addCounts(name, kernel.candidateCount() - candidates, kernel.evaluationCount() - evaluations);
    return result;
  }

  addCounts(name: string, candidates: number, evaluations: number): void {
    const profile = this.of(name);
    profile.candidates += candidates;
    profile.evaluations += evaluations;
    profile.pruned += candidates - evaluations;
  }

  of(name: string): OperatorProfile {
    let profile = this.profiles.get(name);
    if (!profile) {
      profile = {
        name,
        calls: 0,
        candidates: 0,
        pruned: 0,
        evaluations: 0,
        improvements: 0,
        costGained: 0,
        seconds: 0,
      };
      this.profiles.set(name, profile);
    }
    return profile;
  }
}
