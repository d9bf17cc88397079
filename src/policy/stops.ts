import { isPickup, NONE, pieceOf, type Route } from "../engine/problem.js";
import type { Item } from "../model/items.js";
import type { Stop } from "../model/state.js";
import type { Epoch } from "./epoch.js";

/** Consecutive nodes at one factory form a stop, but a delivery after a pickup starts a new one. */
export function stopsOf({ state, pieces, factoryOf }: Epoch, vehicle: number, { nodes, standby }: Route): Stop[] {
  const first = state.vehicles[vehicle].destination?.factory ?? (standby === NONE ? undefined : factoryOf[standby]);
  const stops: { factory: number; unload: Item[]; load: Item[] }[] = [];
  if (first !== undefined) stops.push({ factory: first, unload: [], load: [] });
  let stop: (typeof stops)[number] | undefined = stops[0];
  for (const node of nodes) {
    const { order, items } = pieces.all[pieceOf(node)];
    const factory = isPickup(node) ? order.pickup : order.delivery;
    if (stop?.factory !== factory || (!isPickup(node) && stop.load.length > 0)) {
      stop = { factory, unload: [], load: [] };
      stops.push(stop);
    }
    if (isPickup(node)) for (let index = 0; index < items.length; index++) stop.load.push(items[index]);
    else for (let index = items.length - 1; index >= 0; index--) stop.unload.push(items[index]);
  }
  return stops;
}
