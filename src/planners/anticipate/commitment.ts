// Late commitment: a published destination gets locked, so the plan shows no more than the next epoch needs.

import type { Epoch } from "../../compile/epoch.js";
import { type StopWithLeave, stopsOf, timedStops, untimedStops } from "../../compile/stops.js";
import type { Engine } from "../../engine/engine.js";
import { isPickup, pieceOf, type Route } from "../../engine/problem.js";
import { type Stop, serviceSeconds } from "../../model/state.js";

export function publishedStops(engine: Engine, epoch: Epoch, vehicle: number, route: Route): Stop[] {
  const { state, facts, pieces } = epoch;
  const { carrying, destination } = state.vehicles[vehicle];
  // With nothing open the day may end on this plan, and the rules want every overdue item planned.
  const isOverdue = (node: number): boolean => isPickup(node) && facts.pieces[pieceOf(node)].dueAt < 0;
  if ((pieces.openCount === 0 && carrying.length > 0) || route.nodes.some(isOverdue))
    return stopsOf(engine, epoch, vehicle, route);

  const { readyAt } = facts.vehicles[vehicle];
  if (facts.timed) {
    // Outside its shift, a vehicle that has no next stop at the very epoch is parked for the night.
    const needless = facts.epochSeconds + 1;
    if (!destination && readyAt >= needless) return [];
    return untilEmpty(timedStops(engine, epoch, vehicle, route), carrying.length, needless);
  }
  let leavesIn = Math.max(readyAt, route.heldUntil);
  if (!destination && leavesIn >= facts.epochSeconds) return [];
  const stops = untimedStops(epoch, vehicle, route).map((stop): StopWithLeave => {
    leavesIn += serviceSeconds(state.rules, state.network.factories[stop.factory], stop);
    return [stop, leavesIn];
  });
  return untilEmpty(stops, carrying.length, facts.epochSeconds);
}

/** A published route must end with the vehicle empty. This one ends with the first such stop from `seconds` on. */
function untilEmpty(stops: readonly StopWithLeave[], carried: number, seconds: number): Stop[] {
  const published: Stop[] = [];
  let aboard = carried;
  for (const [stop, leavesIn] of stops) {
    published.push(stop);
    aboard += stop.load.length - stop.unload.length;
    if (aboard === 0 && leavesIn >= seconds) break;
  }
  return published;
}
