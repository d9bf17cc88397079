import type { Engine } from "../../engine/engine.js";
import { nodesOf, plainRoute } from "../../engine/problem.js";
import { distinctVehicles, Fleet } from "../../model/fleet.js";
import type { Order } from "../../model/instance.js";
import type { WholeDay } from "./whole-day.js";

const LATE_ALONE = "no vehicle can serve it in time on a direct trip, even with no other order";
const PART_LATE_ALONE =
  "no vehicle can serve one of its loads in time on a direct trip, even with no other order; " +
  "that smaller loads would be late too is not proven";

/** The orders that break a hard time on every vehicle, even as its only work, with the reason. The day must be loaded. */
export function hopelessOrders(engine: Engine, { state, pieces, facts }: WholeDay): Map<Order, string> {
  const fleet = state.vehicles.map(({ vehicle }) => vehicle);
  const orders = pieces.all.map(({ order }) => order);
  const vehicles = distinctVehicles(fleet, orders).map((vehicle) => fleet.indexOf(vehicle));
  const isHopeless = (piece: number): boolean =>
    !vehicles.some((vehicle) => engine.keepsHardTimes(vehicle, plainRoute(nodesOf(facts, piece))));
  const rules = new Fleet(fleet);
  const hopeless = orders.filter((_, piece) => isHopeless(piece));
  return new Map(hopeless.map((order) => [order, rules.maySplit(order) ? PART_LATE_ALONE : LATE_ALONE]));
}
