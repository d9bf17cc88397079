// The search of `solve`, held to a planner's routes: it keeps their locks, and pays for every other change.

import { type PiecePromise, promiseCalls } from "../../../compile/features/promise.js";
import type { Engine } from "../../../engine/engine.js";
import {
  deliveryOf,
  isPickup,
  type KernelCall,
  NONE,
  pieceOf,
  plainRoute,
  type Route,
} from "../../../engine/problem.js";
import { Fleet } from "../../../model/fleet.js";
import { type Item, takenOnAt } from "../../../model/items.js";
import { LIMITS } from "../../../model/limits.js";
import type { Plan, State, Stop, VehicleState } from "../../../model/state.js";
import { slowedBy } from "../../../model/travel.js";
import { isLimited } from "../../../simulate/limits.js";
import { costOfAnOpenLoad } from "../../live/change-price.js";
import { Budget, isWorthSharing } from "../../solve/budget.js";
import { Planner } from "../../solve/planner.js";
import { routesOfPlan } from "../../solve/routes-of-plan.js";
import type { SolveSettings } from "../../solve/settings.js";
import { runToEnd, type SolveOptions, type Watching, withLeftOutOrders } from "../../solve/solve-day.js";
import { type WholeDay, wholeDayOf } from "../../solve/whole-day.js";
import { isLockedItem, lockOf, type Service, type Wishes } from "../priced-plan.js";
import { withoutItems } from "../routes.js";
import { withCargoReordered } from "./cargo.js";

/** What is left of the given plan, in the items of the state. */
export interface Remainder {
  readonly state: State;
  /** Without items that the state lacks. */
  readonly plan: Plan;
  readonly wishes: Wishes;
  /** By order id. */
  readonly services: ReadonlyMap<string, Service>;
}

export interface Searched {
  /** By vehicle id. One that is left out of the search has none. */
  readonly routes: ReadonlyMap<string, readonly Stop[]>;
  /** In points, for each piece that changes its vehicle. */
  readonly changePrice: number;
  readonly unsearched: boolean;
}

export interface Search extends SolveOptions, Watching<Searched> {
  readonly engine: Engine;
  readonly settings: SolveSettings;
  readonly changeCost: number;
  readonly startedAt: number;
}

/** A vehicle whose locked rows or cargo break a rule by themselves is left out, and so are the orders that it keeps. */
export async function searchFrom(search: Search, remainder: Remainder): Promise<Searched> {
  const { engine, settings } = search;
  const { plan, wishes } = remainder;
  const state = { ...remainder.state, network: slowedBy(remainder.state.network, settings.parameters.travelMargin) };
  if (state.vehicles.length === 0) return { routes: new Map(), changePrice: 0, unsearched: false };
  const day = wholeDayOf(state, settings, plan);
  engine.load(
    day.problem,
    day.pieces.stacks.map((stack) => plainRoute(stack.toReversed().map(deliveryOf))),
  );
  const isLocked = (node: number): boolean =>
    day.pieces.all[pieceOf(node)].items.some(({ id }) =>
      wishes.locks.has(lockOf(isPickup(node) ? "load" : "unload", id)),
    );
  const given = routesOfPlan(day.pieces, plan).map(({ nodes }, vehicle) =>
    withCargo(nodes, day.pieces.stacks[vehicle]),
  );
  const fixed = new Set(
    given.flat().flatMap((node) => (isLocked(node) || pieceOf(node) >= day.pieces.openCount ? pieceOf(node) : [])),
  );
  const routes = given.map((nodes, vehicle) => legalPart(engine, day, vehicle, nodes, fixed));
  if (routes.includes(undefined))
    return searchFrom(
      search,
      withoutVehicles(
        remainder,
        routes.map((route) => !route),
        settings.hard,
      ),
    );

  const start = (routes as Route[]).map((route, vehicle) => {
    if (state.vehicles[vehicle].vehicle.loading !== "any") return route;
    const cargo = day.pieces.stacks[vehicle].filter((piece) => !isLocked(deliveryOf(piece)));
    const sites = new Map(cargo.map((piece) => [deliveryOf(piece), day.pieces.all[piece].order.delivery]));
    return withCargoReordered(engine, vehicle, route, sites);
  });
  engine.setRoutes(start);
  const lateSeconds = [...remainder.services.values()].reduce((sum, service) => sum + service.lateSeconds, 0);
  const price = search.changeCost * costOfAnOpenLoad(engine, day, settings.hard ? 0 : lateSeconds);
  const locks = start.flatMap(({ nodes }, vehicle) =>
    nodes.filter(isLocked).map((node): KernelCall => ["lockNode", vehicle, node]),
  );
  const duties: KernelCall[] = [
    ...promiseCalls(day, promisesOf(day, given, fixed, remainder), price),
    ["allocateLocks"],
    ...locks,
  ];
  const problem = { ...day.problem, setup: day.problem.setup.concat(duties) };
  const fixedOrders = new Set([...fixed].map((piece) => day.pieces.all[piece].order));
  const held = { ...day, problem, start: { routes: withWholeOrders(day, start, fixed), fixedOrders } };

  const budget = new Budget(settings, day.pieces.all.length, search.startedAt, search.signal);
  engine.setDeadline(budget.deadline);
  budget.countWorkOf(engine);
  engine.load(problem, held.start.routes, isWorthSharing(budget));
  const vehicles = state.vehicles.map(({ vehicle }) => vehicle);
  const instance = {
    name: "",
    network: state.network,
    vehicles,
    orders: [...new Set(day.pieces.all.map(({ order }) => order))],
  };
  const planner = new Planner(engine, undefined, instance, state, held, budget, settings.seed, remainder.state);
  const searchedOf = (found: Plan): Searched => ({
    routes: new Map(vehicles.map(({ id }, index) => [id, found[index]])),
    changePrice: price / problem.unitsPerPoint,
    unsearched: planner.isUnsearched,
  });
  const found = await runToEnd(planner, budget, {
    ...search,
    onBest: (best) => search.onBest?.(() => searchedOf(best())),
  });
  return searchedOf(
    isLimited(state) && !settings.hard
      ? withLeftOutOrders({ ...instance, network: remainder.state.network }, remainder.state, found)
      : found,
  );
}

/** Cargo that the route no longer delivers comes off at its end. */
function withCargo(nodes: readonly number[], stack: readonly number[]): number[] {
  return nodes.concat(
    stack
      .toReversed()
      .map(deliveryOf)
      .filter((node) => !nodes.includes(node)),
  );
}

/** The fixed pieces, and as many of the others as the rules allow. Nothing if the fixed ones break a rule. */
function legalPart(
  engine: Engine,
  day: WholeDay,
  vehicle: number,
  nodes: readonly number[],
  fixed: ReadonlySet<number>,
): Route | undefined {
  const { goals, pieces } = day;
  const isLegal = (route: Route): boolean =>
    goals.hard && route.nodes.length > 0 ? engine.keepsHardTimes(vehicle, route) : engine.allows(vehicle, route);
  const kept = new Set(nodes.map(pieceOf).filter((piece) => fixed.has(piece)));
  const routeOf = (order: readonly number[]): Route => plainRoute(order.filter((node) => kept.has(pieceOf(node))));
  if (isLegal(plainRoute(nodes))) return plainRoute(nodes);
  // Cargo can always come off from the top, before all else.
  const cargoFirst = [...new Set([...pieces.stacks[vehicle].toReversed().map(deliveryOf), ...nodes])];
  const order = [nodes, cargoFirst].find((one) => isLegal(routeOf(one)));
  if (!order) return undefined;
  for (const piece of new Set(nodes.map(pieceOf))) {
    if (kept.has(piece)) continue;
    kept.add(piece);
    if (!isLegal(routeOf(order))) kept.delete(piece);
  }
  return routeOf(order);
}

/** The search weighs an order with a price whole, so one that has lost a piece leaves with the others. */
function withWholeOrders({ offers }: WholeDay, routes: readonly Route[], fixed: ReadonlySet<number>): Route[] {
  const planned = new Set(routes.flatMap(({ nodes }) => nodes.map(pieceOf)));
  const leaving = new Set(
    offers.flatMap(({ pieces }) =>
      pieces.every((piece) => planned.has(piece)) || pieces.some((piece) => fixed.has(piece)) ? [] : pieces,
    ),
  );
  return routes.map(({ nodes }) => plainRoute(nodes.filter((node) => !leaving.has(pieceOf(node)))));
}

function promisesOf(
  { pieces, state }: WholeDay,
  routes: readonly (readonly number[])[],
  fixed: ReadonlySet<number>,
  { services, wishes }: Remainder,
): PiecePromise[] {
  const vehicleOf = new Map(routes.flatMap((nodes, vehicle) => nodes.map((node) => [pieceOf(node), vehicle])));
  return pieces.all.flatMap(({ order }, piece) => {
    const vehicle = vehicleOf.get(piece) ?? (wishes.handedOver.has(order.id) ? NONE : undefined);
    const deliveryAt = services.get(order.id)?.at ?? state.now + LIMITS.horizonSeconds;
    return vehicle === undefined ? [] : { piece, vehicle, deliveryAt, isFirm: fixed.has(piece) };
  });
}

/** Under hard times they keep only what is locked, as the rest could be on time elsewhere. Otherwise they keep all. */
export function withoutVehicles(remainder: Remainder, goes: readonly boolean[], keepsOnlyLocked: boolean): Remainder {
  const { state, plan, wishes } = remainder;
  const kept = new Set(
    plan
      .flatMap((route, index) => (goes[index] ? route.flatMap(takenOnAt) : []))
      .filter((item) => !keepsOnlyLocked || isLockedItem(wishes, item)),
  );
  const stays = (_: unknown, index: number): boolean => !goes[index];
  const rest = withVehicles(state, state.vehicles.filter(stays), state.vehicles.length);
  const fleet = new Fleet(rest.vehicles.map(({ vehicle }) => vehicle));
  const whole = new Fleet(state.vehicles.map(({ vehicle }) => vehicle));
  const isOpen = (item: Item): boolean =>
    !kept.has(item) &&
    (whole.maySplit(item.order) ? !fleet.reasonToRefuse(item.order, [item]) : fleet.canTake(item.order));
  const openItems = state.openItems.filter(isOpen);
  const shut = new Set(state.openItems.filter((item) => !isOpen(item)));
  return {
    ...remainder,
    state: { ...rest, openItems },
    plan: plan.filter(stays).map((route) => withoutItems(route, (item) => shut.has(item))),
  };
}

/** A kilometre's points are divided by the size of the fleet, and must stay those of a fleet of `fleetSize`. */
export function withVehicles(state: State, vehicles: readonly VehicleState[], fleetSize: number): State {
  const distanceWeight = (state.rules.distanceWeight * vehicles.length) / fleetSize;
  return { ...state, vehicles, rules: { ...state.rules, distanceWeight } };
}
