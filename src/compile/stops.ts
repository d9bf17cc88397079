// A route of the kernel as the stops of a plan, and back.
import type { Engine } from "../engine/engine.js";
import { type Activity, ActivityKind, isPickup, NONE, pieceOf, type Route } from "../engine/problem.js";
import type { Item } from "../model/items.js";
import { docksEmptyStops } from "../model/rules.js";
import { handlesNothing, type Stop } from "../model/state.js";
import type { Epoch } from "./epoch.js";
import type { Pieces } from "./pieces.js";

/** A stop, and in how many seconds the vehicle leaves it at the earliest. */
export type StopWithLeave = readonly [stop: Stop, leavesIn: number];

/** With a stop of its own wherever the vehicle parks. */
export function stopsOf(engine: Engine, epoch: Epoch, vehicle: number, route: Route): Stop[] {
  const stops = stopsWithLeaves(engine, epoch, vehicle, route).map(([stop]) => stop);
  if (!epoch.state.vehicles[vehicle].vehicle.breaks?.length || stops.length === 0) return stops;
  // Its breaks are fitted to a vehicle that never parks, and so has all its spare time for them.
  const services = stops.filter(isNoParking);
  const counts = engine.breaksOf(vehicle, route, services.length);
  return services.map((stop, index) => (counts[index] > 0 ? { ...stop, breaks: counts[index] } : stop));
}

export function planOf(engine: Engine, epoch: Epoch, routes: readonly Route[]): Stop[][] {
  return routes.map((route, vehicle) => stopsOf(engine, epoch, vehicle, route));
}

export function stopsWithLeaves(engine: Engine, epoch: Epoch, vehicle: number, route: Route): StopWithLeave[] {
  const { state, pieces, facts, factoryOf } = epoch;
  const { destination } = state.vehicles[vehicle];
  const { factory: origin, readyAt, lockedLegSeconds, home } = facts.vehicles[vehicle];
  const stops: StopWithLeave[] = [];
  let from = origin;
  const activities = engine.activitiesOf(vehicle, route);
  for (const [index, { kind, place, parksUntil, leavesAt, nodes }] of activities.entries()) {
    const factory = factoryOf[place];
    // A plan parks only where the vehicle is, at its end factory, or outside its next stop.
    if (parksUntil === 0 || (place !== from && place !== home && place !== activities[index + 1]?.place))
      stops.push([stopWith(factory, pieces, nodes), leavesAt]);
    if (kind === ActivityKind.Park && parksUntil > 0)
      stops.push([{ factory, unload: [], load: [], parksUntil: state.now + parksUntil }, 0]);
    from = place;
  }
  // A destination that the vehicle only passes is no activity.
  if (!destination || lockedLegSeconds !== NONE) return stops;
  const first = stops[0]?.[0];
  const worksThere = first?.factory === destination.factory && !handlesNothing(first);
  return worksThere ? stops : [[stopWith(destination.factory, pieces, []), readyAt], ...stops];
}

export function stopWith(factory: number, { all }: Pieces, nodes: Iterable<number>): Stop {
  const unload: Item[] = [];
  const load: Item[] = [];
  for (const node of nodes) {
    const { items } = all[pieceOf(node)];
    if (isPickup(node)) for (let index = 0; index < items.length; index++) load.push(items[index]);
    else for (let index = items.length - 1; index >= 0; index--) unload.push(items[index]);
  }
  return { factory, unload, load };
}

export function isNoParking({ parksUntil }: Stop): boolean {
  return parksUntil === undefined;
}

/** A caller's stop, which handles those nodes, as the kernel is to make it. */
export function activityOf(
  epoch: Epoch,
  vehicle: number,
  stop: Stop,
  nodes: readonly number[],
  isFirst: boolean,
): Activity {
  const { state, facts, placeOf } = epoch;
  const { factory, parksUntil } = stop;
  const { destination, vehicle: truck } = state.vehicles[vehicle];
  const passesDestination = isFirst && destination !== null && facts.vehicles[vehicle].lockedLegSeconds === NONE;
  const passes = passesDestination || !docksEmptyStops(state.rules) || factory === truck.endFactoryId;
  const takesNoPort = parksUntil !== undefined || (nodes.length === 0 && passes);
  return {
    kind: takesNoPort ? ActivityKind.Park : ActivityKind.Call,
    place: placeOf[factory],
    parksUntil: Math.max(0, (parksUntil ?? 0) - state.now),
    nodes,
  };
}
