// The pieces that the plan leaves out. An order is absent while any of its pieces is, and has a worth.
import { closePiece, isPlanned, openPiece } from "../plan/commit";
import { pieceCount } from "../store/problem";
import { Floats, Ints, newFloats, newInts } from "../target/arrays";
import { randomBelow } from "./random";

export let mayLeaveOut: bool = false;
export let absentWorth: f64 = 0;
export let absentCount: i32 = 0;
let absentPieces: Ints = newInts(0);
/** By piece: its order, named by one of its pieces; and the order's worth. With none, it is never put into the plan. */
let pieceOrder: Ints = newInts(0);
let pieceWorth: Floats = newFloats(0);
let absentOfOrder: Ints = newInts(0);
let piecesOfOrder: Ints = newInts(0);
/** By piece: for how many steps it has been absent, which tells how hard it is to place. */
export let absences: Floats = newFloats(0);

/** In the present step: the first `triedCount` absent pieces get another try, and these find no place. */
export let triedCount: i32 = 0;
let leftOutPieces: Ints = newInts(0);
let leftOutCount: i32 = 0;

export function allocateAbsent(): void {
  absentPieces = newInts(pieceCount);
  pieceOrder = newInts(pieceCount);
  pieceWorth = newFloats(pieceCount);
  absentOfOrder = newInts(pieceCount);
  piecesOfOrder = newInts(pieceCount);
  absences = newFloats(pieceCount);
  leftOutPieces = newInts(pieceCount);
  mayLeaveOut = false;
  absentWorth = 0;
  absentCount = 0;
}

export function setWorth(piece: i32, order: i32, worth: f64): void {
  mayLeaveOut = true;
  pieceOrder[piece] = order;
  piecesOfOrder[order]++;
  pieceWorth[piece] = worth;
}

/** Finds them anew in the plan. Returns their orders' worth. */
export function listAbsent(): f64 {
  absentCount = 0;
  absentWorth = 0;
  if (!mayLeaveOut) return 0;
  absentOfOrder.fill(0);
  for (let piece = 0; piece < pieceCount; piece++) {
    if (pieceWorth[piece] === 0 || isPlanned(piece)) continue;
    absentPieces[absentCount++] = piece;
    absentWorth += count(piece, 1);
  }
  return absentWorth;
}

export function absentPieceCount(): i32 {
  return absentCount;
}

/** Returns the change in the absent worth. */
function count(piece: i32, change: i32): f64 {
  const before = absentOfOrder[pieceOrder[piece]];
  absentOfOrder[pieceOrder[piece]] = before + change;
  return before === 0 || before + change === 0 ? change * pieceWorth[piece] : 0;
}

export function forgetTries(): void {
  triedCount = 0;
  leftOutCount = 0;
}

/** Draws about that many, each with the rest of its order. */
export function tryAbsent(most: i32): void {
  while (triedCount < most && triedCount < absentCount) {
    const order = pieceOrder[tryAt(triedCount + randomBelow(absentCount - triedCount))];
    if (absentOfOrder[order] === 1) continue;
    for (let index = triedCount; index < absentCount; index++)
      if (pieceOrder[absentPieces[index]] === order) tryAt(index);
  }
}

function tryAt(index: i32): i32 {
  const piece = absentPieces[index];
  absentPieces[index] = absentPieces[triedCount];
  absentPieces[triedCount++] = piece;
  return piece;
}

export function triedPiece(index: i32): i32 {
  return absentPieces[index];
}

export function leaveOut(piece: i32): void {
  leftOutPieces[leftOutCount++] = piece;
}

function countStep(direction: i32): f64 {
  let change: f64 = 0;
  for (let index = 0; index < leftOutCount; index++) change += direction > 0 ? count(leftOutPieces[index], 1) : 0;
  for (let index = 0; index < triedCount; index++) change += count(absentPieces[index], -direction);
  for (let index = 0; index < leftOutCount; index++) change += direction < 0 ? count(leftOutPieces[index], -1) : 0;
  return change;
}

/** If every piece finds a place but those left out so far. */
export function absentWorthChange(): f64 {
  const change = countStep(1);
  countStep(-1);
  return change;
}

/** Whether the step would leave out only a part of some order. Taking the rest out later could reorder every queue. */
export function leavesPartOut(): bool {
  let isPartial = false;
  countStep(1);
  for (let index = 0; index < leftOutCount; index++) {
    const order = pieceOrder[leftOutPieces[index]];
    isPartial = isPartial || absentOfOrder[order] < piecesOfOrder[order];
  }
  countStep(-1);
  return isPartial;
}

export function absencesChange(): f64 {
  let change: f64 = 0;
  for (let index = 0; index < leftOutCount; index++) change += absences[leftOutPieces[index]];
  for (let index = 0; index < triedCount; index++) change -= absences[absentPieces[index]];
  return change;
}

export function countAbsences(): void {
  for (let index = 0; index < triedCount; index++) absences[absentPieces[index]] += pieceWorth[absentPieces[index]];
}

/** The step's drafts have become the plan. */
export function keepTries(): void {
  absentWorth += countStep(1);
  for (let index = triedCount - 1; index >= 0; index--) {
    openPiece(absentPieces[index]);
    absentPieces[index] = absentPieces[--absentCount];
  }
  for (let index = 0; index < leftOutCount; index++) {
    closePiece(leftOutPieces[index]);
    absentPieces[absentCount++] = leftOutPieces[index];
  }
  forgetTries();
}
