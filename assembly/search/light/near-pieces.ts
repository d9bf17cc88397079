// For each piece, those that are handled near one of its ends and at about its time. Their routes are the ones to try.
import { countWork } from "../../budget";
import { KeyHeap } from "../../data/key-heap";
import { firstNodeOf, isJob, lastNodeOf, nodeFactory, pieceCount, pieceOf } from "../../data/problem";
import { listedSeconds } from "../../data/travel";
import { greater, Ints, lesser, newInts, newUnfilledTable } from "../../target/arrays";
import { NEVER, NONE } from "../../target/limits";
import { hasOneNodeAtEachFactory, nearCount, nearFactories, nearRowOf, nodeAt } from "../places";
import { lightDue, lightRelease } from "./facts";

export const NEAR_PIECES: i32 = 16;
/** They are chosen among so many factories around each end. */
const FACTORIES_TO_CHOOSE_FROM: i32 = 32;
/** A second between two windows counts as this share of a second's drive. */
const WAITING_SHARE: f64 = 0.2;
/** Where a factory has many nodes a row holds only a sample, which is drawn anew once in so many uses. */
const USES_PER_DRAW: i32 = 16;

export let nearPieces: Ints = newInts(0);
let usesLeft: Ints = newInts(0);
let byNearness: KeyHeap = new KeyHeap(0);

export function allocateNearPieces(): void {
  nearPieces = newUnfilledTable(pieceCount, NEAR_PIECES);
  usesLeft = newInts(pieceCount);
  byNearness = new KeyHeap(FACTORIES_TO_CHOOSE_FROM);
}

/** Returns where the piece's row starts. It is filled when first needed. */
export function nearPiecesOf(piece: i32): i32 {
  const row = piece * NEAR_PIECES;
  if (usesLeft[piece]-- > 0) return row;
  usesLeft[piece] = hasOneNodeAtEachFactory ? NEVER : USES_PER_DRAW;
  const half = isJob(piece) ? NEAR_PIECES : NEAR_PIECES >> 1;
  listNear(firstNodeOf(piece), row, row + half);
  if (!isJob(piece)) listNear(lastNodeOf(piece), row + half, row + NEAR_PIECES);
  return row;
}

function listNear(node: i32, from: i32, to: i32): void {
  const factory = nodeFactory[node];
  const factories = nearRowOf(factory);
  const count = lesser(nearCount, FACTORIES_TO_CHOOSE_FROM);
  byNearness.clear();
  for (let rank = 0; rank < count; rank++) {
    const other = nodeAt(nearFactories[factories + rank], node);
    if (other === NONE || pieceOf(other) === pieceOf(node)) continue;
    const apart = greater(0, greater(lightRelease[other] - lightDue[node], lightRelease[node] - lightDue[other]));
    byNearness.add(pieceOf(other), listedSeconds(factory, nodeFactory[other]) + WAITING_SHARE * apart);
  }
  for (let index = from; index < to; index++) {
    const isLeft = byNearness.firstKey() < Infinity;
    nearPieces[index] = isLeft ? byNearness.firstItem() : pieceOf(node);
    if (isLeft) byNearness.removeFirst();
  }
  countWork(count);
}
