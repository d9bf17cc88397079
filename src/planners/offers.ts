// The start of a search for the orders that may be handed over. The engine's problem must have their prices.
import type { Offer } from "../compile/features/haulier.js";
import type { Engine } from "../engine/engine.js";

/** Puts a piece into the engine's plan, and returns whether it found a place. */
type Insert = (piece: number) => boolean;

/**
 * Places each order that pays for its own place. Others may pay only together, so all the rest are then placed too, and
 * handed over again where that costs less. Yields after each order.
 */
export function* placeOffers(engine: Engine, offers: readonly Offer[], insert: Insert): Generator<void> {
  const isLacking = ({ pieces }: Offer): boolean => pieces.some((piece) => !engine.isPlanned(piece));
  const place = ({ pieces }: Offer): boolean => pieces.every((piece) => engine.isPlanned(piece) || insert(piece));
  if (offers.length === 0) return;
  for (const offer of offers.filter(isLacking)) {
    place(offer);
    engine.weighOrder(offer.pieces[0]);
    yield;
  }
  engine.handOverWhatPays();
  const rest = offers.filter(isLacking);
  if (rest.length < 2) return;
  const [routes, cost] = [engine.routes(), engine.cost];
  for (const offer of rest) {
    if (!place(offer)) engine.weighOrder(offer.pieces[0]);
    yield;
  }
  engine.handOverWhatPays();
  if (engine.cost >= cost) engine.setRoutes(routes);
}

/** By estimates, for as long as the engine has time. */
export function placeOffersAtOnce(engine: Engine, offers: readonly Offer[]): void {
  const insert: Insert = (piece) => !engine.isTimeUp && engine.tryToInsert(piece, "by-estimate", true);
  Array.from(placeOffers(engine, offers, insert));
}
