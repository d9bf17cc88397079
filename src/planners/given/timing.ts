// From a vehicle's steps to its stops. A stop with a time stands as it is stated. The kernel decides the rest: when the
// vehicle sets out, where it spends its nights, and which nodes at one site share a stop.

import type { Epoch } from "../../compile/epoch.js";
import { stopsOf, stopWith } from "../../compile/stops.js";
import type { Engine } from "../../engine/engine.js";
import { isPickup, NONE, pieceOf, plainRoute, type Route } from "../../engine/problem.js";
import { isWithin, nextWorkDayStart, shiftOf } from "../../model/hours.js";
import type { Item } from "../../model/items.js";
import { DAY_SECONDS } from "../../model/limits.js";
import { handlesNothing, type Stop } from "../../model/state.js";
import type { Vehicle } from "../../model/vehicle.js";
import { nodesIn, type Step } from "./steps.js";

interface OpenStop extends Stop {
  readonly unload: Item[];
  readonly load: Item[];
}

/** A stop as the kernel would make it, with the parking and the calls that lead there. */
interface Drafted {
  readonly way: readonly Stop[];
  readonly breaks?: number;
}

/** The vehicle does nothing before `notBefore`. The epoch must be loaded. */
export function timedStops(
  engine: Engine,
  epoch: Epoch,
  index: number,
  steps: readonly Step[],
  notBefore?: number,
): Stop[] {
  const { vehicle } = epoch.state.vehicles[index];
  if (steps.length === 0) return [];
  const heldUntil = notBefore === undefined ? 0 : notBefore - epoch.state.now;
  const drafted = draftedStops(engine, epoch, index, { ...plainRoute(nodesIn(steps)), heldUntil });
  const stops: Stop[] = notBefore === undefined ? [] : [parkingAt(vehicle.startFactory, notBefore)];
  let open: OpenStop | undefined;
  let lastTime: number | undefined;
  steps.forEach((step, place) => {
    const { node, factory, setsOutAt } = step;
    const last = steps[place - 1];
    const draft = drafted.get(node);
    const mayJoin = open?.factory === factory && node !== NONE && (isPickup(node) || open.load.length === 0);
    if (!open || !mayJoin || (setsOutAt === undefined ? draft : step.stop !== last.stop)) {
      const followsCall = last?.node === NONE;
      if (setsOutAt === undefined) stops.push(...computedWay(draft, followsCall ? last.factory : undefined));
      else if (!runsOn(vehicle, lastTime, setsOutAt)) park(stops, vehicle, step, followsCall, draft);
      lastTime = setsOutAt ?? lastTime;
      const stop: OpenStop = { factory, unload: [], load: [], ...(draft?.breaks && { breaks: draft.breaks }) };
      stops.push(stop);
      open = node === NONE ? undefined : stop;
    }
    if (!open) return;
    const { unload, load } = stopWith(factory, epoch.pieces, [node]);
    open.unload.push(...unload);
    open.load.push(...load);
  });
  return stops;
}

export function parkingAt(factory: number, parksUntil: number): Stop {
  return { factory, unload: [], load: [], parksUntil };
}

/** By the node with which each begins. */
function draftedStops(engine: Engine, epoch: Epoch, vehicle: number, route: Route): Map<number, Drafted> {
  const drafted = new Map<number, Drafted>();
  let [way, done]: [Stop[], number] = [[], 0];
  for (const stop of stopsOf(engine, epoch, vehicle, route)) {
    if (handlesNothing(stop)) {
      way.push(stop);
      continue;
    }
    drafted.set(route.nodes[done], { way, breaks: stop.breaks });
    way = [];
    for (let left = stop.unload.length + stop.load.length; left > 0; )
      left -= epoch.pieces.all[pieceOf(route.nodes[done++])].items.length;
  }
  return drafted;
}

/** After a stated call, the vehicle spends there any time that it has to spare. */
function computedWay(draft: Drafted | undefined, call: number | undefined): readonly Stop[] {
  const { way = [] } = draft ?? {};
  return call === undefined
    ? way
    : way.flatMap(({ parksUntil }) => (parksUntil === undefined ? [] : parkingAt(call, parksUntil)));
}

/** To park until a time after the shift would end the working day, which that time does not mean. */
function runsOn(vehicle: Vehicle, lastTime: number | undefined, time: number): boolean {
  return (
    lastTime !== undefined &&
    !isWithin(shiftOf(vehicle), time) &&
    time < nextWorkDayStart(vehicle, lastTime) &&
    time - lastTime < DAY_SECONDS / 2
  );
}

/** It waits at home if the kernel would send it there for the night, and else where it is. */
function park(
  stops: Stop[],
  { startFactory, endFactoryId }: Vehicle,
  step: Step,
  followsCall: boolean,
  draft?: Drafted,
): void {
  const { factory, setsOutAt = 0 } = step;
  const at = stops.at(-1)?.factory ?? startFactory;
  if (followsCall && (at === factory || at === endFactoryId)) stops.pop();
  const home = followsCall ? undefined : draft?.way.find((stop) => stop.factory === endFactoryId);
  stops.push(parkingAt(home?.factory ?? at, setsOutAt));
}
