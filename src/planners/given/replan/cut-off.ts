// A plan at a moment of its day: what has happened, and the rest as a snapshot for the live dispatcher.

import type { OptionalDue } from "../../../formats/json/instance-data.js";
import { dataOf } from "../../../formats/json/record-data.js";
import type { Driver } from "../../../model/driver.js";
import { finalBreakdowns } from "../../../model/events.js";
import { UNLIMITED_PORTS } from "../../../model/factory.js";
import { travelSeconds } from "../../../model/instance.js";
import { aboardAfter, type Item, itemCount } from "../../../model/items.js";
import type { Order } from "../../../model/order.js";
import { isService, setOutFor, type Visit } from "../../../model/state.js";
import { Log } from "../../../simulate/limits.js";
import { holdsUp, standsUntil } from "../../../simulate/setbacks.js";
import type { PlanSnapshot, PlanVehicle } from "../../live/plan-data.js";
import type { Frame } from "../frame.js";
import type { PricedPlan } from "../priced-plan.js";
import { departuresOf } from "../routes.js";

/** How far one vehicle has come. */
export interface Headway {
  /** The visits whose queue it has joined. */
  readonly made: readonly Visit[];
  /** Present if it has set out for the next. */
  readonly heading?: Visit;
}

export function headwaysAt({ frame: { instance }, visits }: PricedPlan, now: number): Headway[] {
  return visits.map((route, index) => {
    const made = route.filter(({ arrivesAt, queuesAt = arrivesAt }) => queuesAt < now);
    const next = departuresOf(instance.network, instance.vehicles[index], route).at(made.length);
    const heading = route[made.length];
    return next && next.at < now && next.from !== heading.factory ? { made, heading } : { made };
  });
}

/** It lists only the `orders`, as far as they are not delivered. */
export function snapshotAt(
  priced: PricedPlan,
  headways: readonly Headway[],
  now: number,
  orders: readonly Order[],
): OptionalDue<PlanSnapshot> {
  const { instance, items } = priced.frame;
  const { factories } = instance.network;
  const made = headways.flatMap((headway, vehicle) => headway.made.map((visit) => ({ visit, vehicle })));
  const delivered = new Set(made.flatMap(({ visit }) => visit.unload));
  // Cargo that was fetched from a broken vehicle is with the one that loaded it last.
  const loaders = new Map(
    made
      .sort((a, b) => a.visit.startsAt - b.visit.startsAt)
      .flatMap(({ visit, vehicle }) => visit.load.map((item) => [item, vehicle])),
  );
  const vehicles = headways.map((headway, index) => {
    const carrying = headway.made.reduce<Item[]>(aboardAfter, []).filter((item) => loaders.get(item) === index);
    return { ...liveVehicle(priced.frame, index, headway, now), carrying: carrying.map(({ id }) => id) };
  });
  const open = orders.flatMap((order) => {
    const done = items.get(order)?.flatMap((item) => (delivered.has(item) ? item.id : [])) ?? [];
    if (done.length === itemCount(order)) return [];
    // A plan has no way to hand over what it has loaded, not even from a broken vehicle.
    const isLoaded = items.get(order)?.some((item) => loaders.has(item));
    const data = dataOf("orders", isLoaded ? { ...order, haulierPrice: undefined } : order, factories);
    return { ...data, createdAt: Math.min(now, order.createdAt), delivered: done };
  });
  // A snapshot knows only closures that have begun, so a later one counts from now on.
  const portsOutOfUse = (instance.events ?? []).flatMap(
    ({ kind, factoryId: factory = "", ports = Infinity, until = now }) => {
      const all = factories.find(({ id }) => id === factory)?.ports ?? 0;
      return kind === "closed" && all !== UNLIMITED_PORTS ? { factory, ports: Math.min(all, ports), until } : [];
    },
  );
  return { now, vehicles, orders: open, portsOutOfUse };
}

function liveVehicle(
  { instance, state }: Frame,
  index: number,
  { made, heading }: Headway,
  now: number,
): Omit<PlanVehicle, "carrying"> {
  const vehicle = instance.vehicles[index];
  const { factories } = instance.network;
  const { startFactory: _start, ...data } = dataOf("vehicles", vehicle, factories);
  const { factory = vehicle.startFactory, arrivesAt: arrivedAt, leavesAt = state.now } = made.at(-1) ?? {};
  const events = instance.events?.filter(({ vehicleId }) => vehicleId === vehicle.id) ?? [];
  const at = factories[factory].id;
  const brokenAt = finalBreakdowns(events).get(vehicle.id)?.factoryId;
  if (brokenAt !== undefined) return { ...data, at, destination: null, brokenAt };

  const log = new Log(state, state.vehicles[index]).follow(made);
  if (heading) log.drive(drivenUntil(heading, now, travelSeconds(instance.network, factory, heading.factory)));
  const loaded = [...log.loadedAt].reverse().map(([{ order }, time]) => ({ orderId: order.id, at: time }));
  const past = {
    ...data,
    workedAt: made.findLast(isService)?.startsAt,
    usedToday: log.logbook.usedAt(now),
    loaded,
    ...clocksOf(log.driver, now),
  };
  // A delay on the road or at a door is in the visits already.
  const standstills = events.filter(
    (event) =>
      holdsUp(event) && (heading ? event.at >= heading.arrivesAt : event.at >= leavesAt || event.until !== undefined),
  );
  const outOfUseUntil = Math.max(now, ...standstills.map((event) => standsUntil(vehicle, event)));
  if (!heading) return { ...past, at, arrivedAt, leavesAt, destination: null, outOfUseUntil };
  const destination = { factory: factories[heading.factory].id, arrivesAt: heading.arrivesAt, pauses: heading.pauses };
  return { ...past, at: null, destination, outOfUseUntil };
}

/** The part of the leg that the vehicle has behind it. */
function drivenUntil(visit: Visit, now: number, usualSeconds: number): Visit {
  const { pauses = [] } = visit;
  const arrivesAt = Math.min(visit.arrivesAt, now, pauses.find(({ endsAt }) => endsAt > now)?.startsAt ?? now);
  const had = pauses.filter(({ endsAt }) => endsAt <= now);
  const drivingSeconds = had.reduce(
    (left, { startsAt, endsAt }) => left - endsAt + startsAt,
    arrivesAt - setOutFor(visit, usualSeconds),
  );
  return { ...visit, arrivesAt, pauses: had, drivingSeconds };
}

function clocksOf(driver: Driver | undefined, now: number): Partial<PlanVehicle> {
  if (!driver) return {};
  const { sinceBreak, sinceRest, standsSince, window, rules } = driver;
  const clocks = { drivenSinceBreakSeconds: sinceBreak, drivenSinceRestSeconds: sinceRest, standsSince };
  // A window that has opened and is not passed is still owed its break.
  return window[0] < now ? { ...clocks, breakEndedAt: window[0] + rules.breakSeconds - 1 } : clocks;
}
