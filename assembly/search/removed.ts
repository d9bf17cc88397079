// The pieces that a step has to place: those it takes out of their routes, and unassigned ones that get another try.
import { pieceCount } from "../data/problem";
import { hasPrices } from "../features/haulier";
import { Ints, newInts } from "../target/arrays";
import { oneIn } from "./random";
import { isEjecting } from "./rank";
import { tryTakingBack, tryUnpriced } from "./take-back";
import { triedCount, triedPiece, tryUnassigned, unassignedCount, unassignedWorth } from "./unassigned";

const MOST_TRIED_IN_AN_EJECTION: i32 = 2;

export let removedPieces: Ints = newInts(0);
export let removedCount: i32 = 0;
let step: i32 = 0;
let removedIn: Ints = newInts(0);

export function allocateRemoved(): void {
  removedPieces = newInts(pieceCount);
  removedIn = newInts(pieceCount);
  step = 0;
}

export function clearRemoved(): void {
  step = (step + 1) | 0;
  removedCount = 0;
}

/** The list starts with the unassigned pieces that this step tries. */
export function beginRemoving(): void {
  clearRemoved();
  if (unassignedCount > 0 && (isEjecting || oneIn(2))) chooseTries();
  for (let index = 0; index < triedCount; index++) remove(triedPiece(index));
}

function chooseTries(): void {
  const most = isEjecting ? MOST_TRIED_IN_AN_EJECTION : 1;
  if (!hasPrices) tryUnassigned(most);
  else if (isEjecting || (unassignedWorth > 0 && oneIn(2))) tryUnpriced(most);
  else tryTakingBack();
}

export function isRemoved(piece: i32): bool {
  return removedIn[piece] === step;
}

export function remove(piece: i32): void {
  if (!isRemoved(piece)) removedPieces[removedCount++] = piece;
  removedIn[piece] = step;
}

/** The last of the removed pieces takes its place in the list. */
export function takeRemoved(index: i32): i32 {
  const piece = removedPieces[index];
  removedPieces[index] = removedPieces[--removedCount];
  return piece;
}
