// Rows for orders or vehicles that the tables no longer have.

import { FactoryIndex, UNKNOWN_FACTORY } from "../../../model/factory-index.js";
import type { Instance } from "../../../model/instance.js";
import { LIMITS } from "../../../model/limits.js";
import { NO_DEADLINE, type Order } from "../../../model/order.js";
import type { PlanRow } from "../../../model/plan-rows.js";
import { quotedText } from "../../../text/shown.js";

export interface Matched {
  readonly rows: readonly PlanRow[];
  /** For the orders that are gone, so that the part of the day that is over can be timed with them. */
  readonly standIns: readonly Order[];
  /** By id, the vehicles that were to carry each order that is gone. */
  readonly gone: ReadonlyMap<string, readonly string[]>;
  readonly warnings: readonly string[];
}

/** `former` are the orders as they were, if that is known. Without `keepsPast`, the rows of those that are gone just go. */
export function matchRows(
  instance: Instance,
  given: readonly PlanRow[],
  former: readonly Order[],
  keepsPast: boolean,
): Matched {
  const [orderIds, vehicleIds] = [instance.orders, instance.vehicles].map(
    (records) => new Set<string | undefined>([undefined, ...records.map(({ id }) => id)]),
  );
  // A locked row must not be dropped for a slip of the pen, so that one is refused later.
  const idle = new Set(
    given.flatMap(({ vehicleId, locked }) => (vehicleIds.has(vehicleId) || locked ? [] : (vehicleId ?? []))),
  );
  const warnings = [...idle].map(
    (id) => `vehicle ${quotedText(id)} is not in the fleet, so its orders are planned anew`,
  );
  const rows = given.filter(({ vehicleId = "", locked }) => locked || !idle.has(vehicleId));

  const rowsOfGone = new Map<string, PlanRow[]>();
  for (const row of given)
    if (row.orderId !== undefined && !orderIds.has(row.orderId) && !rowsOfGone.get(row.orderId)?.push(row))
      rowsOfGone.set(row.orderId, [row]);
  const formerOrders = new Map(former.map((order) => [order.id, order]));
  const factories = new FactoryIndex(instance.network.factories);
  const standIns = [...(keepsPast ? rowsOfGone : [])].flatMap(([id, own]) => {
    const isBeforeTheDay = own.some(({ setsOutAt = 0 }) => setsOutAt < 0);
    return (isBeforeTheDay ? undefined : (formerOrders.get(id) ?? standInFor(id, own, factories))) ?? [];
  });
  const timed = new Set<string | undefined>(standIns.map(({ id }) => id));
  const gone = new Map(
    [...rowsOfGone].map(([id, own]) => [id, [...new Set(own.flatMap(({ vehicleId }) => vehicleId ?? []))]]),
  );
  const kept = rows.filter(({ orderId }) => orderIds.has(orderId) || timed.has(orderId));
  return { rows: kept, standIns, gone, warnings };
}

/** Its size is not known, so it counts as a pallet, or as many as its rows name. */
function standInFor(id: string, rows: readonly PlanRow[], factories: FactoryIndex): Order | undefined {
  const [pickup, delivery] = (["load", "unload"] as const).map((action) =>
    factories.indexOf(rows.find((row) => row.action === action)?.factoryId ?? ""),
  );
  if (pickup === UNKNOWN_FACTORY || delivery === UNKNOWN_FACTORY) return undefined;
  const pallets = Math.min(
    LIMITS.itemsPerOrder,
    rows.flatMap(({ items = 1 }) => items).reduce((a, b) => Math.max(a, b)),
  );
  return { id, pallets, smallPallets: 0, boxes: 0, createdAt: 0, dueAt: NO_DEADLINE, pickup, delivery };
}
