// Late commitment: a published destination gets locked, so the plan shows no more than the next epoch needs.

import type { Epoch } from "../../compile/epoch.js";
import { isNoParking, type StopWithLeave, stopsOf, stopsWithLeaves } from "../../compile/stops.js";
import type { Engine } from "../../engine/engine.js";
import { isPickup, pieceOf, type Route } from "../../engine/problem.js";
import { isOverdue } from "../../model/deadlines.js";
import { hasPrice, isLastCall } from "../../model/haulier.js";
import type { Stop } from "../../model/state.js";

export function publishedStops(engine: Engine, epoch: Epoch, vehicle: number, route: Route): Stop[] {
  const { state, facts, pieces } = epoch;
  const { carrying, destination } = state.vehicles[vehicle];
  // With nothing open the day may end on this plan, and the rules want every overdue item planned.
  const mustShow = (node: number): boolean => isPickup(node) && isOverdue(pieces.all[pieceOf(node)].order, state.now);
  const isWhole = (pieces.openCount === 0 && carrying.length > 0) || route.nodes.some(mustShow);
  // An order that the plan does not show at its last call is handed over.
  const mustKeep = (node: number): boolean => {
    const { order } = pieces.all[pieceOf(node)];
    return isPickup(node) && hasPrice(order) && isLastCall(state, order);
  };
  // Under the competition's rules a vehicle is held by telling it nothing.
  const mayPark = !facts.followsCompetition;
  if (isWhole || route.nodes.some(mustKeep))
    return stopsOf(engine, epoch, vehicle, route).filter((stop) => mayPark || isNoParking(stop));
  // Outside its shift, a vehicle that has no next stop at the very epoch is parked for the night.
  const nextChance = facts.epochSeconds + Number(mayPark);
  const leavesIn = Math.max(facts.vehicles[vehicle].readyAt, mayPark ? 0 : route.heldUntil);
  if (!destination && leavesIn >= nextChance) return [];
  return untilEmpty(stopsWithLeaves(engine, epoch, vehicle, route), carrying.length, nextChance);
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
