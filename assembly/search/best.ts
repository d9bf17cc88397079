// The best plan seen. It is copied only when the search is about to leave it.
import { planCost } from "../plan/commit";
import { copyPlan, draftPlanAnew, newRouteNumbers } from "../plan/plan-copy";
import { HostTable, Ints, newInts, showToHost } from "../target/arrays";
import { FORBIDDEN } from "../target/limits";
import { ranksVehicles, usedCount } from "./rank";
import { unassignedPieceCount, unassignedWorth } from "./unassigned";

let copy: Ints = newInts(0);
let isAtBest: bool = false;
let bestWorth: f64 = 0;
let bestUnassigned: i32 = 0;
let bestUsed: i32 = 0;
let leastCost: f64 = 0;

export function allocateBest(): void {
  copy = newRouteNumbers();
  isAtBest = false;
  bestWorth = Infinity;
}

/** Follows every change of the plan. */
export function compareWithBest(): void {
  const hasOtherFleet = ranksVehicles && usedCount !== bestUsed;
  const isBetter =
    unassignedWorth !== bestWorth
      ? unassignedWorth < bestWorth
      : hasOtherFleet
        ? usedCount < bestUsed
        : planCost() < leastCost;
  // Emptying a route may reorder the queues, and make another late.
  if (!isBetter || (planCost() >= FORBIDDEN && bestWorth < Infinity)) return;
  isAtBest = true;
  bestWorth = unassignedWorth;
  bestUnassigned = unassignedPieceCount();
  bestUsed = usedCount;
  leastCost = planCost();
}

/** Comes before every change that may make the plan worse. */
export function saveBest(): void {
  if (isAtBest) copyPlan(copy);
  isAtBest = false;
}

/** The drafts must then be committed and compared, which also renews a cost that patches have let drift. */
export function draftBest(): void {
  saveBest();
  draftPlanAnew(copy);
  bestWorth = Infinity;
}

/** For the host, between rounds. */
export function spellBestRoutes(): HostTable {
  return showToHost(copy);
}

export function bestUnassignedWorth(): f64 {
  return bestWorth;
}

export function bestUnassignedCount(): i32 {
  return bestUnassigned;
}

export function bestUsedCount(): i32 {
  return bestUsed;
}

export function bestPlanCost(): f64 {
  return leastCost;
}
