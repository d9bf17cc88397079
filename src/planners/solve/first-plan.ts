// A plan by inserting one piece after the other.
import type { Engine } from "../../engine/engine.js";
import { hasPrice } from "../../model/haulier.js";
import type { Order } from "../../model/instance.js";
import { placeOffers } from "../offers.js";
import type { Budget } from "./budget.js";
import type { WholeDay } from "./whole-day.js";

const ORDERS_BETWEEN_YIELDS = 32;

/** Without queues the longest lanes come first, as they shape the routes. With them, the earliest pieces do. */
export function insertionOrder(
  { problem, wantedPieces, isQueueless }: WholeDay,
  noise: () => number,
): readonly number[] {
  if (!isQueueless) return wantedPieces;
  const { pieces, legMetres, portCounts } = problem;
  const lanes = pieces.map(({ pickup, delivery }) => legMetres[pickup * portCounts.length + delivery] * (1 + noise()));
  return wantedPieces.toSorted((a, b) => lanes[b] - lanes[a]);
}

/** The orders with a price come last. Returns the other pieces for which it found no place, or had no time. */
export function* buildPlan(
  engine: Engine,
  day: WholeDay,
  pieces: readonly number[],
  budget: Budget,
): Generator<void, number[]> {
  engine.clearRoutes();
  const unplanned: number[] = [];
  const orders = byOrder(day, pieces);
  for (const [count, { pieces: own }] of orders.filter(({ order }) => !hasPrice(order)).entries()) {
    if (budget.isCutShort) unplanned.push(...own);
    else if (!day.mayLeaveOut) unplanned.push(...own.filter((piece) => !insert(engine, day, piece)));
    else if (!insertAllOrNone(engine, day, own)) unplanned.push(...own);
    if (count % ORDERS_BETWEEN_YIELDS === 0) yield;
  }
  const offers = orders.filter(({ order }) => hasPrice(order));
  let count = 0;
  for (const _ of placeOffers(engine, offers, (piece) => !budget.isCutShort && insert(engine, day, piece)))
    if (++count % ORDERS_BETWEEN_YIELDS === 0) yield;
  return unplanned;
}

function byOrder(day: WholeDay, pieces: readonly number[]): { order: Order; pieces: number[] }[] {
  const groups = new Map<Order, number[]>();
  for (const piece of pieces) {
    const { order } = day.pieces.all[piece];
    if (!groups.get(order)?.push(piece)) groups.set(order, [piece]);
  }
  return [...groups].map(([order, own]) => ({ order, pieces: own }));
}

function insertAllOrNone(engine: Engine, day: WholeDay, pieces: readonly number[]): boolean {
  const before = pieces.length > 1 ? engine.routes() : undefined;
  const failed = pieces.findIndex((piece) => !insert(engine, day, piece));
  if (before && failed > 0) engine.setRoutes(before);
  return failed < 0;
}

function insert(
  engine: Engine,
  { goals: { hard, fewestVehicles }, isQueueless, pieces }: WholeDay,
  piece: number,
): boolean {
  const lightly = (mayUseAnother: boolean): boolean =>
    isQueueless && engine.tryToInsert(piece, "lightly", mayUseAnother);
  const byEstimate = (mayUseAnother: boolean): boolean => engine.tryToInsert(piece, "by-estimate", mayUseAnother);
  if (fewestVehicles && (lightly(false) || (!(isQueueless && hard) && byEstimate(false)))) return true;
  if (lightly(true) || byEstimate(true)) return true;
  // The engine's last resort, a scan, is slow, and would take a place that is late.
  return !hard && !hasPrice(pieces.all[piece].order) && engine.insertByEstimate(piece);
}
