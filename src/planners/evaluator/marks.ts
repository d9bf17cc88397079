// Which stops of a caller's route need a mark for the kernel to drive it as it is: see `assembly/store/marks.ts`.

import type { Epoch } from "../../compile/epoch.js";
import { NONE } from "../../engine/problem.js";
import { ALL_DAY, firstWithin, openingHours, shiftOf } from "../../model/hours.js";
import { travelSeconds } from "../../model/instance.js";
import { handlesNothing, passesBy, type Stop } from "../../model/state.js";

export interface Mark {
  /** The network's. */
  readonly factory: number;
  /** NONE for a stop at a port. For a waypoint, in how many seconds its parking ends, or 0. */
  readonly parksUntil: number;
}

/** For each stop, the marks that come before its nodes. */
export type RouteMarks = readonly (readonly Mark[])[];

/** The route must keep the rules. Returns the reason if the kernel cannot price it. */
export function marksOf(epoch: Epoch, vehicle: number, route: readonly Stop[]): RouteMarks | string {
  return epoch.facts.timed ? timedMarks(epoch, vehicle, route) : untimedMarks(epoch, vehicle, route);
}

function untimedMarks({ state }: Epoch, vehicle: number, route: readonly Stop[]): RouteMarks {
  return route.map((stop, index) => {
    const { factory, unload } = stop;
    const before = route[index - 1];
    const isLocked = index === 0 && state.vehicles[vehicle].destination !== null;
    const wouldJoin = before?.factory === factory && (before.load.length === 0 || unload.length === 0);
    return wouldJoin || (handlesNothing(stop) && !isLocked) ? [{ factory, parksUntil: NONE }] : [];
  });
}

/** Left to itself the kernel would choose where to park and to divide a stop, so every stop is marked. */
function timedMarks({ state, facts, factoryOf }: Epoch, vehicle: number, route: readonly Stop[]): RouteMarks | string {
  const { network, now } = state;
  const { vehicle: truck, isWaiting } = state.vehicles[vehicle];
  const shift = shiftOf(truck);
  const marks: Mark[][] = [];
  let place = factoryOf[facts.vehicles[vehicle].factory];
  // Once the vehicle has needed a port, its times depend on the queues, and the marks may not.
  let hasDocked = false;
  let time = now + facts.vehicles[vehicle].readyAt;
  let parkedAt = NONE;
  for (const [index, stop] of route.entries()) {
    const { factory, parksUntil } = stop;
    const { id } = network.factories[factory];
    time += travelSeconds(network, place, factory);
    place = factory;
    if (parksUntil !== undefined) {
      const until = parksUntil > time ? firstWithin(shift, parksUntil) : now;
      if (hasDocked && until > parksUntil) return `it parks at ${id} until a time outside its shift`;
      if (hasDocked && until > now && shift !== ALL_DAY && parkedAt !== NONE && parkedAt !== factory)
        return `it parks at two places in a row, the second being ${id}`;
      if (until > now) parkedAt = factory;
      time = Math.max(time, until);
      marks.push([{ factory, parksUntil: until - now }]);
      continue;
    }
    const waypoint = { factory, parksUntil: 0 };
    if (handlesNothing(stop)) {
      const hours = openingHours(network.factories[factory]);
      const alwaysPasses = passesBy(state, truck, factory, firstWithin(hours, time));
      if (hasDocked && !alwaysPasses && hours !== ALL_DAY)
        return `its stop at ${id} handles nothing, and the queues before it decide whether the gate is open`;
      if (passesBy(state, truck, factory, time)) {
        marks.push([waypoint]);
        continue;
      }
    }
    // A waiting vehicle keeps its arrival only for work.
    const arrivesAnew = index === 0 && isWaiting && handlesNothing(stop);
    marks.push([...(arrivesAnew ? [waypoint] : []), { factory, parksUntil: NONE }]);
    hasDocked = true;
    parkedAt = NONE;
  }
  return marks;
}
