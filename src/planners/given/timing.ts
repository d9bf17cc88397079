// From a vehicle's steps to its stops. A stop with a time stands as it is stated. The kernel decides the rest: when the
// vehicle sets out, where it spends its nights, and which nodes at one site share a stop.

import type { Epoch } from "../../compile/epoch.js";
import { stopsOf, stopWith } from "../../compile/stops.js";
import type { Engine } from "../../engine/engine.js";
import { isPickup, NONE, pieceOf, plainRoute, type Route } from "../../engine/problem.js";
import { isWithin, nextWorkDayStart, shiftOf } from "../../model/hours.js";
import { DAY_SECONDS } from "../../model/limits.js";
import { handlesNothing, type Stop } from "../../model/state.js";
import type { Vehicle } from "../../model/vehicle.js";
import { nodesIn, type Step, stacked } from "./steps.js";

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
  // A route that states every time states its nights too.
  const isLiteral = steps.every(({ setsOutAt }) => setsOutAt !== undefined);
  const work = new Map<Stop, number[]>();
  let open: number[] | undefined;
  let lastTime: number | undefined;
  steps.forEach((step, place) => {
    const { node, factory, setsOutAt } = step;
    const last = steps[place - 1];
    const draft = drafted.get(node);
    const mayJoin = last?.factory === factory && node !== NONE && (isPickup(node) || !isPickup(last.node));
    if (!open || !mayJoin || (setsOutAt === undefined ? draft : step.stop !== last.stop)) {
      const mayBeNight = !isLiteral && (setsOutAt ?? 0) >= nextWorkDayStart(vehicle, lastTime ?? epoch.state.now);
      const followsCall = last?.node === NONE;
      if (setsOutAt === undefined && !followsCall) stops.push(...(draft?.way ?? []));
      else if (setsOutAt === undefined) parkAfterCall(stops, vehicle, step, draft?.way.at(-1)?.parksUntil ?? 0);
      else if (followsCall) parkAfterCall(stops, vehicle, step, runsOn(vehicle, lastTime, setsOutAt) ? 0 : setsOutAt);
      else if (!runsOn(vehicle, lastTime, setsOutAt))
        stops.push(parkingAt(restingPlace(stops, vehicle, mayBeNight ? draft : undefined), setsOutAt));
      lastTime = setsOutAt ?? lastTime;
      const stop = { factory, unload: [], load: [], ...(draft?.breaks && { breaks: draft.breaks }) };
      stops.push(stop);
      open = node === NONE ? undefined : [];
      if (open) work.set(stop, open);
    }
    open?.push(node);
  });
  const given = stops.map((stop) => work.get(stop) ?? []);
  const nodes = vehicle.loading === "any" ? given : stacked(given);
  return stops.map((stop, place) => ({ ...stop, ...stopWith(stop.factory, epoch.pieces, nodes[place]) }));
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

/** A call takes no door at home, at the gate of the next stop, or where the vehicle is already: it only waits there. */
function parkAfterCall(stops: Stop[], { startFactory, endFactoryId }: Vehicle, next: Step, time: number): void {
  const { factory } = stops[stops.length - 1];
  if ([next.node === NONE ? NONE : next.factory, endFactoryId, stops.at(-2)?.factory ?? startFactory].includes(factory))
    stops.pop();
  stops.push(parkingAt(factory, time));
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

/** Before a stated time it waits at home if the kernel would send it there for the night, and else where it is. */
function restingPlace(
  stops: readonly Stop[],
  { startFactory, endFactoryId }: Vehicle,
  draft: Drafted | undefined,
): number {
  return (draft?.way.find(({ factory }) => factory === endFactoryId) ?? stops.at(-1))?.factory ?? startFactory;
}
