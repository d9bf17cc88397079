// Whether any vehicle can serve an order within its limits, on a trip of its own and with a rest before each stop.

import { drivingRulesOf } from "../model/driver.js";
import { distinctVehicles, Fleet } from "../model/fleet.js";
import { nextWorkDayStart } from "../model/hours.js";
import { travelSeconds } from "../model/instance.js";
import { type Item, itemsOf, takenOnAt } from "../model/items.js";
import { LIMITS } from "../model/limits.js";
import { firstFactoryOf, isJob, isPickupJob, type Order } from "../model/order.js";
import {
  handlesNothing,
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
import { freeSeconds } from "../model/travel.js";
import type { Vehicle } from "../model/vehicle.js";
import { Log } from "./limits.js";
import { scheduleLastPlan } from "./schedule.js";

/** For a ride with a night in it. Each round may move the loading into another shift. */
const ROUNDS_WITH_A_NIGHT = 3;
/** For any other ride. They cover a week in the least steps. */
const MOST_ROUNDS = 340;
/** Where a later loading did not shorten the ride, as in traffic or with a break in it. */
const LEAST_STEP_SECONDS = 1800;

/** A vehicle, and the stops that come before the trip. */
type Start = readonly [status: VehicleState, route: readonly Stop[]];

/** A vehicle's whole route, which ends with the trip. */
interface Attempt {
  readonly stops: readonly Stop[];
  readonly visits: readonly Visit[];
  readonly breach: string | undefined;
}

export interface Trip extends Attempt {
  /** By its place in the fleet. */
  readonly vehicle: number;
}

/** For a day that is about to begin: the reason why an order can never be served, wherever the vehicles may get to. */
export function reachOfFleet(state: State, orders: readonly Order[]): (order: Order) => string | undefined {
  const kinds = distinctVehicles(
    state.vehicles.map(({ vehicle }) => vehicle),
    orders,
  );
  // A trip of its own would have all of a tour's breaks at its end, where they seldom fit.
  const vehicles = kinds.map(({ breaks: _breaks, ...vehicle }) => vehicle);
  const fleet = new Fleet(vehicles);
  return (order) => {
    const starts = vehicles.flatMap((vehicle) =>
      [vehicle.endFactoryId ?? firstFactoryOf(order), vehicle.startFactory].map(
        (at): Start => [parkedAt(vehicle, at), []],
      ),
    );
    return reasonAgainst(tripsFrom(state, fleet, starts, itemsOf(order)), starts);
  };
}

/** The reason why no vehicle can serve the order after its route in the plan. */
export function reasonOutOfReach(state: State, plan: Plan, order: Order): string | undefined {
  return reasonAgainst(tripsAfter(state, plan, order), startsOf(state, plan));
}

/** Those that serve what the plan leaves of the order, or a load of it. There is one unless the order is out of reach. */
export function legalTrips(state: State, plan: Plan, order: Order): Trip[] {
  return [...tripsAfter(state, plan, order)].filter(({ breach }) => breach === undefined);
}

function startsOf({ vehicles }: State, plan: Plan): Start[] {
  return vehicles.map((status, index): Start => [status, plan[index]]);
}

function tripsAfter(state: State, plan: Plan, order: Order): Iterable<Trip> {
  const fleet = new Fleet(state.vehicles.map(({ vehicle }) => vehicle));
  const planned = new Set(plan.flat().flatMap(takenOnAt));
  const left = state.openItems.filter((item) => item.order === order && !planned.has(item));
  return tripsFrom(state, fleet, startsOf(state, plan), left.length > 0 ? left : itemsOf(order));
}

function reasonAgainst(trips: Iterable<Trip>, starts: readonly Start[]): string | undefined {
  let reason: string | undefined;
  for (const { vehicle, breach } of trips) {
    if (breach === undefined) return undefined;
    reason ??= `no vehicle can serve it on a trip of its own: ${starts[vehicle][0].vehicle.id} would ${breach}`;
  }
  return reason;
}

/** The items are of one order. */
function* tripsFrom(state: State, fleet: Fleet, starts: readonly Start[], items: readonly Item[]): Generator<Trip> {
  const { order } = items[0];
  // An order that fits no vehicle whole is cut for those that hold the most of it.
  const mostQuarters = Math.max(...fleet.kindsFor(order).map((vehicle) => fleet.quartersHeld(vehicle, order)));
  const isCarrier = (vehicle: Vehicle): boolean =>
    fleet.canTake(order) ? fleet.holds(vehicle, order) : fleet.quartersHeld(vehicle, order) === mostQuarters;
  for (const [vehicle, [status, route]] of starts.entries()) {
    if (!isCarrier(status.vehicle)) continue;
    const load = fleet.canTake(order) ? items : firstLoadOf(fleet, status.vehicle, items);
    for (const attempt of attempts({ ...state, vehicles: [status] }, route, load)) yield { ...attempt, vehicle };
  }
}

function firstLoadOf(fleet: Fleet, vehicle: Vehicle, items: readonly Item[]): readonly Item[] {
  const total = fleet.dimensions.loadOf([]);
  const tooMany = items.findIndex((item) => {
    fleet.dimensions.add(total, item, 1);
    return !fleet.holds(vehicle, item.order, total);
  });
  return tooMany < 0 ? items : items.slice(0, Math.max(1, tooMany));
}

/** The ways to make the trip. The first has one rest, before it, and its breach is the one to name. */
function* attempts(alone: State, route: readonly Stop[], load: readonly Item[]): Generator<Attempt> {
  const { order } = load[0];
  const pickup: Stop = { factory: order.pickup, unload: [], load };
  const delivery: Stop = { factory: order.delivery, unload: load.toReversed(), load: [] };
  const rested = withRest(alone, route);
  if (isJob(order)) {
    for (const before of [rested, route]) yield attemptOf(alone, [...before, isPickupJob(order) ? pickup : delivery]);
    return;
  }
  const rounds = (order.maxRideSeconds ?? 0) < shortestRide(alone, order) ? 0 : MOST_ROUNDS;
  yield withLaterLoading(alone, [...rested, pickup, delivery], pickup, rounds);
  yield withLaterLoading(alone, [...route, pickup, delivery], pickup, rounds);
  // An empty stop at the pickup may be a locked destination, at which the vehicle can load.
  const last = route.at(-1);
  if (last?.factory === order.pickup && handlesNothing(last) && last.parksUntil === undefined)
    yield attemptOf(alone, [...route.slice(0, -1), pickup, delivery]);
  for (const before of [route, rested])
    yield withLaterLoading(alone, [...withRest(alone, [...before, pickup]), delivery], pickup, ROUNDS_WITH_A_NIGHT);
  for (const before of rounds > 0 ? [route, rested] : [])
    yield withLaterLoading(alone, [...before, pickup, delivery], pickup, rounds, order.pickup);
}

/** In the lightest traffic, and with only the breaks that a rested driver needs. */
function shortestRide({ network, vehicles: [{ vehicle }] }: State, { pickup, delivery }: Order): number {
  const { breakAfterSeconds, breakSeconds, restSeconds } = drivingRulesOf(vehicle);
  const factor = Math.min(1, ...(network.traffic ?? []).map(({ factor }) => factor));
  const seconds = Math.floor(factor * freeSeconds(network, vehicle, pickup, delivery));
  return seconds + Math.max(0, Math.ceil(seconds / breakAfterSeconds) - 1) * Math.min(breakSeconds, restSeconds);
}

function attemptOf(alone: State, stops: readonly Stop[]): Attempt {
  const [visits] = scheduleLastPlan(alone, [stops]);
  return { stops, visits, breach: new Log(alone, alone.vehicles[0]).follow(visits).breach };
}

/**
 * The stops end with the delivery of what `pickup` loads. If that ride is too long, the vehicle parks first: where it
 * is, or else at the `gate` of the pickup. Returns the stops as they are if no time is found.
 */
function withLaterLoading(alone: State, stops: readonly Stop[], pickup: Stop, rounds: number, gate?: number): Attempt {
  const { maxRideSeconds = Infinity } = pickup.load[0].order;
  const place = stops.indexOf(pickup);
  const factory = gate ?? stops[place - 1]?.factory ?? placeOf(alone.vehicles[0]);
  const first = attemptOf(alone, stops);
  for (let [attempt, round, lastExcess] = [first, 0, Infinity]; ; round++) {
    const loading = attempt.visits.findLast(({ load }) => load === pickup.load) as Visit;
    const unloading = attempt.visits.findLast(({ unload }) => unload.length > 0) as Visit;
    const excess = unloading.startsAt - loading.leavesAt - maxRideSeconds;
    // A loading that is put off beyond the night after it makes a trip that would not be found again tomorrow.
    if (loading.leavesAt >= (stops[place + 1].parksUntil ?? Infinity)) return first;
    if (excess <= 0) return attempt;
    if (round === rounds || loading.startsAt + excess > alone.now + LIMITS.horizonSeconds) return first;
    const loadsAt = loading.startsAt + (excess < lastExcess ? excess : Math.max(excess, LEAST_STEP_SECONDS));
    const setsOutAt = setOutFor(loading, travelSeconds(alone.network, factory, pickup.factory));
    const parksUntil = Math.max(alone.now, loadsAt - (gate === undefined ? loading.arrivesAt - setsOutAt : 0));
    attempt = attemptOf(alone, stops.toSpliced(place, 0, { factory, unload: [], load: [], parksUntil }));
    lastExcess = excess;
  }
}

/** The vehicle then parks until its next working day: at its end factory, or else where it is. */
function withRest(alone: State, route: readonly Stop[]): Stop[] {
  const [status] = alone.vehicles;
  const { vehicle } = status;
  const factory = vehicle.endFactoryId ?? route.at(-1)?.factory ?? placeOf(status);
  const freeAt = scheduleLastPlan(alone, [route])[0].at(-1)?.leavesAt ?? mayLeaveAt(status, alone.now);
  return [...route, { factory, unload: [], load: [], parksUntil: nextWorkDayStart(vehicle, freeAt) }];
}
