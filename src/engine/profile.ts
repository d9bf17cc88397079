// What a search did with its time.

/** Of one operator or of all, over a run or an epoch. */
export interface Counters {
  candidates: number;
  /** Candidates priced with exact dock queues, to the end or to the cost to beat. */
  evaluations: number;
  improvements: number;
  /** In score units of the policy's cost, penalties included. It is net of `uphillCost`. */
  costGained: number;
  /** The accepted steps that raised the cost, and by how much in all. Files of earlier releases lack both. */
  uphillSteps?: number;
  uphillCost?: number;
  seconds: number;
}

/** What one operator did over a run. */
export interface OperatorProfile extends Counters {
  readonly name: string;
  calls: number;
  /** Candidates that a bound or an estimate ruled out before any dock queue was played. */
  pruned: number;
}

/** The host's work around the operators, in the order of a decision. */
export const HOST_STAGES = ["compile", "load", "steer", "threads", "publish"] as const;
export type HostStage = (typeof HOST_STAGES)[number];

export const HOST_LEGEND =
  "The host compiles the state into a problem, loads that into the kernel, steers the search between its operators, " +
  "waits for other threads, and publishes routes as a plan.";

export interface HostProfile {
  readonly name: string;
  readonly seconds: number;
}

/** The best plan of `solve`, so many seconds after it began. */
export interface CostPoint {
  readonly seconds: number;
  readonly score: number;
  readonly vehiclesUsed: number;
  readonly leftOut: number;
}

/** What a result keeps of its search. A caller's policy leaves only an empty `profile`. */
export interface SearchRecord {
  readonly profile: readonly OperatorProfile[];
  readonly hostProfile?: readonly HostProfile[];
  /** Of all operators, for each epoch. */
  readonly epochCounters?: readonly Counters[];
  readonly costCurve?: readonly CostPoint[];
}

export function searchRecordIn({ profile, hostProfile, epochCounters, costCurve }: SearchRecord): SearchRecord {
  return {
    profile,
    ...(hostProfile && { hostProfile }),
    ...(epochCounters && { epochCounters }),
    ...(costCurve && { costCurve }),
  };
}

export function noCounters(): Required<Counters> {
  return { candidates: 0, evaluations: 0, improvements: 0, costGained: 0, uphillSteps: 0, uphillCost: 0, seconds: 0 };
}

/** What the steps that lowered the cost gained. */
export function downhillGain({ costGained, uphillCost = 0 }: Counters): number {
  return costGained + uphillCost;
}

/** The host's rows, and a last one for all of `decisionSeconds` that no row has. */
export function hostRows({ profile, hostProfile = [] }: SearchRecord, decisionSeconds: number): HostProfile[] {
  const rest = [...profile, ...hostProfile].reduce((left, { seconds }) => left - seconds, decisionSeconds);
  return [...hostProfile, { name: "other", seconds: Math.max(0, rest) }];
}
