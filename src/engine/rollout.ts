// Plays a plan against orders that might come, replanning briefly in each epoch.
import type { Kernel } from "./kernel.js";
import { loadPieces, loadPresent } from "./load.js";
import type { Problem, ProblemPiece, Route } from "./problem.js";
import { K, SEARCH_OPERATORS } from "./search.js";

export interface Future {
  readonly seed: number;
  /** For each epoch to come, the pieces that it reveals. They follow the problem's own in their numbers. */
  readonly arrivals: readonly (readonly ProblemPiece[])[];
}

/** A replanning takes this share of one batch of the search. */
const BATCH_SHARE = 0.25;

/** Equal for plans whose irrevocable first steps are the same. The problem must be loaded. */
export function firstStepsOf(kernel: Kernel, problem: Problem, routes: readonly Route[]): number {
  loadPresent(kernel, problem, routes);
  kernel.playEpoch();
  return kernel.fleetHash();
}

/** The distance and lateness on the way, and the cost of the plan at the end. The problem must be loaded. */
export function playOut(
  kernel: Kernel,
  problem: Problem,
  routes: readonly Route[],
  future: Future,
  capacityQuarters: number,
): number {
  loadPresent(kernel, problem, routes);
  kernel.setSeed(future.seed);
  kernel.setTemperature(0);
  let cost = 0;
  let nextPiece = problem.pieces.length;
  for (const pieces of future.arrivals) {
    cost += kernel.playEpoch();
    cost += (K.run ?? 0) * kernel.standbyNow();
    loadPieces(kernel, pieces, nextPiece);
    for (let left = pieces.length; left > 0; left--) kernel.insertByEstimate(nextPiece++);
    kernel.listOpenPieces();
    for (const { stepsPerBatch, run } of SEARCH_OPERATORS)
      run(
        kernel,
        Math.ceil((K.share ?? BATCH_SHARE) * stepsPerBatch * (pieces.length > 0 ? 1 : (K.quiet ?? 0.4))),
        capacityQuarters,
      );
  }
  return cost + kernel.planCost();
}
