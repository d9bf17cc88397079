import type { Pieces } from "../../compile/pieces.js";
import { deliveryOf, pickupOf, plainRoute, type Route } from "../../engine/problem.js";
import type { Item } from "../../model/items.js";
import type { Plan, Stop } from "../../model/state.js";

/** Gives the nodes of a route. Each piece goes with its first item, so a route that cuts orders otherwise may not fit. */
export function nodeFinder({ all }: Pieces): (stops: readonly Pick<Stop, "unload" | "load">[]) => number[] {
  const pieceOf = new Map(all.map(({ items }, piece) => [items[0], piece]));
  const piecesOf = (items: readonly Item[]): number[] => items.flatMap((item) => pieceOf.get(item) ?? []);
  return (stops) =>
    stops.flatMap(({ unload, load }) => [...piecesOf(unload).map(deliveryOf), ...piecesOf(load).map(pickupOf)]);
}

export function routesOfPlan(pieces: Pieces, plan: Plan): Route[] {
  return plan.map(nodeFinder(pieces)).map(plainRoute);
}
