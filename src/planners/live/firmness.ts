// What drivers must be told now, and what they have been told.
import type { Pieces } from "../../compile/pieces.js";
import { followsCompetition } from "../../model/competition-day.js";
import type { Item } from "../../model/items.js";
import type { State, VehicleState, Visit } from "../../model/state.js";
import type { FirmLoad, Past } from "./dispatcher-memory.js";
import type { Visits } from "./promises.js";

/** How many of the vehicle's first visits cannot wait for the next snapshot. */
export function firmStopCount(
  state: State,
  status: VehicleState,
  route: readonly Visit[],
  frozenCount: number,
): number {
  // Outside its shift, a vehicle that has no next stop at the very epoch is parked for the night.
  const nextChance = state.now + state.rules.epochSeconds + Number(!followsCompetition(state));
  let count = Math.min(route.length, Math.max(frozenCount, status.destination ? 1 : 0));
  while (count < route.length && (route[count].setsOutAt ?? route[count - 1]?.leavesAt ?? status.leavesAt) < nextChance)
    count++;
  return count;
}

/**
 * The told loads that still bind, in the last plan as it would now run: by first item, how far its vehicle has fallen behind.
 * A vehicle that is out of use, or more than an epoch late for its load, lets it go.
 */
export function bindingLoads(
  { vehicles, rules }: State,
  visits: Visits,
  past: Past,
  carriers: ReadonlyMap<string, string>,
): Map<string, number> {
  const told = new Map(past.firmLoads);
  const binding = new Map<string, number>();
  vehicles.forEach(({ vehicle, outOfUseUntil }, index) => {
    if (outOfUseUntil !== undefined) return;
    for (const { load, arrivesAt } of visits[index]) {
      for (const { id } of load) {
        const behind = arrivesAt - (told.get(id) ?? -Infinity);
        if (behind <= rules.epochSeconds && carriers.get(id) === vehicle.id) binding.set(id, behind);
      }
    }
  });
  return binding;
}

/** The loads at firm stops, and those that were told before and still bind. */
export function firmLoadsOf(
  { all, openCount }: Pieces,
  visits: Visits,
  firmCounts: readonly number[],
  binding: ReadonlyMap<string, number>,
): { loads: FirmLoad[]; items: Set<Item> } {
  const pieceOfFirst = new Map(all.slice(0, openCount).map((piece) => [piece.items[0], piece]));
  const loads: FirmLoad[] = [];
  const items = new Set<Item>();
  visits.forEach((route, vehicle) => {
    route.forEach(({ load, arrivesAt }, stop) => {
      for (const item of load) {
        const piece = pieceOfFirst.get(item);
        if (!piece || (stop >= firmCounts[vehicle] && !binding.has(item.id))) continue;
        // Delays add up over snapshots, but one that the search has caused is not the vehicle's.
        loads.push([item.id, arrivesAt - (binding.get(item.id) ?? 0)]);
        for (const one of piece.items) items.add(one);
      }
    });
  });
  return { loads, items };
}
