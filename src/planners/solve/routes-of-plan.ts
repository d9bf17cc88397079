import type { Pieces } from "../../compile/pieces.js";
import { deliveryOf, pickupOf, plainRoute, type Route } from "../../engine/problem.js";
import type { Item } from "../../model/items.js";
import type { Plan } from "../../model/state.js";

/** The order of a plan's pieces. Each goes with its first item, so a plan that cuts orders otherwise may not fit. */
export function routesOfPlan({ all }: Pieces, plan: Plan): Route[] {
  const pieceOf = new Map(all.map(({ items }, piece) => [items[0], piece]));
  const piecesOf = (items: readonly Item[]): number[] => items.flatMap((item) => pieceOf.get(item) ?? []);
  return plan.map((stops) =>
    plainRoute(
      stops.flatMap(({ unload, load }) => [...piecesOf(unload).map(deliveryOf), ...piecesOf(load).map(pickupOf)]),
    ),
  );
}
