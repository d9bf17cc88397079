// Whether priced steps could find anything that light ones miss. Light routes know only some of the rules and costs, and
// how often their prices prove wrong tells if another one matters.
import { pieceCount } from "../../data/problem";
import { isTravelAsListed } from "../../data/travel";
import { leastLateRate } from "../../features/deadlines";
import { FORBIDDEN } from "../../target/limits";
import { metreCost } from "./facts";

/** Of a step's change in cost. */
const MOST_ERROR: f64 = 1e-3;
const METRES_OF_ROUNDING: f64 = 10;
const STEPS_TO_JUDGE_BY: f64 = 200;
const MOST_MISJUDGED: f64 = 0.1;
/** With fewer, priced steps are quick enough, and they reach places that no greedy choice does. */
const LEAST_PIECES_TO_TRUST: i32 = 20;

/** Of the latest steps that seemed to pass. */
let misjudgedShare: f64 = 0;

export function forgetMisjudged(): void {
  misjudgedShare = 0;
}

/** Of a step's change in cost. The exact one is Infinity if the step did not pass after all. */
export function noteJudgement(lightChange: f64, exactChange: f64): void {
  const isWrong =
    Math.abs(exactChange - lightChange) > MOST_ERROR * Math.abs(lightChange) + METRES_OF_ROUNDING * metreCost[0];
  misjudgedShare += ((isWrong ? 1 : 0) - misjudgedShare) / STEPS_TO_JUDGE_BY;
}

/** They never try a place that is late, nor one that only a faster vehicle could make, so neither may be an option. */
export function areLightPricesTrusted(): bool {
  const isHard = leastLateRate() >= FORBIDDEN;
  return isHard && isTravelAsListed && pieceCount >= LEAST_PIECES_TO_TRUST && misjudgedShare < MOST_MISJUDGED;
}
