// Which items each row handles. Rows that contradict each other are breaches, and are mended so that the plan can be timed.

import { firstFitDecreasing } from "../../compile/splitting.js";
import { NONE } from "../../engine/problem.js";
import { InputError, type RuleName, type Violation } from "../../model/errors.js";
import { Fleet } from "../../model/fleet.js";
import { hasPrice } from "../../model/haulier.js";
import { type Item, itemCount } from "../../model/items.js";
import { isPickupJob, type Order } from "../../model/order.js";
import type { Entries, Entry } from "./entries.js";
import type { Frame } from "./frame.js";

/** Items of one order that one row loads, and one unloads. A row that is missing is supplied. */
export interface Lot {
  readonly order: Order;
  readonly items: Item[];
  readonly vehicle: number;
  /** The order's pickup, or where a broken vehicle left them. */
  readonly origin: number;
  readonly load?: Entry;
  readonly unload?: Entry;
  /** Its vehicle breaks down with it. */
  readonly staysAboard?: boolean;
}

export interface Allotment {
  /** Those of one order follow each other. */
  readonly lots: readonly Lot[];
  readonly handedOver: ReadonlySet<Order>;
  readonly breaches: readonly Violation[];
}

type Ride = Omit<Lot, "order" | "items">;
type Note = (rule: RuleName, entry: Entry, message: string) => void;

/** `lostVehicles` break down for good, in that order. */
export function allot(frame: Frame, { routes, handOvers }: Entries, lostVehicles: readonly number[]): Allotment {
  const { vehicles } = frame.instance;
  const breaches: Violation[] = [];
  const note: Note = (rule, { vehicle, source }, message) => {
    breaches.push({
      rule,
      ...(vehicle !== NONE && { vehicleId: vehicles[vehicle].id }),
      message: `${message} (${source})`,
    });
  };
  const byOrder = new Map<Order, Entry[]>();
  for (const entry of routes.flat())
    if (entry.order && !byOrder.get(entry.order)?.push(entry)) byOrder.set(entry.order, [entry]);
  const fleet = new Fleet(vehicles);
  const lots = [...byOrder].flatMap(([order, entries]) =>
    new OrderRides(frame, fleet, order, note).lotsOf(entries, lostVehicles),
  );
  const handedOver = new Set<Order>();
  for (const entry of handOvers) {
    const order = entry.order as Order;
    if (byOrder.has(order)) note("loaded-twice", entry, `order ${order.id} is handed over, but is on a vehicle too`);
    else if (order.pinnedTo !== undefined)
      note("left-out", entry, `order ${order.id} is handed over, but is pinned to vehicle ${order.pinnedTo}`);
    else if (!hasPrice(order)) note("left-out", entry, `order ${order.id} is handed over, but has no haulier_price`);
    else handedOver.add(order);
  }
  return { lots, handedOver, breaches };
}

/** Follows the items of one order through its rows. */
class OrderRides {
  /** Where each item waits that no row has taken. NONE is wherever a broken vehicle left it. */
  private readonly waiting: Map<Item, number>;
  private readonly rides: [Item, Ride][] = [];

  constructor(
    private readonly frame: Frame,
    private readonly fleet: Fleet,
    private readonly order: Order,
    private readonly note: Note,
  ) {
    this.waiting = new Map(frame.items.get(order)?.map((item) => [item, order.pickup]));
  }

  lotsOf(entries: readonly Entry[], lostVehicles: readonly number[]): Lot[] {
    for (const entry of entries) this.expectItems(entry);
    for (const lost of lostVehicles)
      this.follow(
        entries.filter(({ vehicle }) => vehicle === lost),
        true,
      );
    this.follow(
      entries.filter(({ vehicle }) => !lostVehicles.includes(vehicle)),
      false,
    );
    const lots: Lot[] = [];
    for (const [item, ride] of this.rides.sort(([a], [b]) => a.number - b.number)) {
      const lot = lots.findLast(
        ({ load, unload, origin }) => load === ride.load && unload === ride.unload && origin === ride.origin,
      );
      if (!lot?.items.push(item)) lots.push({ ...ride, order: this.order, items: [item] });
    }
    for (const entry of entries) this.checkSite(entry, lots);
    return lots;
  }

  private expectItems({ row: { items }, source }: Entry): void {
    const count = itemCount(this.order);
    const most = typeof items === "number" ? items : (items ?? []).reduce((a, b) => Math.max(a, b), 0);
    if (most > count)
      throw new InputError(
        `${source}: the items go up to ${most}; expected at most the ${count} of order ${this.order.id}`,
      );
  }

  private checkSite(entry: Entry, lots: readonly Lot[]): void {
    const { namedFactory, isLoad } = entry;
    const factory = isLoad ? lots.find(({ load }) => load === entry)?.origin : this.order.delivery;
    if (namedFactory === undefined || factory === undefined || namedFactory === factory) return;
    const [named, right] = [namedFactory, factory].map((index) => this.frame.instance.network.factories[index].id);
    this.note(
      "wrong-factory",
      entry,
      `${isLoad ? "loads" : "unloads"} order ${this.order.id} at ${named}, but its site is ${right}`,
    );
  }

  private follow(entries: readonly Entry[], breaksDown: boolean): void {
    const { order, note } = this;
    const loads = this.shareOut(
      entries.filter(({ isLoad }) => isLoad),
      [...this.waiting.keys()],
    );
    /** In loading order. */
    const aboard = new Map<Item, Ride>();
    const strays: Entry[] = [];
    for (const entry of entries) {
      if (entry.isLoad) {
        const items = loads.get(entry) ?? [];
        if (items.length < (countOf(entry) ?? 1))
          note("loaded-twice", entry, `loads order ${order.id}, which another row loads already`);
        for (const item of items)
          aboard.set(item, { vehicle: entry.vehicle, origin: this.take(item, entry), load: entry });
        continue;
      }
      const own = [...aboard].flatMap(([item, { vehicle }]) => (vehicle === entry.vehicle ? item : [])).reverse();
      const items = picked(entry, own);
      for (const item of items) this.rides.push([item, { ...(aboard.get(item) as Ride), unload: entry }]);
      for (const item of items) aboard.delete(item);
      if (items.length < (countOf(entry) ?? 1)) strays.push(entry);
    }
    this.supplyLoads(strays, aboard);
    for (const [item, ride] of aboard) {
      this.rides.push([item, { ...ride, staysAboard: breaksDown }]);
      if (breaksDown) this.waiting.set(item, NONE);
    }
    for (const load of new Set([...aboard.values()].map(({ load }) => load as Entry)))
      if (load.row.action && !breaksDown && !isPickupJob(order))
        note("left-aboard", load, `loads order ${order.id}, but no row unloads it`);
  }

  /** A row that unloads what its vehicle does not carry decides which vehicle takes that. */
  private supplyLoads(strays: readonly Entry[], aboard: Map<Item, Ride>): void {
    const { order, note, rides } = this;
    const countFor = (entry: Entry): number => rides.filter(([, { unload }]) => unload === entry).length;
    for (const [entry, share] of this.shareOut(strays, [...aboard.keys(), ...this.waiting.keys()])) {
      const items = share.slice(0, (countOf(entry) ?? Infinity) - countFor(entry));
      const [loader] = items.flatMap((item) => aboard.get(item)?.vehicle ?? []);
      for (const item of items) {
        const origin = aboard.get(item)?.origin ?? this.take(item, entry);
        rides.push([item, { vehicle: entry.vehicle, origin, unload: entry }]);
        aboard.delete(item);
      }
      if (loader === entry.vehicle) note("not-aboard", entry, `unloads order ${order.id} before it loads it`);
      else if (loader !== undefined)
        note(
          "not-aboard",
          entry,
          `unloads order ${order.id}, which vehicle ${this.frame.instance.vehicles[loader].id} loads`,
        );
      else if (countFor(entry) < (countOf(entry) ?? 1))
        note("not-aboard", entry, `unloads order ${order.id}, which another row unloads already`);
    }
  }

  /** Returns where it waited. */
  private take(item: Item, { isLoad, namedFactory }: Entry): number {
    const place = this.waiting.get(item) as number;
    this.waiting.delete(item);
    return place === NONE ? ((isLoad ? namedFactory : undefined) ?? this.order.pickup) : place;
  }

  /** Rows that name items come first, and then those that count them. Several that say neither fill their vehicles in turn. */
  private shareOut(entries: readonly Entry[], items: readonly Item[]): Map<Entry, Item[]> {
    const { order, fleet } = this;
    const rank = ({ row }: Entry): number => (Array.isArray(row.items) ? 0 : row.items === undefined ? 2 : 1);
    const queue = entries.toSorted((a, b) => rank(a) - rank(b));
    const shares = new Map<Entry, Item[]>();
    let left = items;
    queue.forEach((entry, index) => {
      let share = picked(entry, left);
      const others = queue.length - 1 - index;
      if (rank(entry) === 2 && others > 0 && fleet.maySplit(order)) {
        const room = fleet.quartersHeld(this.frame.instance.vehicles[entry.vehicle], order);
        const [load = []] = firstFitDecreasing(share, room);
        share = load.slice(0, Math.max(1, share.length - others));
      }
      const taken = new Set(share);
      left = left.filter((item) => !taken.has(item));
      shares.set(entry, share);
    });
    return shares;
  }
}

/** How many items the row asks for, unless it asks for all. */
function countOf({ row: { items } }: Entry): number | undefined {
  return typeof items === "object" ? new Set(items).size : items;
}

function picked({ row: { items } }: Entry, offered: readonly Item[]): Item[] {
  if (typeof items !== "object") return offered.slice(0, items);
  const numbers = new Set(items);
  return offered.filter(({ number }) => numbers.has(number));
}
