// Late commitment: a published destination gets locked, so the plan shows no more than the next epoch needs.
import { isPickup, pieceOf, type Route } from "../../engine/problem.js";
import { type Stop, serviceSeconds } from "../../model/state.js";
import type { Epoch } from "../epoch.js";
import { stopsOf } from "../stops.js";

export function publishedStops(epoch: Epoch, vehicle: number, route: Route): Stop[] {
  const { state, facts, pieces } = epoch;
  const stops = stopsOf(epoch, vehicle, route);
  const { carrying, destination } = state.vehicles[vehicle];
  // With nothing open the day may end on this plan, and the rules want every overdue item planned.
  const isOverdue = (node: number): boolean => isPickup(node) && facts.pieces[pieceOf(node)].dueAt < 0;
  if ((pieces.openCount === 0 && carrying.length > 0) || route.nodes.some(isOverdue)) return stops;

  let leavesIn = Math.max(facts.vehicles[vehicle].readyAt, route.heldUntil);
  if (!destination && leavesIn >= facts.epochSeconds) return [];
  // A published route must end with the vehicle empty.
  let aboard = carrying.length;
  const last = stops.findIndex((stop) => {
    aboard += stop.load.length - stop.unload.length;
    leavesIn += serviceSeconds(state.rules, state.network.factories[stop.factory], stop);
    return aboard === 0 && leavesIn >= facts.epochSeconds;
  });
  return last < 0 ? stops : stops.slice(0, last + 1);
}
