// How hard the carried-over plan presses the fleet. Queues still to come are the ports' doing, and so are left out.
import { isPickup, pieceOf, type Route } from "../../engine/problem.js";
import type { Epoch } from "../epoch.js";

export interface FleetLoad {
  /** The share of the fleet's time in the next lead time that is taken. */
  readonly booked: number;
  /** The share of deliveries that are late, or nearly so. */
  readonly tight: number;
}

/** A delivery with less than this share of a lead time to spare is tight. */
const TIGHT_MARGIN = 0.18;
/** So that one tight order in a short plan is no crisis. */
const ASSUMED_EASY_DELIVERIES = 5;

export function fleetLoadOf({ state, facts }: Epoch, routes: readonly Route[], leadSeconds: number): FleetLoad {
  const { pieces, legSeconds, portCounts, dockingSeconds } = facts;
  let [busySeconds, dutySeconds, tight, deliveries] = [0, 0, 0, ASSUMED_EASY_DELIVERIES];
  for (const [vehicle, { nodes }] of routes.entries()) {
    const { destination, leavesAt } = state.vehicles[vehicle];
    const { factory, readyAt } = facts.vehicles[vehicle];
    let [place, arrival, time] = [factory, readyAt, readyAt];
    for (let index = 0; index < nodes.length; index++) {
      const { pickup, delivery, handlingSeconds, dueAt } = pieces[pieceOf(nodes[index])];
      const next = isPickup(nodes[index]) ? pickup : delivery;
      if (next !== place || index === 0) {
        arrival = time + legSeconds[place * portCounts.length + next];
        time = arrival + dockingSeconds;
      }
      time += handlingSeconds;
      place = next;
      if (isPickup(nodes[index])) continue;
      deliveries++;
      if (dueAt - arrival < TIGHT_MARGIN * leadSeconds) tight++;
    }
    const offDutySeconds = destination || leavesAt > state.now ? 0 : Math.min(leadSeconds, readyAt);
    busySeconds += Math.min(leadSeconds, time) - offDutySeconds;
    dutySeconds += leadSeconds - offDutySeconds;
  }
  return { booked: busySeconds / (dutySeconds || 1), tight: tight / deliveries };
}
