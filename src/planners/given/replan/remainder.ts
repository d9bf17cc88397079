// What is left of a given plan in the present state.

import { piecesOf } from "../../../formats/solution/cargo.js";
import { isLastCall } from "../../../model/haulier.js";
import { itemCount, takenOnAt } from "../../../model/items.js";
import type { Order } from "../../../model/order.js";
import { handlesNothing } from "../../../model/state.js";
import { lastingFleet } from "../../../model/stranded.js";
import { isLockedItem, lockOf, type PricedPlan, servicesOf } from "../priced-plan.js";
import { inItems, type Present } from "./present.js";
import { type Remainder, withoutVehicles } from "./search-from.js";

/** A vehicle is closed to the search if it has a locked load that the search could not take as it is. */
export function remainderOf(
  before: PricedPlan,
  { state: given, headways, frame }: Present,
  isHard: boolean,
): Remainder {
  const { vehicles, orders } = frame.instance;
  const hasBegun = headways.some(({ made }) => made.length > 0);
  const isWithHaulier = (order: Order): boolean =>
    before.handedOver.has(order.id) &&
    (before.locks.has(lockOf("hand_over", order.id)) || (hasBegun && isLastCall(given, order)));
  const withHaulier = new Set([...new Set(given.openItems.map(({ order }) => order))].filter(isWithHaulier));
  const state = { ...given, openItems: given.openItems.filter(({ order }) => !withHaulier.has(order)) };
  const open = new Map(state.openItems.map((item) => [item.id, item]));
  const listed = new Set(orders.map(({ id }) => id));
  const divided = wronglyDivided(before);
  const closed: boolean[] = [];
  const plan = state.vehicles.map(({ vehicle, carrying }) => {
    const index = vehicles.findIndex(({ id }) => id === vehicle.id);
    const rest = before.visits[index].slice(headways[index].made.length).filter((visit) => !handlesNothing(visit));
    const wanted = rest.flatMap(takenOnAt).filter(({ order }) => listed.has(order.id));
    const isClosed = wanted.some(
      (item) => isLockedItem(before, item) && (!open.has(item.id) || divided.has(item.order)),
    );
    closed.push(isClosed);
    const loads = wanted.flatMap(({ id, order }) => (divided.has(order) && !isClosed ? [] : (open.get(id) ?? [])));
    // Cargo without an order is set down elsewhere than the old route would.
    const own = [...loads, ...carrying.filter(({ order }) => order.id !== "")];
    return inItems(rest, new Map(own.map((item) => [item.id, item])));
  });
  const remainder = { state, plan, wishes: before, services: servicesOf(before) };
  return closed.includes(true) ? withoutVehicles(remainder, closed, isHard) : remainder;
}

/** The orders of which a stop loads a part, although they may not be split. */
function wronglyDivided({ frame, plan }: PricedPlan): Set<Order> {
  const fleet = lastingFleet(frame.state);
  const parts = plan.flat().flatMap(({ load }) => piecesOf(load));
  return new Set(
    parts.flatMap(([{ order }], index) =>
      parts[index].length < itemCount(order) && !fleet.maySplit(order) ? order : [],
    ),
  );
}
