import type { Engine } from "../../engine/engine.js";
import { nodesOf, plainRoute } from "../../engine/problem.js";
import { distinctVehicles, Fleet } from "../../model/fleet.js";
import type { Order } from "../../model/instance.js";
import type { WholeDay } from "./whole-day.js";

/** The orders that break a hard time on every vehicle, even as its only work, with the reason. The day must be loaded. */
export function hopelessOrders(
  engine: Engine,
  { state, pieces, facts }: WholeDay,
  travelMargin = 0,
): Map<Order, string> {
  const fleet = state.vehicles.map(({ vehicle }) => vehicle);
  const orders = pieces.all.map(({ order }) => order);
  const vehicles = distinctVehicles(fleet, orders).map((vehicle) => fleet.indexOf(vehicle));
  const isHopeless = (piece: number): boolean =>
    !vehicles.some((vehicle) => engine.keepsHardTimes(vehicle, plainRoute(nodesOf(facts, piece))));
  const rules = new Fleet(fleet);
  const hopeless = orders.filter((_, piece) => isHopeless(piece));
  const how = `in time on a direct trip, even with no other order${travelMargin ? ", and keep the travelMargin" : ""}`;
  const whole = `no vehicle can serve it ${how}`;
  const part = `no vehicle can serve one of its loads ${how}; smaller loads might still be on time`;
  return new Map(hopeless.map((order) => [order, rules.maySplit(order) ? part : whole]));
}
