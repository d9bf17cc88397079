// The best candidate of a scan, which covers the moves of one piece. Among equal costs the first candidate wins.
import { priceDrafts } from "../docks/trial";
import { dropDrafts } from "../route/store";

export let bestCost: f64 = Infinity;
let target: i32 = 0;
let position: i32 = 0;
let secondPosition: i32 = 0;

/** Only moves that cost less than `limit` count. */
export function beginScan(limit: f64): void {
  bestCost = limit;
}

/** Prices the drafts and drops them. The three numbers are what the operator needs to make the move again. */
export function offerDrafts(moveTarget: i32, movePosition: i32, moveSecondPosition: i32): void {
  const cost = priceDrafts(bestCost, true);
  dropDrafts();
  if (cost >= bestCost) return;
  bestCost = cost;
  target = moveTarget;
  position = movePosition;
  secondPosition = moveSecondPosition;
}

export function bestTarget(): i32 {
  return target;
}

export function bestPosition(): i32 {
  return position;
}

export function bestSecondPosition(): i32 {
  return secondPosition;
}
