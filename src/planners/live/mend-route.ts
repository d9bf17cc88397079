// A remembered route whose vehicle carries something else than it should. Its open pieces stay with it, and in their order.
import { isFeasible } from "../../compile/carry-over.js";
import type { Epoch } from "../../compile/epoch.js";
import { deliveryOf, isPickup, pickupOf, pieceOf } from "../../engine/problem.js";
import type { RememberedNode } from "../../model/memory.js";

/** `lost` holds, by key, the open pieces that are in no route. Returns nothing if the route has none of them, or is beyond mending. */
export function mendedNodes(
  { state, pieces }: Epoch,
  vehicle: number,
  remembered: readonly RememberedNode[],
  lost: ReadonlyMap<string, number>,
): number[] | undefined {
  if (!remembered.some(([key]) => lost.has(key))) return undefined;
  const stack = pieces.stacks[vehicle];
  const depthOf = new Map(stack.flatMap((piece, depth) => pieces.all[piece].items.map(({ id }) => [id, depth])));
  const nodes: number[] = [];
  const aboard = [...stack];
  const unloadDownTo = (depth: number): void => {
    for (const piece of aboard.splice(depth).reverse()) nodes.push(deliveryOf(piece));
  };
  let stacked = 0;
  for (const [key, wasPickup] of remembered) {
    const piece = lost.get(key);
    if (piece !== undefined) {
      nodes.push(wasPickup ? pickupOf(piece) : deliveryOf(piece));
      stacked += wasPickup ? 1 : -1;
    } else if (!wasPickup && stacked === 0) unloadDownTo(depthOf.get(key) ?? aboard.length);
  }
  unloadDownTo(0);

  const open = nodes.filter((node) => pieceOf(node) < pieces.openCount);
  const cargoFirst = stack.toReversed().map(deliveryOf).concat(open);
  const pickups = open.filter(isPickup);
  if (new Set(pickups).size < pickups.length) return undefined;
  return [nodes, cargoFirst].find((one) => isFeasible(one, stack, pieces, state.vehicles[vehicle].vehicle));
}
