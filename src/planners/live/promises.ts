// What a plan's visits promise for each order, and how that differs from the last answer.
import type { Item } from "../../model/items.js";
import type { State, Visit } from "../../model/state.js";
import type { Declared } from "../../settings/declared.js";
import { lateSeconds, orderOutcomes } from "../../simulate/outcomes.js";
import type { Past, RememberedOrder } from "./dispatcher-memory.js";
import type { Change, OrderPromise, PromiseTerms } from "./plan-data.js";

export type Visits = readonly (readonly Visit[])[];

interface Tally {
  readonly vehicleIds: Set<string>;
  pickupAt: number | null;
  /** What is aboard has been loaded by then. */
  loadedBy: number;
  isFirm: boolean;
  hasMoved: boolean;
}

interface Delivery {
  readonly at: number;
  readonly dueAt: number;
  readonly lateSeconds: number;
}

/** By order id. An order whose items wait in two places is two orders to the state. */
export function deliveriesOf(state: State, visits: Visits): Map<string, Delivery> {
  const deliveries = new Map<string, Delivery>();
  for (const [order, outcome] of orderOutcomes(state.network.factories, state.rules, withOutages(state, visits))) {
    const other = deliveries.get(order.id);
    deliveries.set(order.id, {
      at: Math.max(outcome.deliveredAt, other?.at ?? 0),
      dueAt: order.dueAt,
      lateSeconds: Math.max(lateSeconds(order, outcome), other?.lateSeconds ?? 0),
    });
  }
  return deliveries;
}

/** A factory with no port in use is as good as closed: a delivery does not count before it reopens. */
export function withOutages({ network, portsOutOfUse = [] }: State, visits: Visits): Visits {
  const portsLeft = network.factories.map(({ ports }) => ports);
  const reopensAt = new Map<number, number>();
  for (const { factory, until } of portsOutOfUse) if (--portsLeft[factory] === 0) reopensAt.set(factory, until);
  if (reopensAt.size === 0) return visits;
  return visits.map((route) =>
    route.map((visit) => ({
      ...visit,
      queuesAt: Math.max(visit.queuesAt ?? visit.arrivesAt, reopensAt.get(visit.factory) ?? 0),
    })),
  );
}

/** By the id of a load's first item: the vehicle that the last plan had for it. */
export function lastCarriers({ policy }: Past): Map<string, string> {
  const carriers = new Map<string, string>();
  for (const { vehicleId, nodes } of policy.routes) for (const [itemId] of nodes) carriers.set(itemId, vehicleId);
  return carriers;
}

interface Promising extends Declared<"live"> {
  /** As the search has timed them, with its `travelMargin`. An earlier promise would seem broken as soon as it was made. */
  readonly cautiousVisits: Visits;
}

/** By order id. `firmItems` are the open ones that drivers have been told to load. */
export function promisesOf(
  state: State,
  visits: Visits,
  firmItems: ReadonlySet<Item>,
  past: Past,
  { promiseSeconds, toleranceSeconds = (promiseSeconds ?? 0) / 2, cautiousVisits }: Promising,
): Map<string, OrderPromise> {
  const tallies = talliesOf(state, visits, firmItems, lastCarriers(past));
  const earlier = new Map(past.orders.map((order) => [order.id, order]));
  const promises = new Map<string, OrderPromise>();
  const deliveries = deliveriesOf(state, visits);
  const cautious = cautiousVisits === visits ? deliveries : deliveriesOf(state, cautiousVisits);
  for (const [id, delivery] of deliveries) {
    const { at: deliveryAt, lateSeconds } = delivery;
    const tally = tallies.get(id) as Tally;
    const { promise: last, flagged: was = last } = earlier.get(id) ?? {};
    const lastPickupAt = last?.pickupAt ?? null;
    const pickupAt = tally.pickupAt ?? (lastPickupAt === null ? null : Math.min(lastPickupAt, tally.loadedBy));
    const plannedAt = Math.max(deliveryAt, cautious.get(id)?.at ?? 0);
    const bound = promiseSeconds !== undefined && {
      promisedBy: promisedByOf(delivery, last, plannedAt + promiseSeconds),
    };
    const terms = { vehicleIds: [...tally.vehicleIds], pickupAt, deliveryAt, ...bound };
    const changed = was ? changesOf(terms, was, tally.hasMoved, toleranceSeconds) : [];
    promises.set(id, { id, ...terms, lateSeconds, firm: tally.isFirm, ...(changed.length > 0 && { changed, was }) });
  }
  return promises;
}

function promisedByOf({ at, dueAt }: Delivery, last: PromiseTerms | undefined, offered: number): number {
  if (last?.promisedBy !== undefined && at <= last.promisedBy) return last.promisedBy;
  return Math.min(offered, at <= dueAt ? dueAt : Infinity);
}

/** What is unflagged is remembered beside what was flagged, so that small changes add up. */
export function withPromise(order: RememberedOrder, now: OrderPromise, last?: RememberedOrder): RememberedOrder {
  const { vehicleIds, pickupAt, deliveryAt, promisedBy, changed } = now;
  const promise = {
    vehicleIds: [...vehicleIds],
    pickupAt,
    deliveryAt,
    ...(promisedBy !== undefined && { promisedBy }),
  };
  const known = changed ? promise : (last?.flagged ?? last?.promise ?? promise);
  if (known.pickupAt === pickupAt && known.deliveryAt === deliveryAt) return { ...order, promise };
  return { ...order, promise, flagged: { ...promise, pickupAt: known.pickupAt, deliveryAt: known.deliveryAt } };
}

function talliesOf(
  { vehicles, now }: State,
  visits: Visits,
  firmItems: ReadonlySet<Item>,
  carriers: ReadonlyMap<string, string>,
): Map<string, Tally> {
  const tallies = new Map<string, Tally>();
  const tallyOf = ({ order: { id } }: Item): Tally => {
    const tally = tallies.get(id) ?? {
      vehicleIds: new Set(),
      pickupAt: null,
      loadedBy: now,
      isFirm: true,
      hasMoved: false,
    };
    tallies.set(id, tally);
    return tally;
  };
  visits.forEach((route, index) => {
    const vehicleId = vehicles[index].vehicle.id;
    for (const { unload, load, startsAt } of route) {
      for (const item of unload) {
        const tally = tallyOf(item);
        tally.vehicleIds.add(vehicleId);
        tally.loadedBy = Math.max(tally.loadedBy, vehicles[index].leavesAt);
        tally.hasMoved ||= (carriers.get(item.id) ?? vehicleId) !== vehicleId;
      }
      for (const item of load) {
        const tally = tallyOf(item);
        tally.pickupAt = Math.max(tally.pickupAt ?? 0, startsAt);
        tally.isFirm &&= firmItems.has(item);
      }
    }
  });
  return tallies;
}

/** A vehicle that has delivered its part of an order drops out of `vehicleIds`, and that is no change. */
function changesOf(terms: PromiseTerms, was: PromiseTerms, hasMoved: boolean, toleranceSeconds: number): Change[] {
  const { vehicleIds, pickupAt, deliveryAt, promisedBy } = terms;
  const differ = (one: number | null, other: number | null): boolean =>
    one === null || other === null ? one !== other : Math.abs(one - other) > toleranceSeconds;
  const changes: Change[] = [];
  if (hasMoved || vehicleIds.some((id) => !was.vehicleIds.includes(id))) changes.push("vehicle");
  if (differ(pickupAt, was.pickupAt)) changes.push("pickup");
  if (differ(deliveryAt, was.deliveryAt)) changes.push(deliveryAt > was.deliveryAt ? "later" : "earlier");
  if (promisedBy !== undefined && promisedBy !== (was.promisedBy ?? promisedBy)) changes.push("promise");
  return changes;
}
