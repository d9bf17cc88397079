// Whether any vehicle can serve an order within its limits, on a trip of its own and with a rest before each stop.
import { Fleet } from "../model/fleet.js";
import { nextWorkDayStart } from "../model/hours.js";
import { travelSeconds } from "../model/instance.js";
import { type Item, itemsOf } from "../model/items.js";
import type { Order } from "../model/order.js";
import {
  mayLeaveAt,
  type Plan,
  parkedAt,
  type State,
  type Stop,
  setOutFor,
  type VehicleState,
  type Visit,
} from "../model/state.js";
import { placeOf } from "../model/state-faults.js";
import type { Vehicle } from "../model/vehicle.js";
import { Log } from "./limits.js";
import { scheduleLastPlan } from "./schedule.js";

/** Each round may move the loading into another shift. */
const ROUNDS_OF_LATER_LOADING = 3;

/** A vehicle, and the stops that come before the trip. */
type Start = readonly [status: VehicleState, route: readonly Stop[]];

/** For a day that is about to begin: the reason why an order can never be served, wherever the vehicles may get to. */
export function reachOfFleet(state: State): (order: Order) => string | undefined {
  const kinds = new Map(state.vehicles.map(({ vehicle }) => [JSON.stringify({ ...vehicle, id: "" }), vehicle]));
  const vehicles = [...kinds.values()];
  const fleet = new Fleet(vehicles);
  return (order) => {
    const starts = vehicles.flatMap((vehicle) =>
      [vehicle.endFactoryId ?? order.pickup, vehicle.startFactory].map((at): Start => [parkedAt(vehicle, at), []]),
    );
    return reasonAgainst(state, fleet, starts, order);
  };
}

/** The reason why no vehicle can serve the order after its route in the plan. */
export function reasonOutOfReach(state: State, plan: Plan, order: Order): string | undefined {
  const fleet = new Fleet(state.vehicles.map(({ vehicle }) => vehicle));
  const starts = state.vehicles.map((status, index): Start => [status, plan[index]]);
  return reasonAgainst(state, fleet, starts, order);
}

function reasonAgainst(state: State, fleet: Fleet, starts: readonly Start[], order: Order): string | undefined {
  const load = fleet.canTake(order) ? itemsOf(order) : itemsOf(order).slice(0, 1);
  // An order that fits no vehicle whole is cut for those that hold the most of it.
  const mostQuarters = Math.max(...fleet.kinds.map((vehicle) => fleet.quartersHeld(vehicle, order)));
  const isCarrier = (vehicle: Vehicle): boolean =>
    fleet.canTake(order) ? fleet.holds(vehicle, order) : fleet.quartersHeld(vehicle, order) === mostQuarters;
  let reason: string | undefined;
  for (const [status, route] of starts) {
    if (!isCarrier(status.vehicle)) continue;
    const breach = breachOfTrip({ ...state, vehicles: [status] }, route, order, load);
    if (breach === undefined) return undefined;
    reason ??= `no vehicle can serve it on a trip of its own: ${status.vehicle.id} would ${breach}`;
  }
  return reason;
}

/** Undefined if some way of making the trip keeps the limits. Otherwise the breach of the way with one rest, before it. */
function breachOfTrip(alone: State, route: readonly Stop[], order: Order, load: readonly Item[]): string | undefined {
  const pickup: Stop = { factory: order.pickup, unload: [], load };
  const delivery: Stop = { factory: order.delivery, unload: load.toReversed(), load: [] };
  const breachOf = (stops: readonly Stop[]): string | undefined =>
    new Log(alone, alone.vehicles[0]).follow(scheduleLastPlan(alone, [withLaterLoading(alone, stops, pickup)])[0])
      .breach;
  const rested = withRest(alone, route);
  const breach = breachOf([...rested, pickup, delivery]);
  const others = (): Stop[][] => [
    [...route, pickup, delivery],
    [...withRest(alone, [...route, pickup]), delivery],
    [...withRest(alone, [...rested, pickup]), delivery],
  ];
  return breach !== undefined && others().every(breachOf) ? breach : undefined;
}

/** The stops end with the delivery of what `pickup` loads. If that ride is too long, the vehicle parks first. */
function withLaterLoading(alone: State, stops: readonly Stop[], pickup: Stop): readonly Stop[] {
  const { maxRideSeconds } = pickup.load[0].order;
  if (maxRideSeconds === undefined) return stops;
  const place = stops.indexOf(pickup);
  const factory = stops[place - 1]?.factory ?? placeOf(alone.vehicles[0]);
  let later = stops;
  for (let round = 0; round < ROUNDS_OF_LATER_LOADING; round++) {
    const visits = scheduleLastPlan(alone, [later])[0];
    const loading = visits.findLast(({ load }) => load === pickup.load) as Visit;
    const unloading = visits.findLast(({ unload }) => unload.length > 0) as Visit;
    const excess = unloading.startsAt - loading.leavesAt - maxRideSeconds;
    if (excess <= 0) break;
    const setsOutAt = setOutFor(loading, travelSeconds(alone.network, factory, pickup.factory));
    const parksUntil = Math.max(alone.now, setsOutAt + loading.startsAt - loading.arrivesAt + excess);
    later = stops.toSpliced(place, 0, { factory, unload: [], load: [], parksUntil });
  }
  return later;
}

/** The vehicle then parks until its next working day: at its end factory, or else where it is. */
function withRest(alone: State, route: readonly Stop[]): Stop[] {
  const [status] = alone.vehicles;
  const { vehicle } = status;
  const factory = vehicle.endFactoryId ?? route.at(-1)?.factory ?? placeOf(status);
  const freeAt = scheduleLastPlan(alone, [route])[0].at(-1)?.leavesAt ?? mayLeaveAt(status, alone.now);
  return [...route, { factory, unload: [], load: [], parksUntil: nextWorkDayStart(vehicle, freeAt) }];
}
