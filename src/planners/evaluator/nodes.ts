// A caller's route as the kernel's nodes.
import { deliveryOf, NONE, pickupOf } from "../../engine/problem.js";
import type { Item } from "../../model/items.js";
import type { Stop } from "../../model/state.js";
import type { Layout } from "./layout.js";
import type { Mark, RouteMarks } from "./marks.js";

/**
 * The route must keep the rules. Undefined if it divides a piece. Its marks, if given, are added to `allMarks`, whose
 * first is the piece `firstMark`.
 */
export function nodesOf(
  layout: Layout,
  route: readonly Stop[],
  marks: RouteMarks = [],
  allMarks: Mark[] = [],
  firstMark = 0,
): number[] | undefined {
  const nodes: number[] = [];
  /** The factory of the stop that the next node could join. */
  let joinable = NONE;
  for (const [index, { factory, unload, load }] of route.entries()) {
    const own = marks[index] ?? [];
    for (const mark of own) {
      const piece = firstMark + allMarks.push(mark) - 1;
      if (joinable === factory) nodes.push(pickupOf(piece));
      nodes.push(deliveryOf(piece));
      joinable = mark.parksUntil === NONE ? factory : NONE;
    }
    if (own.length === 0) joinable = factory;
    if (!addNodes(layout, unload, deliveryOf, nodes) || !addNodes(layout, load, pickupOf, nodes)) return undefined;
  }
  return nodes;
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
