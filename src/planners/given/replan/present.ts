// What is still to plan at a moment of the day, and how that is joined to what has happened.

import { InputError } from "../../../model/errors.js";
import { reasonToSolve } from "../../../model/foresight.js";
import type { Network } from "../../../model/instance.js";
import { type Item, itemCount } from "../../../model/items.js";
import { NO_DEADLINE, type Order } from "../../../model/order.js";
import { handlesNothing, mayStartAt, type State, type Stop } from "../../../model/state.js";
import type { Vehicle } from "../../../model/vehicle.js";
import { World } from "../../../simulate/world.js";
import { NO_PAST, type RememberedOrder } from "../../live/dispatcher-memory.js";
import { realityOf } from "../../live/reality/reality.js";
import { type Frame, frameOf } from "../frame.js";
import type { PricedPlan } from "../priced-plan.js";
import { stopsOfVisits, withoutItems } from "../routes.js";
import { parkingAt } from "../timing.js";
import { type Headway, headwaysAt, snapshotAt } from "./cut-off.js";
import { withVehicles } from "./search-from.js";

export interface Present {
  readonly state: State;
  readonly headways: readonly Headway[];
  /** The day of the new plan. An order that is gone is part of it only if it has been loaded. */
  readonly frame: Frame;
  /** By order id, why no vehicle may take it. */
  readonly reasons: ReadonlyMap<string, string>;
  readonly warnings: readonly string[];
}

/** Once anything has happened, the live dispatcher says what state that is. */
export function presentAt(before: PricedPlan, now: number, gone: ReadonlySet<string>): Present {
  const {
    instance,
    state: { rules },
    goals,
  } = before.frame;
  const headways = headwaysAt(before, now);
  const listed = instance.orders.filter(({ id }) => !gone.has(id));
  if (!instance.events && headways.every(({ made, heading }) => made.length === 0 && !heading)) {
    const frame = frameOf({ ...instance, orders: listed, ...(now > 0 && { startsAt: now }) }, rules, goals);
    const { state, unassigned } = new World(frame.instance, rules, true);
    return {
      state,
      headways,
      frame,
      reasons: new Map([...unassigned].map(([{ id }, reason]) => [id, reason])),
      warnings: [],
    };
  }
  const reason = reasonToSolve(instance);
  if (reason)
    throw new InputError(
      `a day cannot be planned anew once it has begun if ${reason.replace(/[;,] (jobs|which only).*/, "")}`,
    );

  const loaded = new Map<Order, number>();
  for (const { unload, load } of headways.flatMap(({ made }) => made)) {
    for (const { order } of load) loaded.set(order, (loaded.get(order) ?? 0) + 1);
    for (const { order } of unload) loaded.set(order, -Infinity);
  }
  const begun = instance.orders.filter((order) => gone.has(order.id) && loaded.has(order));
  // One that is partly delivered, or partly loaded, is finished as it was planned.
  const cancelled = new Set(begun.filter((order) => loaded.get(order) === itemCount(order)));
  const snapshot = snapshotAt(before, headways, now, [...listed, ...begun.filter((order) => !cancelled.has(order))]);
  const remembered = [...cancelled].map(
    ({ id, pickup, pallets, smallPallets, boxes }): RememberedOrder => ({
      id,
      digest: 0,
      pickup: instance.network.factories[pickup].id,
      counts: [pallets, smallPallets, boxes],
    }),
  );
  const { state, findings } = realityOf(snapshot, { ...NO_PAST, orders: remembered }, instance.network, rules);

  const setDownAt = new Map(
    state.vehicles.flatMap(({ carrying }) => carrying.map(({ id, order }) => [id, order.delivery])),
  );
  const standIns = begun.map((order) => {
    if (!cancelled.has(order)) return order;
    const { deliveryWindows: _windows, earliestDeliveryTime: _earliest, maxRideSeconds: _ride, ...rest } = order;
    return { ...rest, dueAt: NO_DEADLINE, delivery: setDownAt.get(`${order.id}-1`) ?? order.pickup };
  });
  const goneOrders = standIns.length > 0 ? standIns.map(({ id }) => id) : undefined;
  const frame = frameOf({ ...instance, orders: [...listed, ...standIns], goneOrders }, rules, goals);
  return {
    state: withVehicles(state, state.vehicles, instance.vehicles.length),
    headways,
    frame,
    reasons: findings.reasons,
    warnings: findings.warnings,
  };
}

/** The stops, with the items that have their ids. One that is not among them is left out. */
export function inItems(route: readonly Stop[], items: ReadonlyMap<string, Item>, keptStops = 0): Stop[] {
  const own = (given: readonly Item[]): Item[] => given.map(({ id }) => items.get(id) as Item);
  return withoutItems(route, ({ id }) => !items.has(id), keptStops).map((stop) => ({
    ...stop,
    unload: own(stop.unload),
    load: own(stop.load),
  }));
}

/** A vehicle's whole day: what it has begun, and then a route that was planned from `now` on. */
export function joinedRoute(
  network: Network,
  vehicle: Vehicle,
  { made, heading }: Headway,
  future: readonly Stop[],
  now: number,
): Stop[] {
  if (!heading) {
    const { factory = vehicle.startFactory, leavesAt = 0 } = made.at(-1) ?? {};
    const waits = leavesAt < now && (future.length > 0 || factory !== (vehicle.endFactoryId ?? factory));
    return [...stopsOfVisits(network, vehicle, made), ...(waits ? [parkingAt(factory, now)] : []), ...future];
  }
  const past = stopsOfVisits(network, vehicle, [...made, heading]).slice(0, -1);
  const [first = { factory: heading.factory, unload: [], load: [] }, ...rest] = future;
  // It has waited at the gate for other work, so the new work cannot have begun yet.
  const hasWaited =
    heading.arrivesAt < now &&
    !handlesNothing(first) &&
    mayStartAt(network.factories[first.factory], first, heading.arrivesAt) < now;
  // A driver who may stay out decides on a night by the work ahead, and set out for none.
  const keepsCall = vehicle.nightsAway && handlesNothing(heading) && !handlesNothing(first);
  return [...past, ...(hasWaited || keepsCall ? [parkingAt(first.factory, now)] : []), first, ...rest];
}
