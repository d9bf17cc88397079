// The frame of every search step: an operator drafts a move, and the exact cost accepts or rejects it.
import { countImprovement, countWork, isTimeUp } from "../budget";
import { commitDrafts, openCount, openPieces, planCost } from "../plan/commit";
import { priceDrafts } from "../replay/trial";
import {
  committedRoute,
  draftCount,
  draftedVehicles,
  draftRoute,
  dropDrafts,
  routeFirstSlot,
  routeHeldUntil,
  routeLength,
  routeStandby,
  slotNode,
} from "../store/routes";
import { randomBelow, randomFraction } from "./random";

/** Changes smaller than this are rounding errors. */
const NOISE: f64 = 1e-6;

let temperature: f64 = 0;

/** A step may raise the cost by a random amount up to this. */
export function setTemperature(cost: f64): void {
  temperature = cost;
}

export function randomOpenPiece(): i32 {
  return openPieces[randomBelow(openCount)];
}

export function takeSteps(steps: i32, draftMove: () => bool, mayLose: bool): void {
  for (let step = 0; step < steps && !isTimeUp(); step++) {
    if (draftMove() && draftsDiffer()) acceptOrReject(mayLose ? temperature : 0);
    dropDrafts();
    countWork(1);
  }
}

function acceptOrReject(mostLoss: f64): void {
  const before = planCost();
  const draw = randomFraction();
  // Cubed, so that most steps may lose little and a few much.
  const limit = before + mostLoss * draw * draw * draw - NOISE;
  const cost = priceDrafts(limit, false);
  if (cost >= limit) return;
  // A move that changes nothing in the cost is not worth a new record.
  if (Math.abs(cost - before) < NOISE) return;
  if (cost < before) countImprovement();
  commitDrafts();
}

function draftsDiffer(): bool {
  for (let index = 0; index < draftCount; index++) {
    const draft = draftRoute[draftedVehicles[index]];
    const route = committedRoute[draftedVehicles[index]];
    const length = routeLength(route);
    if (length !== routeLength(draft) || routeHeldUntil[route] !== routeHeldUntil[draft]) return true;
    if (routeStandby[route] !== routeStandby[draft]) return true;
    for (let position = 0; position < length; position++) {
      if (slotNode[routeFirstSlot[route] + position] !== slotNode[routeFirstSlot[draft] + position]) return true;
    }
  }
  return false;
}
