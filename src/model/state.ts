import type { Network, Vehicle } from "./instance.js";
import type { Item } from "./items.js";
import { handlingSeconds, type Rules } from "./rules.js";

export interface Stop {
  readonly factory: number;
  /** In unloading order: the top of the stack first. Unloading comes before loading. */
  readonly unload: readonly Item[];
  readonly load: readonly Item[];
}

/** A stop with its times. The vehicle queues from `arrivesAt` to `startsAt`. */
export interface Visit extends Stop {
  readonly arrivesAt: number;
  readonly startsAt: number;
  readonly leavesAt: number;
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
}

/** All that a policy may know: no order appears here before it is created. */
export interface State {
  readonly now: number;
  readonly network: Network;
  readonly rules: Rules;
  readonly vehicles: readonly VehicleState[];
  /** Items that no vehicle has come to load yet, planned or not. */
  readonly openItems: readonly Item[];
}

export interface Policy {
  decide(state: State): Plan | Promise<Plan>;
}

export function serviceSeconds(rules: Rules, stop: Stop): number {
  return rules.dockingSeconds + handlingSeconds(rules, stop.unload) + handlingSeconds(rules, stop.load);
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
