// When and where a vehicle could have taken on one more job, in a day that has been played.
import { type Instance, type Order, travelSeconds, type Vehicle } from "../model/instance.js";
import { handlesNothing, type Visit } from "../model/state.js";
import type { OrderOutcome } from "./outcomes.js";

/** The vehicle stands empty at a factory, if only for a moment. */
export interface FreeSpell {
  readonly vehicle: Vehicle;
  readonly factory: number;
  readonly from: number;
  /** When it set out again. Infinity if it never did. */
  readonly until: number;
  /** Its next work, and the latest arrival there that adds to the lateness of none of its orders. */
  readonly next?: { readonly factory: number; readonly by: number };
}

/** The latest first. */
export function freeSpellsOf(
  { network, startsAt = 0 }: Instance,
  vehicle: Vehicle,
  route: readonly Visit[],
  outcomes: ReadonlyMap<Order, OrderOutcome>,
): FreeSpell[] {
  const spells: FreeSpell[] = [];
  let [aboard, until] = [0, Infinity];
  let next: FreeSpell["next"];
  for (let stop = route.length - 1; stop >= 0; stop--) {
    const visit = route[stop];
    const { factory, unload, load, arrivesAt, queuesAt = arrivesAt, leavesAt } = visit;
    if (aboard === 0) spells.push({ vehicle, factory, from: leavesAt, until, next });
    aboard += unload.length - load.length;
    until = arrivesAt - travelSeconds(network, route[stop - 1]?.factory ?? vehicle.startFactory, factory);
    if (handlesNothing(visit)) continue;
    let spare = next ? next.by - travelSeconds(network, factory, next.factory) - leavesAt : Infinity;
    for (const { order } of unload) spare = Math.min(spare, order.dueAt - (outcomes.get(order)?.deliveredAt ?? 0));
    let by = queuesAt + Math.max(0, spare);
    for (const { order } of load) by = Math.min(by, Math.max(arrivesAt, order.latestPickupTime ?? Infinity));
    next = { factory, by };
  }
  spells.push({ vehicle, factory: vehicle.startFactory, from: startsAt, until, next });
  return spells;
}
