// The frame of every search step: an operator drafts a move, and its rank and exact cost accept or reject it.
import { countImprovement, countUphillStep, countWork, isTimeUp, workDone } from "../budget";
import { priceByFloors } from "../docks/trial";
import { hasPrices } from "../features/haulier";
import {
  commitByFloors,
  commitDrafts,
  forbiddenCost,
  openCount,
  openPieces,
  planCost,
  refreshRecord,
} from "../plan/commit";
import { isInScope } from "../plan/scope";
import {
  committedRoute,
  draftCount,
  draftedVehicles,
  draftRoute,
  dropDrafts,
  haveSameNodes,
  routeFirstSlot,
  routeHeldUntil,
  routeLength,
  routeStandby,
} from "../route/store";
import { compareWithBest, saveBest } from "./best";
import { priceForCommit } from "./nights-anew";
import { randomBelow, randomExponential } from "./random";
import { BETTER, isEjecting, isEmptyingRoute, keepUsedChange, rankOfStep, usedChangeOfDrafts, WORSE } from "./rank";
import { countAbsences, forgetTries, keepTries, leavesPartOut, unassignedWorth } from "./unassigned";

/** Changes smaller than this are rounding errors. */
export const NOISE: f64 = 1e-6;

let temperature: f64 = 0;
let batchEndsAt: f64 = Infinity;
/** An ejection search stops once no more than this is unassigned. */
let wantedWorth: f64 = 0;
/** By how much the present step may raise the cost. */
export let allowedLoss: f64 = 0;
/** By the steps that went downhill. */
let gained: f64 = 0;

/** The mean of the loss that a step is allowed. */
export function setTemperature(cost: f64): void {
  temperature = cost;
}

export function setWantedWorth(worth: f64): void {
  wantedWorth = worth;
}

/** A kernel may have served another search. */
export function resetSteps(): void {
  batchEndsAt = Infinity;
  gained = 0;
}

export function takeGain(): f64 {
  const gain = gained;
  gained = 0;
  return gain;
}

export function limitBatch(work: f64): void {
  batchEndsAt = workDone() + Math.ceil(work);
}

export function isBatchOver(): bool {
  return workDone() >= batchEndsAt || isSearchOver();
}

export function isSearchOver(): bool {
  return isTimeUp() || (isEjecting && unassignedWorth <= wantedWorth);
}

export function randomOpenPiece(): i32 {
  return openPieces[randomBelow(openCount)];
}

export function beginStep(mayLose: bool): void {
  forgetTries();
  allowedLoss = mayLose ? temperature * randomExponential() : 0;
  countWork(1);
}

export function endStep(): void {
  if (isEjecting) countAbsences();
  dropDrafts();
}

export function takeSteps(steps: i32, draftMove: () => bool, mayLose: bool): void {
  refreshRecord();
  for (let step = 0; step < steps && !isBatchOver(); step++) {
    beginStep(mayLose);
    if (draftMove()) judgeDrafts(true);
    endStep();
  }
}

/** Commits the drafts if they pass, and returns whether they did. Without `playsDocks`, no vehicle may ever queue. */
export function judgeDrafts(playsDocks: bool): bool {
  const usedChange = usedChangeOfDrafts();
  const rank = rankOfStep(usedChange);
  // Emptying a route leaves parts out on the way. No worth would tell of the part of an order with a price.
  const mayLeavePart = isEmptyingRoute() && !hasPrices;
  if (rank === WORSE || (!mayLeavePart && leavesPartOut()) || !areDraftsNewAndInScope()) return false;
  const before = planCost();
  const limit = rank === BETTER ? forbiddenCost() : before + allowedLoss - NOISE;
  const cost = playsDocks ? priceForCommit(limit, false) : priceByFloors();
  // A move that changes nothing in the cost is not worth a new record. Without one, it leads across a plateau.
  if (cost >= limit || (rank !== BETTER && playsDocks && Math.abs(cost - before) < NOISE)) return false;
  const isDownhill = rank === BETTER || cost < before;
  if (isDownhill) {
    countImprovement();
    gained += rank === BETTER ? before : before - cost;
  }
  if (cost > before + NOISE) countUphillStep(cost - before);
  if (isEjecting || !isDownhill) saveBest();
  if (playsDocks) commitDrafts();
  else commitByFloors();
  keepUsedChange(usedChange);
  keepTries();
  compareWithBest();
  return true;
}

function areDraftsNewAndInScope(): bool {
  let isNew = false;
  for (let index = 0; index < draftCount; index++) {
    const vehicle = draftedVehicles[index];
    if (!isInScope(vehicle)) return false;
    isNew = isNew || !isSameRoute(draftRoute[vehicle], committedRoute[vehicle]);
  }
  return isNew;
}

function isSameRoute(draft: i32, route: i32): bool {
  const length = routeLength(route);
  if (length !== routeLength(draft) || routeHeldUntil[route] !== routeHeldUntil[draft]) return false;
  if (!haveSameNodes(routeFirstSlot[route], routeFirstSlot[draft], length)) return false;
  return routeStandby[route] === routeStandby[draft];
}
