// How an order might have gone in a day that has been played, had free vehicles shared it. An estimate: they queue
// behind the vehicles that really came before them, but those that came later are not made to wait for them.
import type { Fleet } from "../model/fleet.js";
import { firstWithin, openingHours, shiftOf } from "../model/hours.js";
import { type Network, NO_ROUTE, type Order, travelSeconds } from "../model/instance.js";
import { type Item, itemsOf } from "../model/items.js";
import { dockingSecondsAt, type Rules } from "../model/rules.js";
import { mayStartAt, type Stop, serviceSeconds, type Visit } from "../model/state.js";
import type { FreeSpell } from "./free-spells.js";
import { lateSeconds, type OrderOutcome, orderOutcomes } from "./outcomes.js";

export interface PlayedDocks {
  readonly network: Network;
  readonly rules: Rules;
  readonly fleet: Fleet;
  /** By factory, the stops that took a port. */
  readonly services: readonly (readonly Visit[])[];
}

/** A free vehicle, and when it could be at the pickup. */
interface Offer extends Pick<FreeSpell, "vehicle" | "next"> {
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
      const trip = this.tripOf(offer, items, trips);
      if (!trip) continue;
      trips.push(trip);
      const [{ load }, { leavesAt }] = trip;
      const loaded = new Set(load);
      items = items.filter((item) => !loaded.has(item));
      // This trip may have put off its later spells, but it can come back for more.
      const { vehicle } = offer;
      const others = offers.filter((other) => other.vehicle !== vehicle);
      offers = others.concat(this.offerFrom(offer, order.delivery, leavesAt) ?? []).sort(preference);
    }
    return items.length === 0 && this.isSoonEnough(orderOutcomes(network.factories, rules, trips).get(order));
  }

  /** Undefined if it is of no use even with nothing to handle and no queue. That spares a busy day most of the work. */
  private offerFrom({ vehicle, next }: Omit<Offer, "arrivesAt">, factory: number, freeAt: number): Offer | undefined {
    const { network, rules } = this.docks;
    const { pickup, delivery, readyTime = 0 } = this.order;
    const arrivesAt = firstWithin(shiftOf(vehicle), freeAt) + this.driving(factory, pickup);
    const leavesAt = Math.max(arrivesAt, readyTime) + dockingSecondsAt(rules, network.factories[pickup]);
    const deliveredAt = leavesAt + this.driving(pickup, delivery);
    const isOfUse = this.isSoonEnough({ pickedUpAt: arrivesAt, deliveredAt }) && this.isBackInTime(next, deliveredAt);
    return isOfUse ? { vehicle, next, arrivesAt } : undefined;
  }

  /** Its two visits, with as many of the items as fit. Undefined if it is too late for this order, or for its own. */
  private tripOf(offer: Offer, items: readonly Item[], earlier: readonly Visit[][]): Visit[] | undefined {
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
    const arrivesAt = pickup.leavesAt + this.driving(order.pickup, order.delivery);
    const delivery = this.visitOf({ factory: order.delivery, unload: load, load: [] }, arrivesAt, earlier);
    const outcome = orderOutcomes(network.factories, rules, [[pickup, delivery]]).get(order);
    const isOfUse = this.isSoonEnough(outcome) && this.isBackInTime(offer.next, delivery.leavesAt);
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
    const startsAt = firstWithin(openingHours(factory), Math.max(queuesAt, ends[factory.ports - 1] ?? 0));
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

  private isBackInTime(next: FreeSpell["next"], leavesAt: number): boolean {
    return !next || leavesAt + this.driving(this.order.delivery, next.factory) <= next.by;
  }

  private driving(from: number, to: number): number {
    const seconds = travelSeconds(this.docks.network, from, to);
    return seconds === NO_ROUTE ? Infinity : seconds;
  }
}
