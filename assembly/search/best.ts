// The best plan seen. It is copied only when the search is about to leave it.
import { planCost } from "../plan/commit";
import { PlanCopy } from "../plan/plan-copy";
import { pieceCount, vehicleCount } from "../store/problem";
import { FORBIDDEN } from "../target/limits";
import { absentCount, absentWorth } from "./absent";
import { ranksVehicles, usedCount } from "./rank";

let copy: PlanCopy = new PlanCopy(0, 0);
let isAtBest: bool = false;
let bestWorth: f64 = 0;
let bestAbsent: i32 = 0;
let bestUsed: i32 = 0;
let leastCost: f64 = 0;

export function allocateBest(): void {
  copy = new PlanCopy(vehicleCount, pieceCount);
  isAtBest = false;
  bestWorth = Infinity;
}

/** Follows every change of the plan. */
export function compareWithBest(): void {
  const hasOtherFleet = ranksVehicles && usedCount !== bestUsed;
  const isBetter =
    absentWorth !== bestWorth ? absentWorth < bestWorth : hasOtherFleet ? usedCount < bestUsed : planCost() < leastCost;
  // Emptying a route may reorder the queues, and make another late.
  if (!isBetter || (planCost() >= FORBIDDEN && bestWorth < Infinity)) return;
  isAtBest = true;
  bestWorth = absentWorth;
  bestAbsent = absentCount;
  bestUsed = usedCount;
  leastCost = planCost();
}

/** Comes before every change that may make the plan worse. */
export function saveBest(): void {
  if (isAtBest) copy.take();
  isAtBest = false;
}

/** The drafts must then be committed and compared, which also renews a cost that patches have let drift. */
export function draftBest(): void {
  saveBest();
  copy.draftAnew();
  bestWorth = Infinity;
}

export function bestAbsentWorth(): f64 {
  return bestWorth;
}

export function bestAbsentCount(): i32 {
  return bestAbsent;
}

export function bestUsedCount(): i32 {
  return bestUsed;
}

export function bestPlanCost(): f64 {
  return leastCost;
}
