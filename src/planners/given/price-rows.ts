// From a plan's rows to its stops, times and price.

import type { Epoch } from "../../compile/epoch.js";
import type { Engine } from "../../engine/engine.js";
import { InputError } from "../../model/errors.js";
import { type EventRow, isFinalBreakdown } from "../../model/events.js";
import { NO_ROUTE, travelSeconds } from "../../model/instance.js";
import type { PlanRow } from "../../model/plan-rows.js";
import type { Plan, State } from "../../model/state.js";
import { entriesOf } from "./entries.js";
import { resolveEvents } from "./events.js";
import { type Frame, withEvents } from "./frame.js";
import { type Allotment, allot, type Lot } from "./lots.js";
import { poseLots } from "./pose.js";
import { LEFT_OUT, lockOf, type PricedPlan, pricedPlanOf } from "./priced-plan.js";
import { withoutItems } from "./routes.js";
import { type Step, stepsOf } from "./steps.js";
import { withSupplied } from "./supply.js";
import { timedStops } from "./timing.js";

export interface Circumstances {
  readonly events?: readonly EventRow[];
  /** A vehicle sets out no sooner, unless its rows state an earlier time. An event without a time happens then. */
  readonly start?: number;
  /** The plan was made for the whole day, so a vehicle may have set out before the start although no row says so. */
  readonly isUnderWay?: boolean;
}

export interface LaidOut extends Allotment {
  readonly epoch: Epoch;
  /** By vehicle, with all that was supplied. */
  readonly routes: readonly (readonly Step[])[];
}

/** Leaves the problem loaded, with every route empty. `spare` lots are part of it, but of no route. */
export function layOutRows(
  engine: Engine,
  frame: Frame,
  rows: readonly PlanRow[],
  { events = [], start }: Circumstances,
  spare: readonly Lot[] = [],
): LaidOut {
  const { vehicles } = frame.instance;
  const entries = entriesOf(frame.instance, rows);
  const breakdowns = events.filter(isFinalBreakdown).sort((a, b) => (a.at ?? Infinity) - (b.at ?? Infinity) || 0);
  const lost = new Set(breakdowns.map(({ vehicleId }) => vehicles.findIndex(({ id }) => id === vehicleId)));
  const allotment = allot(frame, entries, [...lost]);
  const lots = [...allotment.lots, ...spare];
  const stated = stepsOf(vehicles, entries, lots);
  const epoch = poseLots(engine, frame, lots, stated, start);
  const routes = withSupplied(engine, epoch, lots, stated, start);
  return { ...allotment, lots, epoch, routes };
}

/** Throws `InputError` for rows or events that do not fit the day. The frame's own events are replaced. */
export function priceRows(
  engine: Engine,
  given: Frame,
  rows: readonly PlanRow[],
  { events = [], start, isUnderWay }: Circumstances = {},
): PricedPlan {
  const { lots, epoch, routes, ...allotment } = layOutRows(engine, given, rows, { events, start });
  const plan = routes.map((steps, vehicle) => {
    const waits =
      start !== undefined &&
      start > given.state.now &&
      !isUnderWay &&
      !steps.some(({ setsOutAt = start }) => setsOutAt < start);
    const stops = timedStops(engine, epoch, vehicle, steps, waits ? start : undefined);
    const { id, endFactoryId } = given.instance.vehicles[vehicle];
    if (!events.some((event) => isFinalBreakdown(event) && event.vehicleId === id)) return stops;
    const kept = new Set(lots.flatMap((lot) => (lot.staysAboard && lot.vehicle === vehicle ? lot.items : [])));
    // A route that states every time was written after the breakdown, and ends where that came.
    const isWhole = kept.size === 0 && steps.some(({ setsOutAt }) => setsOutAt === undefined);
    const at = stops.at(-1)?.factory ?? given.instance.vehicles[vehicle].startFactory;
    if (isWhole && at !== (endFactoryId ?? at)) stops.push({ factory: endFactoryId as number, unload: [], load: [] });
    return withoutItems(stops, (item, side) => side === "unload" && kept.has(item));
  });
  expectWays(given.state, plan);
  const frame = withEvents(given, resolveEvents(given, plan, events, start));
  const wishes = { handedOver: new Set([...allotment.handedOver].map(({ id }) => id)), locks: locksOf(lots, rows) };
  const planned = new Set(lots.map(({ order }) => order));
  const priced = pricedPlanOf(frame, plan, wishes, (order) =>
    planned.has(order) ? "its vehicle breaks down before it is loaded" : LEFT_OUT,
  );
  return { ...priced, breaches: [...allotment.breaches, ...priced.breaches] };
}

function locksOf(lots: readonly Lot[], rows: readonly PlanRow[]): Set<string> {
  const locks = new Set<string>();
  for (const { items, load, unload } of lots) {
    for (const { id } of load?.row.locked ? items : []) locks.add(lockOf("load", id));
    for (const { id } of unload?.row.locked ? items : []) locks.add(lockOf("unload", id));
  }
  for (const { action, locked, orderId = "" } of rows)
    if (locked && action === "hand_over") locks.add(lockOf(action, orderId));
  return locks;
}

/** Only a call can lead to a site that lacks its routes, and such a plan has no times. */
function expectWays(state: State, plan: Plan): void {
  const { factories } = state.network;
  plan.forEach((route, index) => {
    const { id, startFactory, endFactoryId } = state.vehicles[index].vehicle;
    const path = [
      startFactory,
      ...route.map(({ factory }) => factory),
      ...(endFactoryId === undefined ? [] : [endFactoryId]),
    ];
    const gap = path.findIndex(
      (to, place) => place > 0 && travelSeconds(state.network, path[place - 1], to) === NO_ROUTE,
    );
    if (gap > 0)
      throw new InputError(
        `the plan has vehicle ${id} drive from ${factories[path[gap - 1]].id} to ${factories[path[gap]].id}, and no route leads there`,
      );
  });
}
