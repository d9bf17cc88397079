// Which of the pieces left out a step tries, on a day when some are left out at a price.
import { deliveryOf, nodeDue, nodeFactory, pickupOf } from "../data/problem";
import { listedSeconds } from "../data/travel";
import { hasPrice } from "../features/haulier";
import { oneIn, randomBelow } from "./random";
import { triedCount, triedPiece, tryOrderAt, tryUnassigned, unassignedCount } from "./unassigned";

const MOST_TAKEN_BACK: i32 = 8;
/** It may take a whole route of orders to pay for a vehicle's day. */
const MOST_TAKEN_BACK_RARELY: i32 = 32;
const GROUPS_PER_LARGE_GROUP: i32 = 12;
const DRAWS_FOR_A_NEAR_ORDER: i32 = 4;
/** Due times this many seconds apart are like a second of driving. */
const DUE_SECONDS_PER_SECOND: f64 = 8;

/** They rank before cost, and must not drown among the others. */
export function tryUnpriced(most: i32): void {
  const start = randomBelow(unassignedCount);
  for (let offset = 0; offset < unassignedCount && triedCount < most; offset++) {
    const index = (start + offset) % unassignedCount;
    if (index >= triedCount && !hasPrice(triedPiece(index))) tryOrderAt(index);
  }
}

/** One order, or several near each other: a trip or a working day may pay only for all of them together. */
export function tryTakingBack(): void {
  tryUnassigned(1);
  if (oneIn(2)) return;
  const seed = triedPiece(0);
  const most = oneIn(GROUPS_PER_LARGE_GROUP) ? MOST_TAKEN_BACK_RARELY : MOST_TAKEN_BACK;
  for (let more = 1 + randomBelow(most - 1); more > 0 && triedCount < unassignedCount; more--) {
    let nearest = triedCount;
    let least: f64 = Infinity;
    for (let draw = 0; draw < DRAWS_FOR_A_NEAR_ORDER; draw++) {
      const index = triedCount + randomBelow(unassignedCount - triedCount);
      const seconds = secondsApart(seed, triedPiece(index));
      if (seconds < least) nearest = index;
      least = Math.min(least, seconds);
    }
    tryOrderAt(nearest);
  }
}

function secondsApart(piece: i32, other: i32): f64 {
  const due: f64 = nodeDue[deliveryOf(piece)];
  return (
    Math.abs(due - nodeDue[deliveryOf(other)]) / DUE_SECONDS_PER_SECOND +
    listedSeconds(nodeFactory[pickupOf(piece)], nodeFactory[pickupOf(other)]) +
    listedSeconds(nodeFactory[deliveryOf(piece)], nodeFactory[deliveryOf(other)])
  );
}
