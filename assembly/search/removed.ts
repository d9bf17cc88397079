// The pieces that a step has to place: those it takes out of their routes, and absent ones that get another try.
import { pieceCount } from "../store/problem";
import { Ints, newInts } from "../target/arrays";
import { absentCount, triedCount, triedPiece, tryAbsent } from "./absent";
import { oneIn } from "./random";
import { isSqueezing } from "./rank";

const MOST_TRIED_IN_A_SQUEEZE: i32 = 12;

export let removedPieces: Ints = newInts(0);
export let removedCount: i32 = 0;
let step: i32 = 0;
let removedIn: Ints = newInts(0);

export function allocateRemoved(): void {
  removedPieces = newInts(pieceCount);
  removedIn = newInts(pieceCount);
  step = 0;
}

/** The list starts with the absent pieces that this step tries. */
export function beginRemoving(): void {
  step = (step + 1) | 0;
  removedCount = 0;
  if (absentCount > 0 && (isSqueezing || oneIn(2))) tryAbsent(isSqueezing ? MOST_TRIED_IN_A_SQUEEZE : 1);
  for (let index = 0; index < triedCount; index++) remove(triedPiece(index));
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
