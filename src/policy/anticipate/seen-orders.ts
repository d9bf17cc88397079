import { orderQuarters } from "../../model/items.js";
import { DAY_SECONDS, orderHandlingSeconds } from "../../model/rules.js";
import type { State } from "../../model/state.js";
import type { Memory, SeenOrder } from "../memory.js";
import type { Pieces } from "../pieces.js";

export const REMEMBERED_SECONDS = DAY_SECONDS;

export function seenOrders({ now, rules }: State, pieces: Pieces, memory: Memory): SeenOrder[] {
  const knownKeys = new Set<string>();
  for (const { nodes } of memory.routes) for (const [key, isPickup] of nodes) if (isPickup) knownKeys.add(key);
  const seen = memory.seenOrders.filter(([createdAt]) => createdAt > now - REMEMBERED_SECONDS);
  for (let piece = 0; piece < pieces.openCount; piece++) {
    const { key, order } = pieces.all[piece];
    if (knownKeys.has(key) || order === pieces.all[piece - 1]?.order) continue;
    const { createdAt, dueAt, pickup, delivery } = order;
    seen.push([createdAt, dueAt, pickup, delivery, orderQuarters(order), orderHandlingSeconds(rules, order)]);
  }
  return seen;
}
