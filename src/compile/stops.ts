// A route of the kernel as the stops of a plan.
import type { Engine } from "../engine/engine.js";
import { isPickup, NONE, pieceOf, type Route } from "../engine/problem.js";
import type { Item } from "../model/items.js";
import { handlesNothing, type Stop } from "../model/state.js";
import type { Epoch } from "./epoch.js";
import type { Piece } from "./pieces.js";

interface GrowingStop extends Stop {
  readonly unload: Item[];
  readonly load: Item[];
}

/** A stop, and in how many seconds the vehicle leaves it at the earliest. */
export type StopWithLeave = readonly [stop: Stop, leavesIn: number];

export function stopsOf(engine: Engine, epoch: Epoch, vehicle: number, route: Route): Stop[] {
  if (!epoch.facts.timed) return untimedStops(epoch, vehicle, route);
  return timedStops(engine, epoch, vehicle, route).map(([stop]) => stop);
}

/** For `schedule`. Only the stops of a timed problem tell of a hold themselves, as no other plan may park. */
export function stopsWithHold(engine: Engine, epoch: Epoch, vehicle: number, route: Route): Stop[] {
  const { now, vehicles } = epoch.state;
  const stops = stopsOf(engine, epoch, vehicle, route);
  const factory = vehicles[vehicle].at;
  if (epoch.facts.timed || route.heldUntil === 0 || factory === null) return stops;
  return [{ ...emptyStop(factory), parksUntil: now + route.heldUntil }, ...stops];
}

/** Consecutive nodes at one factory form a stop, but a delivery after a pickup starts a new one. */
export function untimedStops({ state, pieces, factoryOf }: Epoch, vehicle: number, { nodes, standby }: Route): Stop[] {
  const first = state.vehicles[vehicle].destination?.factory ?? (standby === NONE ? undefined : factoryOf[standby]);
  const stops = first === undefined ? [] : [emptyStop(first)];
  let stop: GrowingStop | undefined = stops[0];
  for (const node of nodes) {
    const factory = factoryOfNode(pieces.all, node);
    if (stop?.factory !== factory || (!isPickup(node) && stop.load.length > 0)) {
      stop = emptyStop(factory);
      stops.push(stop);
    }
    addNode(stop, pieces.all, node);
  }
  return stops;
}

/** With a stop of its own wherever the vehicle parks. */
export function timedStops(engine: Engine, epoch: Epoch, vehicle: number, route: Route): StopWithLeave[] {
  const { state, pieces, facts, factoryOf } = epoch;
  const { destination, vehicle: truck } = state.vehicles[vehicle];
  const { factory: origin, readyAt, lockedLegSeconds } = facts.vehicles[vehicle];
  const { nodes, heldUntil, standby, stops: kernelStops } = engine.timedRoute(vehicle, route);
  const stops: StopWithLeave[] = [];
  let place = factoryOf[origin];
  const park = (factory: number, until: number): void => {
    stops.push([{ ...emptyStop(factory), parksUntil: state.now + until }, 0]);
  };

  if (heldUntil > 0) park(place, heldUntil);
  let taken = 0;
  for (const { nodeCount, parksUntil, rests, leavesAt } of kernelStops) {
    if (parksUntil > 0) park(rests ? (truck.endFactoryId ?? place) : place, parksUntil);
    if (nodeCount > 0) place = factoryOfNode(pieces.all, nodes[taken]);
    else if (standby !== NONE) place = factoryOf[standby];
    const stop = emptyStop(place);
    for (const end = taken + nodeCount; taken < end; taken++) addNode(stop, pieces.all, nodes[taken]);
    stops.push([stop, leavesAt]);
  }
  // Standing by without a port is no stop for the kernel, nor is a destination that the vehicle only passes.
  if (standby !== NONE && stops.length === 0) stops.push([emptyStop(factoryOf[standby]), readyAt]);
  if (!destination || lockedLegSeconds !== NONE) return stops;
  const first = stops[0]?.[0];
  const worksThere = first?.factory === destination.factory && !handlesNothing(first);
  return worksThere ? stops : [[emptyStop(destination.factory), readyAt], ...stops];
}

function emptyStop(factory: number): GrowingStop {
  return { factory, unload: [], load: [] };
}

function factoryOfNode(pieces: readonly Piece[], node: number): number {
  const { order } = pieces[pieceOf(node)];
  return isPickup(node) ? order.pickup : order.delivery;
}

function addNode(stop: GrowingStop, pieces: readonly Piece[], node: number): void {
  const { items } = pieces[pieceOf(node)];
  if (isPickup(node)) for (let index = 0; index < items.length; index++) stop.load.push(items[index]);
  else for (let index = items.length - 1; index >= 0; index--) stop.unload.push(items[index]);
}
