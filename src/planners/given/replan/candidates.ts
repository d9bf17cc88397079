// The whole plans that a search leaves to choose from. The simulator has the last word.

import { ROUNDING } from "../../../engine/engine.js";
import { type Item, takenOnAt } from "../../../model/items.js";
import type { Order } from "../../../model/order.js";
import { handlesNothing, type Stop } from "../../../model/state.js";
import { slowedBy } from "../../../model/travel.js";
import type { Vehicle } from "../../../model/vehicle.js";
import { scheduleLastPlan } from "../../../simulate/schedule.js";
import { totalsOf } from "../../../simulate/score.js";
import { NO_ROOM } from "../../solve/solve-day.js";
import { isLockedItem, type PricedPlan, pricedPlanOf } from "../priced-plan.js";
import { stopsOfVisits, withoutItems } from "../routes.js";
import { orderChanges } from "./changes.js";
import { headwaysAt } from "./cut-off.js";
import { inItems, joinedRoute, type Present } from "./present.js";
import type { Searched } from "./search-from.js";

/** A planner takes in so many moved orders at a glance. Beyond that it is another plan, and each move is dearer. */
export const FEW_MOVES = 4;
export const DEARER_WHEN_MANY = 5;

/** The plan as it was; the searched one, with the old times on routes whose work is the same; and that with new times. */
export function candidatesOf(
  before: PricedPlan,
  { frame, headways, reasons }: Present,
  { routes }: Searched,
  now: number,
): PricedPlan[] {
  const { vehicles, network, orders } = frame.instance;
  const items = new Map(frame.state.openItems.map((item) => [item.id, item]));
  const kept = vehicles.map((vehicle, index) => {
    const { made, heading } = headways[index];
    const begun = stopsOfVisits(network, vehicle, heading ? [...made, heading] : made).length;
    return inItems(withoutWayHome(vehicle, stopsOfVisits(network, vehicle, before.visits[index]), begun), items, begun);
  });
  const taken = new Set([...routes.values()].flatMap((route) => route.flatMap(takenOnAt).map(({ id }) => id)));
  const searched = vehicles.map((vehicle, index) => {
    const future = routes.get(vehicle.id);
    const { made, heading } = headways[index];
    if (future)
      return inItems(joinedRoute(network, vehicle, headways[index], future, frame.state.now < now ? now : 0), items);
    const loaded = new Set(made.flatMap(({ load }) => load.map(({ id }) => id)));
    const begun = stopsOfVisits(network, vehicle, heading ? [...made, heading] : made).length;
    const isReleased = (item: Item): boolean =>
      !loaded.has(item.id) && (taken.has(item.id) || (frame.goals.hard && !isLockedItem(before, item)));
    return withoutItems(kept[index], isReleased, begun);
  });
  const isSame = searched.map((route, index) => workIn(route) === workIn(kept[index]));
  const isHeld = kept.map((route) => route.some((stop) => takenOnAt(stop).some((item) => isLockedItem(before, item))));
  const steady = searched.map((route, index) => (isSame[index] ? kept[index] : route));
  const retimed = searched.map((route, index) => (isSame[index] && isHeld[index] ? kept[index] : route));

  const allOffers = { locks: before.locks, handedOver: new Set(orders.map(({ id }) => id)) };
  const reasonFor = ({ id }: Order): string => reasons.get(id) ?? NO_ROOM;
  return [
    pricedPlanOf(frame, kept, before, reasonFor),
    ...[steady, retimed].map((plan) => pricedPlanOf(frame, plan, allOffers, reasonFor)),
  ];
}

/** The simulator adds it again, at once after whatever is then the last stop. */
function withoutWayHome({ endFactoryId }: Vehicle, stops: readonly Stop[], begun: number): readonly Stop[] {
  const last = stops.at(-1);
  return last && stops.length > begun && handlesNothing(last) && last.factory === endFactoryId
    ? stops.slice(0, -1)
    : stops;
}

function workIn(route: readonly Stop[]): string {
  const ids = (items: readonly Item[]): string =>
    items
      .map(({ id }) => id)
      .sort()
      .join();
  return JSON.stringify(
    route.flatMap((stop) => (handlesNothing(stop) ? [] : [stop.factory, ids(stop.unload), ids(stop.load)])),
  );
}

/**
 * Of those that keep what has happened: fewest breaches, then fewest orders left out, and then the least cost with
 * `changePrice` for each order that moves. Of equals, the first.
 */
export function bestOf(
  candidates: readonly PricedPlan[],
  before: PricedPlan,
  now: number,
  changePrice: number,
  travelMargin = 0,
): PricedPlan {
  const pastOf = (priced: PricedPlan): string =>
    headwaysAt(priced, now)
      .map(({ made }) => made.flatMap((visit) => (handlesNothing(visit) ? [] : visit.startsAt)))
      .join(";");
  const past = pastOf(before);
  const ranked = candidates.map((priced) => {
    const moves = movesIn(before, priced);
    const moved = moves * (moves > FEW_MOVES ? DEARER_WHEN_MANY : 1);
    const { unassigned } = priced.totals;
    const score = scoreWithMargin(priced, travelMargin);
    return {
      priced,
      rank: [
        Number(pastOf(priced) !== past),
        priced.breaches.length,
        unassigned.length,
        score * (1 + candidates.indexOf(priced) * ROUNDING) + moved * changePrice,
      ],
    };
  });
  return ranked.sort(
    (a, b) => a.rank.map((figure, place) => figure - b.rank[place]).find((difference) => difference !== 0) ?? 0,
  )[0].priced;
}

function scoreWithMargin({ frame: { instance, state }, plan, totals }: PricedPlan, margin: number): number {
  if (margin === 0) return totals.score;
  const visits = scheduleLastPlan({ ...state, network: slowedBy(state.network, margin) }, plan);
  return totalsOf(instance, state.rules, visits).score;
}

export function movesIn(before: PricedPlan, after: PricedPlan): number {
  return orderChanges(before, after, new Map()).filter(({ change }) => change === "moved").length;
}
