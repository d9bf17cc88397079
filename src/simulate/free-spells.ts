// When and where a vehicle could have taken on one more job, in a day that has been played.

import { Driver, type DriverClocks } from "../model/driver.js";
import { type Instance, type Order, travelSeconds, type Vehicle } from "../model/instance.js";
import { driveLeg } from "../model/legs.js";
import type { Rules } from "../model/rules.js";
import { handlesNothing, parkedAt, setOutFor, type Visit } from "../model/state.js";
import { freeSeconds } from "../model/travel.js";
import { deliveryTimes, pickupTimes } from "../model/windows.js";
import { Log } from "./limits.js";
import type { OrderOutcome } from "./outcomes.js";

/** The vehicle stands empty at a factory, if only for a moment. */
export interface FreeSpell {
  readonly vehicle: Vehicle;
  readonly factory: number;
  readonly from: number;
  /** When it set out again. Infinity if it never did. */
  readonly until: number;
  /** As the spell begins, if the vehicle has rules on its driver's hours. */
  readonly clocks: DriverClocks | undefined;
  /** Its next work, and the latest arrival there that adds to the lateness of none of its orders. */
  readonly next?: { readonly factory: number; readonly by: number };
}

export function driverAfter(vehicle: Vehicle, clocks: DriverClocks | undefined): Driver | undefined {
  return clocks && new Driver(vehicle, clocks);
}

/** The latest first. */
export function freeSpellsOf(
  { network, startsAt = 0 }: Instance,
  rules: Rules,
  vehicle: Vehicle,
  route: readonly Visit[],
  outcomes: ReadonlyMap<Order, OrderOutcome>,
): FreeSpell[] {
  const log = new Log(
    { now: startsAt, network, rules, vehicles: [], openItems: [] },
    parkedAt(vehicle, vehicle.startFactory),
  );
  const clocks = [log.driver?.clocks, ...route.map((visit) => log.driver && log.follow([visit]).driver?.clocks)];
  const spells: FreeSpell[] = [];
  let [aboard, until] = [0, Infinity];
  let next: FreeSpell["next"];
  for (let stop = route.length - 1; stop >= 0; stop--) {
    const visit = route[stop];
    const { factory, unload, load, arrivesAt, queuesAt = arrivesAt, leavesAt } = visit;
    if (aboard === 0) spells.push({ vehicle, factory, from: leavesAt, until, clocks: clocks[stop + 1], next });
    aboard += unload.length - load.length;
    until = setOutFor(visit, travelSeconds(network, route[stop - 1]?.factory ?? vehicle.startFactory, factory));
    if (handlesNothing(visit)) continue;
    let spare = Infinity;
    if (next) {
      const leg = { from: factory, setsOutAt: leavesAt, seconds: freeSeconds(network, vehicle, factory, next.factory) };
      const driver = driverAfter(vehicle, clocks[stop + 1]);
      spare = next.by - driveLeg(network, driver, { ...leg, dueBy: next.by }).arrivesAt;
    }
    for (const { order } of unload)
      spare = Math.min(spare, deliveryTimes(order).deadline - (outcomes.get(order)?.deliveredAt ?? 0));
    let by = queuesAt + Math.max(0, spare);
    for (const { order } of load) by = Math.min(by, Math.max(arrivesAt, pickupTimes(order).deadline));
    next = { factory, by };
  }
  spells.push({ vehicle, factory: vehicle.startFactory, from: startsAt, until, clocks: clocks[0], next });
  return spells;
}
