// The pieces that the plan leaves out. An order is unassigned while any of its pieces is, and has a worth.
// One that is handed over has none, and its price is a part of the cost instead.
import { pieceCount } from "../data/problem";
import { hasPrice } from "../features/haulier";
import { closePiece, isPlanned, openPiece } from "../plan/commit";
import { Floats, Ints, newFloats, newInts } from "../target/arrays";
import { NONE } from "../target/limits";
import { randomBelow } from "./random";

export let mayLeaveOut: bool = false;
export let unassignedWorth: f64 = 0;
export let unassignedCount: i32 = 0;
/** Of those, the pieces with a price. */
let handedOverCount: i32 = 0;
let unassignedPieces: Ints = newInts(0);
/** By piece: its order, named by one of its pieces; and the order's worth. With no order, the search takes it neither in nor out. */
let pieceOrder: Ints = newInts(0);
let pieceWorth: Floats = newFloats(0);
let unassignedOfOrder: Ints = newInts(0);
let piecesOfOrder: Ints = newInts(0);
/** By piece: for how many steps it has been unassigned, which tells how hard it is to place. */
export let absences: Floats = newFloats(0);

/** In the present step: the first `triedCount` unassigned pieces get another try, and these find no place. */
export let triedCount: i32 = 0;
let leftOutPieces: Ints = newInts(0);
let leftOutCount: i32 = 0;

export function allocateUnassigned(): void {
  unassignedPieces = newInts(pieceCount);
  pieceOrder = newInts(pieceCount).fill(NONE);
  pieceWorth = newFloats(pieceCount);
  unassignedOfOrder = newInts(pieceCount);
  piecesOfOrder = newInts(pieceCount);
  absences = newFloats(pieceCount);
  leftOutPieces = newInts(pieceCount);
  mayLeaveOut = false;
  unassignedWorth = 0;
  unassignedCount = 0;
  handedOverCount = 0;
}

export function setWorth(piece: i32, order: i32, worth: f64): void {
  mayLeaveOut = true;
  pieceOrder[piece] = order;
  piecesOfOrder[order]++;
  pieceWorth[piece] = worth;
}

export function mayBeLeftOut(piece: i32): bool {
  return pieceOrder[piece] !== NONE;
}

/** Finds them anew in the plan. Returns their orders' worth. */
export function listUnassigned(): f64 {
  unassignedCount = 0;
  handedOverCount = 0;
  unassignedWorth = 0;
  if (!mayLeaveOut) return 0;
  unassignedOfOrder.fill(0);
  for (let piece = 0; piece < pieceCount; piece++) {
    if (!mayBeLeftOut(piece) || isPlanned(piece)) continue;
    unassignedPieces[unassignedCount++] = piece;
    unassignedWorth += count(piece, 1);
  }
  return unassignedWorth;
}

export function handedOverPieceCount(): i32 {
  return handedOverCount;
}

/** Without those that are handed over. */
export function unassignedPieceCount(): i32 {
  return unassignedCount - handedOverCount;
}

/** Returns the change in the unassigned worth. */
function count(piece: i32, change: i32): f64 {
  const before = unassignedOfOrder[pieceOrder[piece]];
  unassignedOfOrder[pieceOrder[piece]] = before + change;
  if (hasPrice(piece)) handedOverCount += change;
  return before === 0 || before + change === 0 ? change * pieceWorth[piece] : 0;
}

export function forgetTries(): void {
  triedCount = 0;
  leftOutCount = 0;
}

/** Draws about that many, each with the rest of its order. */
export function tryUnassigned(most: i32): void {
  while (triedCount < most && triedCount < unassignedCount)
    tryOrderAt(triedCount + randomBelow(unassignedCount - triedCount));
}

/** The piece at that place in the list, which is not yet tried, with the rest of its order. */
export function tryOrderAt(place: i32): void {
  const order = pieceOrder[tryAt(place)];
  if (unassignedOfOrder[order] === 1) return;
  for (let index = triedCount; index < unassignedCount; index++)
    if (pieceOrder[unassignedPieces[index]] === order) tryAt(index);
}

/** If so, the step may rank higher whatever it costs. */
export function triesWorth(): bool {
  for (let index = 0; index < triedCount; index++) if (pieceWorth[unassignedPieces[index]] > 0) return true;
  return false;
}

function tryAt(index: i32): i32 {
  const piece = unassignedPieces[index];
  unassignedPieces[index] = unassignedPieces[triedCount];
  unassignedPieces[triedCount++] = piece;
  return piece;
}

/** From `triedCount` on, those that are not tried. */
export function triedPiece(index: i32): i32 {
  return unassignedPieces[index];
}

export function leaveOut(piece: i32): void {
  leftOutPieces[leftOutCount++] = piece;
}

function countStep(direction: i32): f64 {
  let change: f64 = 0;
  for (let index = 0; index < leftOutCount; index++) change += direction > 0 ? count(leftOutPieces[index], 1) : 0;
  for (let index = 0; index < triedCount; index++) change += count(unassignedPieces[index], -direction);
  for (let index = 0; index < leftOutCount; index++) change += direction < 0 ? count(leftOutPieces[index], -1) : 0;
  return change;
}

/** If every piece finds a place but those left out so far. */
export function unassignedWorthChange(): f64 {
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
    isPartial = isPartial || unassignedOfOrder[order] < piecesOfOrder[order];
  }
  countStep(-1);
  return isPartial;
}

export function absencesChange(): f64 {
  let change: f64 = 0;
  for (let index = 0; index < leftOutCount; index++) change += absences[leftOutPieces[index]];
  for (let index = 0; index < triedCount; index++) change -= absences[unassignedPieces[index]];
  return change;
}

export function countAbsences(): void {
  for (let index = 0; index < triedCount; index++)
    absences[unassignedPieces[index]] += pieceWorth[unassignedPieces[index]];
}

/** The step's drafts have become the plan. */
export function keepTries(): void {
  unassignedWorth += countStep(1);
  for (let index = triedCount - 1; index >= 0; index--) {
    openPiece(unassignedPieces[index]);
    unassignedPieces[index] = unassignedPieces[--unassignedCount];
  }
  for (let index = 0; index < leftOutCount; index++) {
    closePiece(leftOutPieces[index]);
    unassignedPieces[unassignedCount++] = leftOutPieces[index];
  }
  forgetTries();
}
