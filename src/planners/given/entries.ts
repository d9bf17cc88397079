// A plan's rows, matched with the day's records and put in the order of each vehicle's route.

import { NONE } from "../../engine/problem.js";
import { InputError } from "../../model/errors.js";
import type { Instance } from "../../model/instance.js";
import { isDeliveryJob, isPickupJob, type Order } from "../../model/order.js";
import type { PlanRow } from "../../model/plan-rows.js";
import { idFinder } from "./frame.js";

export interface Entry {
  readonly row: PlanRow;
  readonly source: string;
  readonly vehicle: number;
  /** A call has no order. */
  readonly order?: Order;
  readonly isLoad: boolean;
  /** The row's own, if it names one. */
  readonly namedFactory?: number;
  /** Entries of one stop share a number, and so do those of one trip. One that is to be put in has no stop. */
  stop?: number;
  trip: number;
}

export interface Entries {
  /** By vehicle. */
  readonly routes: readonly (readonly Entry[])[];
  readonly handOvers: readonly Entry[];
}

/** Throws `InputError` for an id that the day lacks, or a row that says too little. */
export function entriesOf({ orders, vehicles, network }: Instance, rows: readonly PlanRow[]): Entries {
  const findOrder = idFinder("order", orders);
  const findVehicle = idFinder("vehicle", vehicles);
  const findFactory = idFinder("site", network.factories);
  const routes = vehicles.map((): Entry[] => []);
  const handOvers: Entry[] = [];
  rows.forEach((row, index) => {
    const { vehicleId, orderId, factoryId, action, source = `plan[${index}]` } = row;
    const order = orderId === undefined ? undefined : orders[findOrder(orderId, source)];
    const namedFactory = factoryId === undefined ? undefined : findFactory(factoryId, source);
    if (!order && (action || namedFactory === undefined))
      throw new InputError(`${source}: the order is empty; expected an order's id`);
    const entry = {
      row,
      source,
      order,
      namedFactory,
      isLoad: order !== undefined && isLoad(row, order, namedFactory, source),
      trip: 0,
    };
    if (action === "hand_over") handOvers.push({ ...entry, vehicle: NONE });
    else if (vehicleId !== undefined) {
      const vehicle = findVehicle(vehicleId, source);
      routes[vehicle].push({ ...entry, vehicle });
    }
  });
  const isNumbered = rows.some(({ stop }) => stop !== undefined);
  return { routes: routes.map((entries) => inSequence(entries, isNumbered)), handOvers };
}

function isLoad({ action }: PlanRow, order: Order, factory: number | undefined, source: string): boolean {
  if ((action === "load" && isDeliveryJob(order)) || (action === "unload" && isPickupJob(order)))
    throw new InputError(
      `${source}: the action is "${action}"; expected the other, as order ${order.id} has one end only`,
    );
  if (action) return action === "load";
  return isPickupJob(order) || (factory === order.pickup && factory !== order.delivery);
}

/** Where the row is served. A row that names another site than its order's is a breach, which `lots.ts` finds. */
export function factoryOfEntry({ order, isLoad, namedFactory = NONE }: Entry): number {
  if (!order) return namedFactory;
  return isLoad ? order.pickup : order.delivery;
}

/** Loads that are to be put in come first, and such deliveries last. */
function inSequence(entries: readonly Entry[], isNumbered: boolean): Entry[] {
  const loose = entries.filter(({ row }) => isNumbered && row.stop === undefined);
  const placed = entries.filter(({ row }) => !isNumbered || row.stop !== undefined);
  const restarts = restartsOf(placed);
  const keyOf = (entry: Entry): number[] => {
    const { day = 0, trip = restarts.get(entry) ?? 0, stop = 0 } = entry.row;
    return [day, trip, stop];
  };
  const compare = (a: Entry, b: Entry, length = 3): number => {
    const [ours, theirs] = [keyOf(a), keyOf(b)];
    return (
      ours
        .slice(0, length)
        .map((part, place) => part - theirs[place])
        .find((difference) => difference !== 0) ?? 0
    );
  };
  const groups: Entry[][] = [];
  let trip = 0;
  for (const entry of placed.sort(compare)) {
    const group = groups.at(-1);
    if (group && compare(group[0], entry, 2) !== 0) trip++;
    entry.trip = trip;
    if (group && (isNumbered ? compare(group[0], entry) === 0 : sharesStop(group[group.length - 1], entry)))
      group.push(entry);
    else groups.push([entry]);
  }
  const stops = groups.flatMap(stopsAmong);
  for (const [number, stop] of stops.entries()) for (const entry of stop) entry.stop = number;
  return [
    ...loose.filter(({ isLoad }) => isLoad),
    ...stops.flat(),
    ...loose.filter(({ isLoad, order }) => order && !isLoad),
  ];
}

function sharesStop(last: Entry, entry: Entry): boolean {
  return last.trip === entry.trip && siteOf(last) === siteOf(entry) && (entry.isLoad || !last.isLoad);
}

function siteOf(entry: Entry): number {
  return entry.isLoad ? (entry.namedFactory ?? factoryOfEntry(entry)) : factoryOfEntry(entry);
}

/** A planner's own list may count from 1 again for each tour. */
function restartsOf(entries: readonly Entry[]): Map<Entry, number> {
  const restarts = new Map<Entry, number>();
  if (entries.some(({ row }) => row.action || row.day !== undefined)) return restarts;
  let count = 0;
  entries.forEach((entry, index) => {
    const last = entries[index - 1];
    if (
      last &&
      entry.row.stop === 1 &&
      entries[0].row.stop === 1 &&
      (last.row.stop !== 1 || siteOf(last) !== siteOf(entry))
    )
      count++;
    restarts.set(entry, count);
  });
  return restarts;
}

/** Rows that were moved may bring one number to several sites. Those where something is loaded then come first. */
function stopsAmong(group: readonly Entry[]): Entry[][] {
  const bySite = new Map<number, Entry[]>();
  for (const entry of group) if (!bySite.get(siteOf(entry))?.push(entry)) bySite.set(siteOf(entry), [entry]);
  const loads = (stop: readonly Entry[]): number => Number(stop.some(({ isLoad }) => isLoad));
  return [...bySite.values()]
    .sort((a, b) => loads(b) - loads(a))
    .flatMap((stop) => {
      const work = stop.filter(({ order }) => order);
      if (work.length === 0) return [stop.slice(0, 1)];
      // An order that goes from a site to itself is unloaded at a stop of its own.
      const isRound = (entry: Entry): boolean =>
        !entry.isLoad &&
        entry.order?.pickup === entry.order?.delivery &&
        work.some(
          ({ order, isLoad, row }) =>
            isLoad &&
            order === entry.order &&
            String(row.items) === String(entry.row.items) &&
            typeof row.items !== "number",
        );
      const first = work.filter((entry) => !isRound(entry)).sort((a, b) => Number(a.isLoad) - Number(b.isLoad));
      return [first, work.filter(isRound)].filter((entries) => entries.length > 0);
    });
}
