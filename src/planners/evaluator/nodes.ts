// A caller's route as the kernel's nodes and activities.
import { activityOf } from "../../compile/stops.js";
import { type Activity, deliveryOf, NONE, pickupOf, plainRoute, type Route } from "../../engine/problem.js";
import type { Item } from "../../model/items.js";
import type { Stop } from "../../model/state.js";
import type { Layout } from "./layout.js";

/** The route must keep the rules. Undefined if it divides a piece. */
export function statedRouteOf(layout: Layout, vehicle: number, route: readonly Stop[]): Route | undefined {
  const activities: Activity[] = [];
  for (const stop of route) {
    const nodes: number[] = [];
    if (!addNodes(layout, stop.unload, deliveryOf, nodes) || !addNodes(layout, stop.load, pickupOf, nodes))
      return undefined;
    activities.push(activityOf(layout.epoch, vehicle, stop, nodes, activities.length === 0));
  }
  return { ...plainRoute(activities.flatMap(({ nodes }) => nodes)), activities };
}

/** The route must divide no piece. */
export function nodesOf(layout: Layout, vehicle: number, route: readonly Stop[]): readonly number[] {
  return (statedRouteOf(layout, vehicle, route) as Route).nodes;
}

/** Returns whether the items are whole pieces. The order within a piece changes no cost. */
function addNodes(
  { epoch, pieceIndex }: Layout,
  items: readonly Item[],
  nodeOf: (piece: number) => number,
  nodes: number[],
): boolean {
  for (let first = 0; first < items.length; ) {
    const piece = pieceIndex.get(items[first]) ?? NONE;
    const own = epoch.pieces.all[piece].items;
    const given = items.slice(first, first + own.length);
    const isAsCut = own.every((item, place) => item === given[nodeOf === pickupOf ? place : own.length - 1 - place]);
    if (!isAsCut && new Set(given.filter((item) => pieceIndex.get(item) === piece)).size < own.length) return false;
    nodes.push(nodeOf(piece));
    first += own.length;
  }
  return true;
}
