// Divides the vehicles' costs among the orders that they carry.
import { type Item, orderQuarters, PALLET, startLoadOf } from "../../model/items.js";
import type { Order } from "../../model/order.js";
import type { DrivenVisit } from "../breaks.js";
import { type CostedDay, sumOf } from "./vehicle-costs.js";

export interface Measure {
  /** To follow "in proportion to their". */
  readonly words: string;
  readonly of: (order: Order) => number;
}

const palletsOf = (order: Order): number => orderQuarters(order) / PALLET;

/** The first that every order has. */
export function measureFor(orders: readonly Order[]): Measure {
  if (orders.every(palletsOf)) return { words: "pallets", of: palletsOf };
  if (orders.every(({ weightKg }) => weightKg)) return { words: "weight", of: ({ weightKg = 0 }) => weightKg };
  return { words: "pallets (one for an order that has none)", of: (order) => palletsOf(order) || 1 };
}

export function describeSharing({ words }: Measure): string {
  return `A vehicle's cost for a day is divided among the orders that it carries that day, in proportion to their ${words} times the kilometres that they ride.`;
}

type Shares = Map<Order | null, number>;

function add(shares: Shares, order: Order | null, amount: number): void {
  shares.set(order, (shares.get(order) ?? 0) + amount);
}

/** Null stands for the vehicles that drive and never carry an order. */
export function orderShares(
  days: readonly CostedDay[],
  routes: readonly (readonly DrivenVisit[])[],
  measure: Measure,
): Shares {
  const costs: Shares = new Map();
  let aboard = new Map<Order, number>();
  let [weights, unpaid]: [Shares, number] = [new Map(), 0];
  // One that is loaded and unloaded at one site has a cost too, if only of 0.
  for (const { unload, load } of routes.flat()) for (const { order } of [...unload, ...load]) costs.set(order, 0);
  for (const [index, day] of days.entries()) {
    const route = routes[day.vehicle];
    if (day.vehicle !== days[index - 1]?.vehicle) {
      [aboard, weights] = [new Map(), new Map([[null, 1]])];
      move(aboard, startLoadOf(route), 1);
    }
    const own = weightsOn(day, route, aboard, measure);
    unpaid += day.distance + day.fixed + day.hourly;
    // A day without goods is paid by the vehicle's next day with some, or else by its last.
    if (own.size > 0) weights = own;
    else if (day.vehicle === days[index + 1]?.vehicle) continue;
    const total = sumOf([...weights.values()], (weight) => weight);
    for (const [order, weight] of weights) add(costs, order, (unpaid * weight) / total);
    unpaid = 0;
  }
  return costs;
}

/** Where nothing rides, what is handled counts. `aboard` is brought to the end of the day. */
function weightsOn(
  { stages }: CostedDay,
  route: readonly DrivenVisit[],
  aboard: Map<Order, number>,
  measure: Measure,
): Shares {
  const sizeOf = (order: Order, units: number): number => (measure.of(order) * units) / (orderQuarters(order) || 1);
  const [ridden, handled]: Shares[] = [new Map(), new Map()];
  for (const { stop, metres, hasStop } of stages) {
    if (metres > 0) for (const [order, units] of aboard) add(ridden, order, sizeOf(order, units) * metres);
    if (!hasStop) continue;
    const { unload, load } = route[stop];
    move(aboard, unload, -1);
    move(aboard, load, 1);
    for (const item of [...unload, ...load]) add(handled, item.order, sizeOf(item.order, unitsOf(item)));
  }
  return ridden.size > 0 ? ridden : handled;
}

/** Whole numbers, so that an order that has left the vehicle leaves no remainder. */
function unitsOf({ quarters }: Item): number {
  return quarters || 1;
}

function move(aboard: Map<Order, number>, items: readonly Item[], sign: 1 | -1): void {
  for (const item of items) {
    const units = (aboard.get(item.order) ?? 0) + sign * unitsOf(item);
    if (units > 0) aboard.set(item.order, units);
    else aboard.delete(item.order);
  }
}
