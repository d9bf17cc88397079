// The hard limits: on a day's driving, on the driver's hours and on an order's ride. Whether a route keeps them depends on
// its times, so they are checked on its visits.

import { hasLimits, Logbook } from "../model/day-limits.js";
import type { Driver } from "../model/driver.js";
import { InputError, type Violation } from "../model/errors.js";
import { travelSeconds } from "../model/instance.js";
import type { Item } from "../model/items.js";
import type { Order } from "../model/order.js";
import { driverOf, isService, type State, setOutFor, type VehicleState, type Visit } from "../model/state.js";
import { makesTour } from "../model/tours.js";
import type { Vehicle } from "../model/vehicle.js";
import { scheduleLastPlan } from "./schedule.js";
import { tourBreach } from "./tour-limits.js";

type Routes = readonly (readonly Visit[])[];

/** Whether some order of the state, or of these, might have no legal plan. */
export function isLimited({ vehicles, openItems }: State, orders: readonly Order[] = []): boolean {
  const ridesBriefly = ({ order }: Item): boolean => hasLongestRide(order);
  return (
    vehicles.some(({ vehicle, carrying }) => hasLimits(vehicle) || carrying.some(ridesBriefly)) ||
    openItems.some(ridesBriefly) ||
    orders.some(hasLongestRide)
  );
}

/** Whether a plan may break the rule `limit`. A tour may, although no rest would bring an order within its reach. */
export function mayBreakLimits(state: State, orders: readonly Order[] = []): boolean {
  return isLimited(state, orders) || state.vehicles.some(({ vehicle }) => makesTour(vehicle));
}

export function hasLongestRide({ maxRideSeconds }: Order): boolean {
  return maxRideSeconds !== undefined;
}

/** All that one vehicle's limits need to know of its past. */
export class Log {
  readonly logbook: Logbook;
  readonly driver: Driver | undefined;
  readonly loadedAt: Map<Item, number>;
  private readonly state: State;
  private readonly vehicle: Vehicle;
  private at: number | null;
  private firstBreach: string | undefined;

  constructor(state: State, status: VehicleState) {
    this.state = state;
    this.vehicle = status.vehicle;
    this.logbook = new Logbook(state.network, status.vehicle, state.now, status.usedToday);
    this.driver = driverOf(status, state.now);
    this.loadedAt = new Map(status.loadedAt);
    this.at = status.at;
  }

  /** The first, in words that follow "it would", and so start with a verb. */
  get breach(): string | undefined {
    return this.firstBreach ?? this.driver?.breach;
  }

  /** The same, after which it notes the next. */
  takeBreach(): string | undefined {
    const { breach } = this;
    this.firstBreach = undefined;
    if (this.driver) this.driver.breach = undefined;
    return breach;
  }

  /** Follows the legs that set out and the stops that are joined up to `until`. */
  follow(route: readonly Visit[], until = Infinity): this {
    for (const visit of route) {
      if (this.setsOutAt(visit) > until) break;
      this.drive(visit);
      if ((visit.queuesAt ?? visit.arrivesAt) <= until) this.serve(visit);
    }
    const breach = makesTour(this.vehicle) && tourBreach(this.vehicle, route);
    if (breach) this.note(breach);
    return this;
  }

  /** A vehicle on the road has counted its present leg. */
  drive(visit: Visit): void {
    const { at, driver } = this;
    let time = this.setsOutAt(visit);
    this.at = visit.factory;
    if (at === null || at === visit.factory) return;
    const excess = this.logbook.drive(at, visit.factory, time);
    if (excess) this.note(`drive ${excess}`);
    if (!driver || time === visit.arrivesAt) return;
    let place: number | null = at;
    driver.stand(time, place);
    for (const { startsAt, endsAt } of visit.pauses ?? []) {
      if (startsAt > time) place = null;
      driver.drive(time, startsAt);
      driver.stand(endsAt, place);
      time = endsAt;
    }
    driver.drive(time, visit.arrivesAt);
  }

  private serve(visit: Visit): void {
    const { factory, unload, load, arrivesAt, queuesAt = arrivesAt, startsAt, leavesAt } = visit;
    if (!isService(visit) && startsAt === queuesAt) return;
    this.driver?.stand(queuesAt, factory);
    this.driver?.work(leavesAt);
    for (const item of unload) {
      const { id, maxRideSeconds = Infinity } = item.order;
      const seconds = startsAt - (this.loadedAt.get(item) ?? this.state.now);
      if (seconds > maxRideSeconds)
        this.note(`haul order ${id} for ${seconds} s, above its max_ride_seconds of ${maxRideSeconds}`);
      this.loadedAt.delete(item);
    }
    for (const item of load) if (hasLongestRide(item.order)) this.loadedAt.set(item, leavesAt);
  }

  private setsOutAt(visit: Visit): number {
    return this.at === null ? -Infinity : setOutFor(visit, travelSeconds(this.state.network, this.at, visit.factory));
  }

  private note(breach: string): void {
    this.firstBreach = this.breach ?? breach;
  }
}

export function limitViolations(state: State, visits: Routes, until = Infinity): Violation[] {
  return state.vehicles.flatMap((status, index): Violation[] => {
    const { breach } = new Log(state, status).follow(visits[index], until);
    return breach ? [{ rule: "limit", vehicleId: status.vehicle.id, message: breach.replace(" ", "s ") }] : [];
  });
}

/** For the state in which a day begins. A vehicle without work still drives home, so no policy could be blamed for that leg. */
export function expectWaysHome(state: State): void {
  const visits = scheduleLastPlan(
    { ...state, events: undefined },
    state.vehicles.map(() => []),
  );
  for (const [index, status] of state.vehicles.entries()) {
    const { breach } = new Log(state, status).follow(visits[index]);
    if (breach)
      throw new InputError(
        `vehicle ${status.vehicle.id} cannot get from its start to its end factory: it would ${breach}`,
      );
  }
}
