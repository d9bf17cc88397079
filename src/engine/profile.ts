/** What one operator did over a run. */
export interface OperatorProfile {
  readonly name: string;
  calls: number;
  candidates: number;
  /** Candidates that a bound or an estimate ruled out before any dock queue was played. */
  pruned: number;
  /** Candidates priced with exact dock queues, to the end or to the cost to beat. */
  evaluations: number;
  improvements: number;
  /** In score units of the policy's cost, penalties included. */
  costGained: number;
  seconds: number;
}
