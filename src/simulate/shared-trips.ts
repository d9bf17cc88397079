// How an order might have gone in a day that has been played, had free vehicles shared it. An estimate: they queue
// behind the vehicles that really came before them, but those that came later are not made to wait for them.

import { type Driver, endOfParking, LONG_AGO } from "../model/driver.js";
import type { Fleet } from "../model/fleet.js";
import { type Network, NO_ROUTE, type Order, travelSeconds, type Vehicle } from "../model/instance.js";
import { type Item, itemsOf } from "../model/items.js";
import { driveLeg } from "../model/legs.js";
import { dockingSecondsAt, type Rules } from "../model/rules.js";
import { mayStartAt, type Stop, serviceSeconds, type Visit } from "../model/state.js";
import { freeSeconds } from "../model/travel.js";
import { deliveryTimes, pickupTimes } from "../model/windows.js";
import { driverAfter, type FreeSpell } from "./free-spells.js";
import { lateSeconds, type OrderOutcome, orderOutcomes } from "./outcomes.js";

export interface PlayedDocks {
  readonly network: Network;
  readonly rules: Rules;
  readonly fleet: Fleet;
  /** By factory, the stops that took a port. */
  readonly services: readonly (readonly Visit[])[];
}

/** A free vehicle, and when it could be at the pickup, with its driver's clocks then. */
interface Offer extends Pick<FreeSpell, "vehicle" | "clocks" | "next"> {
  readonly arrivesAt: number;
}

type Preference = (a: Offer, b: Offer) => number;

const soonest: Preference = (a, b) => a.arrivesAt - b.arrivesAt || b.vehicle.capacity - a.vehicle.capacity;
/** A tiny vehicle at hand can cost more time at the port than it saves. */
const largest: Preference = (a, b) => b.vehicle.capacity - a.vehicle.capacity || a.arrivesAt - b.arrivesAt;

export class SharedTrips {
  constructor(
    private readonly docks: PlayedDocks,
    private readonly order: Order,
    private readonly mostLateSeconds: number,
  ) {}

  /** Whether vehicles that are free in these spells, and told at `knownAt`, deliver it no later than is allowed. */
  arePossible(spells: readonly FreeSpell[], knownAt: number): boolean {
    const offers = spells.flatMap((spell) => this.offerFrom(spell, spell.factory, Math.max(spell.from, knownAt)) ?? []);
    return offers.length > 0 && [soonest, largest].some((preference) => this.deliversAll(offers, preference));
  }

  private deliversAll(given: readonly Offer[], preference: Preference): boolean {
    const { network, rules } = this.docks;
    const { order } = this;
    const trips: Visit[][] = [];
    let items = itemsOf(order);
    let offers = given.toSorted(preference);
    for (let offer = offers.shift(); offer && items.length > 0; offer = offers.shift()) {
      const { vehicle } = offer;
      const driver = driverAfter(vehicle, offer.clocks);
      const trip = this.tripOf(offer, driver, items, trips);
      if (!trip) continue;
      trips.push(trip);
      const [{ load }, { leavesAt }] = trip;
      const loaded = new Set(load);
      items = items.filter((item) => !loaded.has(item));
      // This trip may have put off its later spells, but it can come back for more.
      const others = offers.filter((other) => other.vehicle !== vehicle);
      offers = others
        .concat(this.offerFrom({ ...offer, clocks: driver?.clocks }, order.delivery, leavesAt) ?? [])
        .sort(preference);
    }
    return items.length === 0 && this.isSoonEnough(orderOutcomes(network.factories, rules, trips).get(order));
  }

  /** Undefined if it is of no use even with nothing to handle and no queue. That spares a busy day most of the work. */
  private offerFrom(free: Omit<Offer, "arrivesAt">, factory: number, freeAt: number): Offer | undefined {
    const { network, rules } = this.docks;
    const { vehicle, next } = free;
    const { pickup, delivery } = this.order;
    const driver = driverAfter(vehicle, free.clocks);
    const setsOutAt = endOfParking(vehicle, driver?.standsSince ?? LONG_AGO, freeAt);
    const arrivesAt = this.arrival(vehicle, driver, factory, pickup, setsOutAt);
    const leavesAt =
      Math.max(arrivesAt, pickupTimes(this.order).release) + dockingSecondsAt(rules, network.factories[pickup]);
    const deliveredAt = this.arrival(vehicle, undefined, pickup, delivery, leavesAt);
    const isOfUse =
      this.isSoonEnough({ pickedUpAt: arrivesAt, deliveredAt }) && this.isBackInTime(free, undefined, deliveredAt);
    return isOfUse && !driver?.breach ? { vehicle, clocks: driver?.clocks, next, arrivesAt } : undefined;
  }

  /**
   * Its two visits, with as many of the items as fit, which `driver` makes. Undefined if it is too late for this order or
   * for its own, or breaks a limit on the driver's hours or the ride.
   */
  private tripOf(
    offer: Offer,
    driver: Driver | undefined,
    items: readonly Item[],
    earlier: readonly Visit[][],
  ): Visit[] | undefined {
    const { network, rules, fleet } = this.docks;
    const { order } = this;
    const load: Item[] = [];
    const total = fleet.dimensions.loadOf([]);
    for (const item of items) {
      fleet.dimensions.add(total, item, 1);
      if (fleet.holds(offer.vehicle, order, total)) load.push(item);
      else fleet.dimensions.add(total, item, -1);
    }
    if (load.length === 0) return undefined;
    const pickup = this.visitOf({ factory: order.pickup, unload: [], load }, offer.arrivesAt, earlier);
    serve(driver, pickup);
    const arrivesAt = this.arrival(offer.vehicle, driver, order.pickup, order.delivery, pickup.leavesAt);
    const delivery = this.visitOf({ factory: order.delivery, unload: load, load: [] }, arrivesAt, earlier);
    serve(driver, delivery);
    if (driver?.breach || delivery.startsAt - pickup.leavesAt > (order.maxRideSeconds ?? Infinity)) return undefined;
    const outcome = orderOutcomes(network.factories, rules, [[pickup, delivery]]).get(order);
    const goingOn = driverAfter(offer.vehicle, driver?.clocks);
    const isOfUse = this.isSoonEnough(outcome) && this.isBackInTime(offer, goingOn, delivery.leavesAt);
    return isOfUse ? [pickup, delivery] : undefined;
  }

  private visitOf(stop: Stop, arrivesAt: number, earlier: readonly Visit[][]): Visit {
    const { network, rules, services } = this.docks;
    const factory = network.factories[stop.factory];
    const queuesAt = mayStartAt(factory, stop, arrivesAt);
    const isAhead = (visit: Visit): boolean =>
      visit.leavesAt > queuesAt && (visit.queuesAt ?? visit.arrivesAt) <= queuesAt && !this.isForOrderAlone(visit);
    const ends = services[stop.factory]
      .filter(isAhead)
      .concat(earlier.flat().filter((visit) => visit.factory === stop.factory))
      .map(({ leavesAt }) => leavesAt)
      .sort((a, b) => b - a);
    const startsAt = mayStartAt(factory, stop, Math.max(queuesAt, ends[factory.ports - 1] ?? 0));
    return { ...stop, arrivesAt, queuesAt, startsAt, leavesAt: startsAt + serviceSeconds(rules, factory, stop) };
  }

  /** Such a stop would not have been made. */
  private isForOrderAlone({ unload, load }: Visit): boolean {
    const items = unload.concat(load);
    return items.length > 0 && items.every(({ order }) => order === this.order);
  }

  private isSoonEnough(outcome: OrderOutcome | undefined): boolean {
    return outcome !== undefined && lateSeconds(this.order, outcome) <= this.mostLateSeconds;
  }

  private isBackInTime(
    { vehicle, next }: Omit<Offer, "arrivesAt">,
    driver: Driver | undefined,
    leavesAt: number,
  ): boolean {
    return !next || this.arrival(vehicle, driver, this.order.delivery, next.factory, leavesAt) <= next.by;
  }

  /** Without a driver, it is that of a drive with no pause. */
  private arrival(vehicle: Vehicle, driver: Driver | undefined, from: number, to: number, setsOutAt: number): number {
    const { network } = this.docks;
    if (setsOutAt === Infinity || travelSeconds(network, from, to) === NO_ROUTE) return Infinity;
    const seconds = freeSeconds(network, vehicle, from, to);
    return driveLeg(network, driver, { from, setsOutAt, seconds, dueBy: deliveryTimes(this.order).deadline }).arrivesAt;
  }
}

function serve(driver: Driver | undefined, { factory, arrivesAt, queuesAt = arrivesAt, leavesAt }: Visit): void {
  driver?.stand(queuesAt, factory);
  driver?.work(leavesAt);
}
