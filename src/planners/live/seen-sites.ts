// The forecast remembers a site by its index, which another network, or a snapshot's own sites, may give to another.
import { FactoryIndex, UNKNOWN_FACTORY } from "../../model/factory-index.js";
import type { Network } from "../../model/instance.js";
import type { Memory, SeenOrder } from "../../model/memory.js";
import { positionIn } from "./road/spots.js";

export type SeenSite = readonly [index: number, id: string];

interface Seen {
  readonly policy: Memory;
  /** What the indexes of its seen orders stand for. */
  readonly seenSites: readonly SeenSite[];
}

/** A spot on the road is not named, and so is forgotten: no more orders will come from there. */
export function withSitesNamed(policy: Memory, { factories }: Network): Seen {
  const indexes = new Set(policy.seenOrders.flatMap(([, , pickup, delivery]) => [pickup, delivery]));
  const seenSites = factories.flatMap(({ id }, index): SeenSite[] =>
    indexes.has(index) && !positionIn(id) ? [[index, id]] : [],
  );
  return { policy, seenSites };
}

/** With the indexes of this network, and without the seen orders of a site that it lacks. */
export function policyMemoryOn({ policy, seenSites }: Seen, { factories }: Network): Memory {
  const index = new FactoryIndex(factories);
  const present = new Map(seenSites.map(([old, id]) => [old, index.indexOf(id)]));
  const seenOrders = policy.seenOrders.flatMap((order): SeenOrder[] => {
    const [pickup, delivery] = [present.get(order[2]) ?? UNKNOWN_FACTORY, present.get(order[3]) ?? UNKNOWN_FACTORY];
    if (pickup === UNKNOWN_FACTORY || delivery === UNKNOWN_FACTORY) return [];
    if (pickup === order[2] && delivery === order[3]) return [order];
    const [createdAt, dueAt, , , ...rest] = order;
    return [[createdAt, dueAt, pickup, delivery, ...rest]];
  });
  return { ...policy, seenOrders };
}
