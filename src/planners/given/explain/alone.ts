// What an order could do with no other order in its way, and which rules keep it off a vehicle.

import { NONE } from "../../../engine/problem.js";
import { finalBreakdowns } from "../../../model/events.js";
import { distinctVehicles, Fleet, missingEquipment } from "../../../model/fleet.js";
import { NO_ROUTE, travelSeconds } from "../../../model/instance.js";
import { isJob, NO_FACTORY, type Order } from "../../../model/order.js";
import { type State, type Stop, serviceSeconds } from "../../../model/state.js";
import type { Vehicle } from "../../../model/vehicle.js";
import { isLimited } from "../../../simulate/limits.js";
import { reachOfFleet } from "../../../simulate/reach.js";
import { scheduleLastPlan } from "../../../simulate/schedule.js";
import { plainly } from "../breaches.js";
import type { Frame } from "../frame.js";
import { type Service, servicesOf } from "../priced-plan.js";

/** With more, the shortest ways are not sought, and so nothing is claimed of them. */
const MOST_SITES_TO_SEARCH = 1500;

export interface Earliest {
  /** When it counts as delivered: of an order that needs several loads, its first item. */
  readonly at: number;
  readonly vehicleId: string;
  readonly lateSeconds: number;
  readonly isWhole: boolean;
}

export class Alone {
  private readonly fleet: Fleet;
  private readonly shortest = new Map<number, Float64Array>();

  constructor(private readonly frame: Frame) {
    this.fleet = new Fleet(frame.instance.vehicles);
  }

  /** Why the vehicle cannot take it whatever else it does, or all of it if it may be split. */
  ruleAgainst(vehicle: Vehicle, order: Order): string | undefined {
    const { dimensions } = this.fleet;
    const isPinLifted = finalBreakdowns(this.frame.instance.events).has(order.pinnedTo);
    const missing = missingEquipment(vehicle, isPinLifted ? { ...order, pinnedTo: undefined } : order);
    if (missing)
      return missing === `vehicle ${order.pinnedTo}` ? `the order is pinned to ${missing}` : `it has no ${missing}`;
    const [excess] = dimensions.excessesOf(dimensions.wholeLoadOf(order), vehicle);
    return excess && `the whole order is ${excess.text}`;
  }

  /** The limit that the vehicle would break on a trip for this order only, however that trip is timed. */
  limitAgainst(index: number, order: Order): string | undefined {
    const state = this.stateOf(index);
    const reason = isLimited(state, [order]) ? reachOfFleet(state, [order])(order) : undefined;
    return (
      reason && `on a trip of its own it ${plainly(this.frame.instance, reason.slice(reason.indexOf(" would ") + 1))}`
    );
  }

  /** On a direct trip that sets out at once. Nothing if no vehicle can take it. */
  earliest(order: Order): Earliest | undefined {
    const { vehicles } = this.frame.instance;
    const all = this.frame.items.get(order) ?? [];
    const isWhole = !this.fleet.maySplit(order);
    const load = isWhole ? all : all.slice(-1);
    const stops: Stop[] = [
      { factory: order.pickup, unload: [], load },
      { factory: order.delivery, unload: load.toReversed(), load: [] },
    ].filter(({ factory }) => factory !== NO_FACTORY);
    const trips = distinctVehicles(
      vehicles.filter((vehicle) => this.fleet.holds(vehicle, order, this.fleet.dimensions.loadOf(load))),
      [order],
    ).map((vehicle) => {
      const visits = scheduleLastPlan(this.stateOf(vehicles.indexOf(vehicle)), [stops]);
      const service = servicesOf({ frame: this.frame, visits }).get(order.id) as Service;
      return { ...service, vehicleId: vehicle.id, isWhole: isWhole || all.length === 1 };
    });
    return trips.sort((a, b) => a.lateSeconds - b.lateSeconds || a.at - b.at)[0];
  }

  /** No plan brings it from its ready time to its delivery in less: by any way, at any speed, in any traffic. */
  leastSeconds(order: Order): number | undefined {
    const { network, vehicles } = this.frame.instance;
    const { rules } = this.frame.state;
    if (isJob(order) || order.byType || network.profiles || network.factories.length > MOST_SITES_TO_SEARCH)
      return undefined;
    const all = this.frame.items.get(order) ?? [];
    const load = this.fleet.maySplit(order) ? all.slice(-1) : all;
    const fastest = vehicles.reduce((most, { speedFactor = 1 }) => Math.max(most, speedFactor), 0);
    const lightest = Math.min(1, ...(network.traffic ?? []).map(({ factor }) => factor));
    const loading = serviceSeconds(
      rules,
      network.factories[order.pickup],
      { factory: order.pickup, unload: [], load },
      undefined,
      false,
    );
    return loading + Math.floor((lightest * this.shortestFrom(order.pickup)[order.delivery]) / fastest);
  }

  private stateOf(index: number): State {
    const { state } = this.frame;
    return { ...state, events: undefined, openItems: [], vehicles: [state.vehicles[index]] };
  }

  /** Dijkstra's, as a table's legs need not be the shortest ways. */
  private shortestFrom(origin: number): Float64Array {
    const known = this.shortest.get(origin);
    if (known) return known;
    const { network } = this.frame.instance;
    const seconds = new Float64Array(network.factories.length).fill(Infinity);
    const left = new Set(seconds.keys());
    seconds[origin] = 0;
    for (let from = origin; left.delete(from); ) {
      let next = NONE;
      for (const to of left) {
        const leg = travelSeconds(network, from, to);
        if (leg !== NO_ROUTE) seconds[to] = Math.min(seconds[to], seconds[from] + leg);
        if (next === NONE || seconds[to] < seconds[next]) next = to;
      }
      from = next;
    }
    this.shortest.set(origin, seconds);
    return seconds;
  }
}
