import type { Order } from "../../../model/instance.js";
import { sumOf } from "./numbers.js";
import { type Route, type RouteStop, secondsOf } from "./routes.js";

export const DELAYS = ["waiting", "queuing", "handling", "driving"] as const;
export type Delay = (typeof DELAYS)[number];

/** An order's journey is that of the item which arrived last, since that item decides its lateness. */
export interface LateOrder {
  readonly order: Order;
  readonly lateSeconds: number;
  readonly pickup: RouteStop;
  readonly delivery: RouteStop;
  /** The pickup and each stop that the item sat through. Arrival delivers, so the delivery is not among them. */
  readonly stopsOnTheWay: Route;
  /** These add up to the time from creation to delivery. The rules let no vehicle park with a load. */
  readonly seconds: Readonly<Record<Delay, number>>;
}

/** The latest first. */
export function lateOrdersOf(routes: readonly Route[]): LateOrder[] {
  const journeys = new Map<Order, Pick<LateOrder, "pickup" | "delivery">>();
  for (const route of routes) {
    // Where each item of the stack was loaded.
    const pickups: RouteStop[] = [];
    for (const stop of route) {
      for (const { order } of stop.unload) {
        const pickup = pickups.pop() ?? stop;
        const latest = journeys.get(order)?.delivery.arrivesAt ?? order.dueAt;
        if (stop.arrivesAt > latest) journeys.set(order, { pickup, delivery: stop });
      }
      for (const _item of stop.load) pickups.push(stop);
    }
  }
  return [...journeys]
    .map(([order, { pickup, delivery }]) => splitJourney(order, routes[pickup.vehicle], pickup, delivery))
    .sort((a, b) => b.lateSeconds - a.lateSeconds);
}

function splitJourney(order: Order, route: Route, pickup: RouteStop, delivery: RouteStop): LateOrder {
  const stopsOnTheWay = route.slice(pickup.place, delivery.place);
  const queuing = sumOf(stopsOnTheWay, (stop) => secondsOf(stop.phases.queuing));
  const handling = sumOf(stopsOnTheWay, (stop) => stop.leavesAt - stop.startsAt);
  const driving = sumOf(stopsOnTheWay, (stop) => secondsOf(route[stop.place + 1].phases.driving));
  const waiting = pickup.arrivesAt - order.createdAt;
  const lateSeconds = delivery.arrivesAt - order.dueAt;
  return { order, lateSeconds, pickup, delivery, stopsOnTheWay, seconds: { waiting, queuing, handling, driving } };
}
