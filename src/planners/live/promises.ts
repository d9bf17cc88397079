// What a plan's visits promise for each order, and how that differs from the last answer.
import type { Item } from "../../model/items.js";
import type { State, Visit } from "../../model/state.js";
import { lateSeconds, orderOutcomes } from "../../simulate/outcomes.js";
import type { Past } from "./dispatcher-memory.js";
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

/** By order id. An order whose items wait in two places is two orders to the state. */
export function deliveriesOf(state: State, visits: Visits): Map<string, { at: number; lateSeconds: number }> {
  const deliveries = new Map<string, { at: number; lateSeconds: number }>();
  for (const [order, outcome] of orderOutcomes(state.network.factories, state.rules, withOutages(state, visits))) {
    const other = deliveries.get(order.id);
    deliveries.set(order.id, {
      at: Math.max(outcome.deliveredAt, other?.at ?? 0),
      lateSeconds: Math.max(lateSeconds(order, outcome), other?.lateSeconds ?? 0),
    });
  }
  return deliveries;
}

/** A factory with no port in use is as good as closed: a delivery does not count before it reopens. */
function withOutages({ network, portsOutOfUse = [] }: State, visits: Visits): Visits {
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

/** By order id. `firmItems` are the open ones that drivers have been told to load. */
export function promisesOf(
  state: State,
  visits: Visits,
  firmItems: ReadonlySet<Item>,
  past: Past,
): Map<string, OrderPromise> {
  const tallies = talliesOf(state, visits, firmItems, lastCarriers(past));
  const earlier = new Map(past.orders.map(({ id, promise }) => [id, promise]));
  const promises = new Map<string, OrderPromise>();
  for (const [id, { at: deliveryAt, lateSeconds }] of deliveriesOf(state, visits)) {
    const tally = tallies.get(id) as Tally;
    const was = earlier.get(id);
    const lastPickupAt = was?.pickupAt ?? null;
    const pickupAt = tally.pickupAt ?? (lastPickupAt === null ? null : Math.min(lastPickupAt, tally.loadedBy));
    const terms = { vehicleIds: [...tally.vehicleIds], pickupAt, deliveryAt };
    const changed = was ? changesOf(terms, was, tally.hasMoved) : [];
    promises.set(id, { id, ...terms, lateSeconds, firm: tally.isFirm, ...(changed.length > 0 && { changed, was }) });
  }
  return promises;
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
function changesOf({ vehicleIds, pickupAt, deliveryAt }: PromiseTerms, was: PromiseTerms, hasMoved: boolean): Change[] {
  const changes: Change[] = [];
  if (hasMoved || vehicleIds.some((id) => !was.vehicleIds.includes(id))) changes.push("vehicle");
  if (pickupAt !== was.pickupAt) changes.push("pickup");
  if (deliveryAt !== was.deliveryAt) changes.push(deliveryAt > was.deliveryAt ? "later" : "earlier");
  return changes;
}
