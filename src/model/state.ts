import type { Usage } from "./day-limits.js";
import {
  Driver,
  type DriverClocks,
  endOfParking,
  hasDrivingRules,
  LONG_AGO,
  type Pause,
  restedDriver,
} from "./driver.js";
import type { DayEvent } from "./events.js";
import type { Factory } from "./factory.js";
import { firstWithin, isWithin, openingHours } from "./hours.js";
import type { Network } from "./instance.js";
import type { Item } from "./items.js";
import { timesFor } from "./own-stops.js";
import { dockingSecondsAt, docksEmptyStops, handlingSeconds, type Rules } from "./rules.js";
import type { Vehicle } from "./vehicle.js";
import { deliveryTimes, firstAllowed, pickupTimes, type Times } from "./windows.js";

export interface Stop {
  readonly factory: number;
  /** In unloading order: the top of the stack first. Unloading comes before loading. */
  readonly unload: readonly Item[];
  readonly load: readonly Item[];
  /**
   * Under a plant's rules, on a stop that handles nothing, where the vehicle is already, at its end factory or before a
   * stop at the same factory: it takes no port, and stays off duty until then. If that is outside its shift, it stays until the next.
   */
  readonly parksUntil?: number;
  /** How many of its tour's breaks the vehicle takes on the way here. It takes those that are left after its last stop. */
  readonly breaks?: number;
}

/** A stop with its times. The vehicle waits outside until `queuesAt`, and then queues until `startsAt`. */
export interface Visit extends Stop {
  /** Present if the vehicle is parked before it sets out for this stop. */
  readonly setsOutAt?: number;
  /** Present if the leg took another time than the network gives, for the vehicle's speed or for traffic. */
  readonly drivingSeconds?: number;
  /** Present if the driver paused on the way here. */
  readonly pauses?: readonly Pause[];
  /** Only inside the simulator, on a noisy day: the leg as it would be with no noise. */
  readonly usually?: Way & { readonly arrivesAt: number; readonly driver?: DriverClocks };
  readonly arrivesAt: number;
  /** Present if it is later than the arrival. */
  readonly queuesAt?: number;
  readonly startsAt: number;
  readonly leavesAt: number;
}

/** What a visit says of the way there, if that was out of the ordinary. */
export type Way = Pick<Visit, "drivingSeconds" | "pauses">;

export function wayTo({ drivingSeconds, pauses }: Way): Way {
  return { ...(drivingSeconds !== undefined && { drivingSeconds }), ...(pauses && { pauses }) };
}

/** A route for each vehicle, in fleet order. A locked destination is the route's first stop. */
export type Plan = readonly (readonly Stop[])[];

export interface VehicleState {
  readonly vehicle: Vehicle;
  /** The factory it stands at, or null on the road. */
  readonly at: number | null;
  /** Both 0 on the road. A parked vehicle's `leavesAt` is the present. */
  readonly arrivedAt: number;
  readonly leavesAt: number;
  /** In loading order: the top of the stack last. */
  readonly carrying: readonly Item[];
  /** As last planned. Only `factory` and `arrivesAt` are locked. */
  readonly destination: Visit | null;
  /** It stands outside `at`, as its stop may not start yet. It has handled nothing there, and may be sent elsewhere. */
  readonly isWaiting?: boolean;
  /** When its last service started. Kept for a vehicle with a fixed cost, which that day has then paid. */
  readonly workedAt?: number;
  /** What it has used of its limits in this working day. A leg that it has begun counts in full. */
  readonly usedToday?: Usage;
  /** For a vehicle with rules on its driver's hours. Left out, the driver is rested. */
  readonly driver?: DriverClocks;
  /** For each item aboard that has a longest ride: when its loading ended, or will. Left out, that is now. */
  readonly loadedAt?: ReadonlyMap<Item, number>;
  /** Only in a live plan: it does not leave the factory that it stands at before then, and holds no port for that. */
  readonly outOfUseUntil?: number;
}

export interface PortOutOfUse {
  readonly factory: number;
  readonly until: number;
}

/** All that a policy may know: no order appears here before it is created. */
export interface State {
  readonly now: number;
  readonly network: Network;
  readonly rules: Rules;
  readonly vehicles: readonly VehicleState[];
  /** Items that no vehicle has come to load yet, planned or not. */
  readonly openItems: readonly Item[];
  /** Only in a live plan: one for each such port, the longest first. A vehicle that is at it finishes its stop. */
  readonly portsOutOfUse?: readonly PortOutOfUse[];
  /** Only where a given plan is simulated. No policy sees them. */
  readonly events?: readonly DayEvent[];
  /** Only inside the simulator, on a noisy day: the seed of its draws. No policy sees it. */
  readonly luck?: number;
}

export interface Policy {
  decide(state: State): Plan | Promise<Plan>;
}

/** Empty, and free to go. */
export function parkedAt(vehicle: Vehicle, at: number): VehicleState {
  return { vehicle, at, arrivedAt: 0, leavesAt: 0, carrying: [], destination: null };
}

export function handlesNothing({ unload, load }: Stop): boolean {
  return unload.length === 0 && load.length === 0;
}

/** Whether it took a port, unlike a trip home or a call at a closed gate. */
export function isService(visit: Visit): boolean {
  return visit.leavesAt > visit.startsAt || !handlesNothing(visit);
}

/** For a vehicle of that `type`, which `hasDriven` there from another factory or else has not. */
export function serviceSeconds(rules: Rules, factory: Factory, stop: Stop, type?: string, hasDriven = true): number {
  const unloading = handlingSeconds(rules, stop.unload, "deliverySeconds", type);
  const loading = handlingSeconds(rules, stop.load, "pickupSeconds", type);
  return dockingSecondsAt(rules, factory) + (hasDriven ? setupSeconds(stop, type) : 0) + unloading + loading;
}

/** An order with a setup has the stop to itself. */
function setupSeconds({ unload, load }: Stop, type: string | undefined): number {
  if (unload.length > 0) return timesFor(unload[0].order, type).deliverySetupSeconds ?? 0;
  return load.length > 0 ? (timesFor(load[0].order, type).pickupSetupSeconds ?? 0) : 0;
}

/** The first moment from `time` on at which the factory is open, and all the stop's items may be handled. */
export function mayStartAt(factory: Factory, { unload, load }: Stop, time: number): number {
  let earliest = time;
  const windows: Times[] = [];
  for (const { order } of unload) {
    if (order.deliveryWindows) windows.push(deliveryTimes(order));
    else earliest = Math.max(earliest, order.earliestDeliveryTime ?? 0);
  }
  for (const { order } of load) {
    if (order.pickupWindows) windows.push(pickupTimes(order));
    else earliest = Math.max(earliest, order.readyTime ?? 0);
  }
  for (;;) {
    const opensAt = firstWithin(openingHours(factory), earliest);
    earliest = windows.reduce((allowed, times) => firstAllowed(times, allowed), opensAt);
    if (earliest === opensAt) return earliest;
  }
}

/** The earliest deadline of the stop's orders. */
export function dueByOf({ unload, load }: Stop): number {
  let dueBy = Infinity;
  for (const { order } of unload) dueBy = Math.min(dueBy, deliveryTimes(order).deadline);
  for (const { order } of load) dueBy = Math.min(dueBy, pickupTimes(order).deadline);
  return dueBy;
}

/** When the vehicle began the leg to the visit. `usualSeconds` is the network's time for that leg. */
export function setOutFor({ arrivesAt, drivingSeconds, pauses = [] }: Visit, usualSeconds: number): number {
  return pauses.reduce(
    (time, { startsAt, endsAt }) => time - endsAt + startsAt,
    arrivesAt - (drivingSeconds ?? usualSeconds),
  );
}

/** Undefined for a vehicle without rules on its driver's hours. */
export function driverOf({ vehicle, driver }: VehicleState, now: number): Driver | undefined {
  return hasDrivingRules(vehicle) ? new Driver(vehicle, driver ?? restedDriver(now)) : undefined;
}

/** Whether a stop with nothing to handle, reached at `time`, is made without a port. At home or a closed gate it always is. */
export function passesBy({ network, rules }: State, vehicle: Vehicle, factory: number, time: number): boolean {
  if (!docksEmptyStops(rules) || factory === vehicle.endFactoryId) return true;
  return !isWithin(openingHours(network.factories[factory]), time);
}

/** When a vehicle that stands at a factory can leave it. One at work goes on past its shift; a parked one does not. */
export function mayLeaveAt(status: VehicleState, now: number): number {
  const { vehicle, leavesAt, isWaiting, outOfUseUntil = 0, driver } = status;
  const freeAt = Math.max(leavesAt, now);
  if (outOfUseUntil <= freeAt && (leavesAt > now || isWaiting)) return freeAt;
  return endOfParking(vehicle, driver?.standsSince ?? LONG_AGO, Math.max(outOfUseUntil, now));
}

/** Vehicle indexes in the order that settles otherwise equal arrivals: those at a dock first, then the fleet's order. */
export function tieOrder({ vehicles, now }: State): number[] {
  const docked = new Map<number, number[]>();
  const others: number[] = [];
  vehicles.forEach(({ at, leavesAt }, index) => {
    if (at === null || leavesAt <= now) others.push(index);
    else if (docked.has(at)) docked.get(at)?.push(index);
    else docked.set(at, [index]);
  });
  const byLeaving = (a: number, b: number): number => vehicles[a].leavesAt - vehicles[b].leavesAt;
  return [...docked.values()].flatMap((group) => group.sort(byLeaving)).concat(others);
}
