// The paper's scans move no order in or out, and a price would only blunt their bounds. So these calls are no part of
// every problem's setup.
import type { KernelCall } from "../../engine/problem.js";
import { hasPrice } from "../../model/haulier.js";
import { itemCount } from "../../model/items.js";
import type { Order } from "../../model/order.js";
import type { Epoch } from "../epoch.js";
import type { Pieces } from "../pieces.js";

/** An order that may still be handed over. */
export interface Offer {
  readonly order: Order;
  /** They follow each other. */
  readonly pieces: readonly number[];
}

export function offersOf({ all, openCount }: Pieces): Offer[] {
  const piecesOf = new Map<Order, number[]>();
  for (let piece = 0; piece < openCount; piece++) {
    const { order } = all[piece];
    if (hasPrice(order) && !piecesOf.get(order)?.push(piece)) piecesOf.set(order, [piece]);
  }
  const isWhole = ({ order, pieces }: Offer): boolean =>
    pieces.reduce((sum, piece) => sum + all[piece].items.length, 0) === itemCount(order);
  return [...piecesOf].map(([order, pieces]) => ({ order, pieces })).filter(isWhole);
}

export function offeredPiecesOf(pieces: Pieces): Set<number> {
  return new Set(offersOf(pieces).flatMap((offer) => offer.pieces));
}

/** They follow those of the promises. */
export function priceCalls({ pieces, facts }: Epoch): KernelCall[] {
  return offersOf(pieces).map(({ order: { haulierPrice = 0 }, pieces: own }) => [
    "setHaulierPrice",
    own[0],
    own[0] + own.length,
    Math.round(haulierPrice * facts.unitsPerPoint),
  ]);
}

/** For a search that may leave out no other order. These have no worth that would rank before cost. */
export function handOverGoals(epoch: Epoch): KernelCall[] {
  const worths = offersOf(epoch.pieces).flatMap(({ pieces }) =>
    pieces.map((piece): KernelCall => ["setWorth", piece, pieces[0], 0]),
  );
  return priceCalls(epoch).concat(worths);
}
