import type { Engine } from "../../engine/engine.js";
import { nodesOf, plainRoute } from "../../engine/problem.js";
import { distinctVehicles } from "../../model/fleet.js";
import type { Order } from "../../model/instance.js";
import type { WholeDay } from "./whole-day.js";

/** The orders that break a hard time on every vehicle, even as its only work. The day must be loaded. */
export function hopelessOrders(engine: Engine, { state, pieces, facts }: WholeDay): Set<Order> {
  const fleet = state.vehicles.map(({ vehicle }) => vehicle);
  const orders = pieces.all.map(({ order }) => order);
  const vehicles = distinctVehicles(fleet, orders).map((vehicle) => fleet.indexOf(vehicle));
  const isHopeless = (piece: number): boolean =>
    !vehicles.some((vehicle) => engine.keepsHardTimes(vehicle, plainRoute(nodesOf(facts, piece))));
  return new Set(pieces.all.filter((_, piece) => isHopeless(piece)).map(({ order }) => order));
}
