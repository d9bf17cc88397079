// A plant's day, one second after another. It is the simulator's oracle, and so imports nothing but types.
import type { Factory, Instance, Order, Vehicle } from "../../dist/model/instance.js";
import type { Item } from "../../dist/model/items.js";
import type { Rules } from "../../dist/model/rules.js";
import type { Plan, Stop, Visit } from "../../dist/model/state.js";

const DAY = 86_400;

function isBetween(from: number, to: number, time: number): boolean {
  const clock = time % DAY;
  return from < to ? from <= clock && clock < to : clock >= from || clock < to;
}

function isOpen({ opens = 0, closes = DAY, closed }: Factory, time: number): boolean {
  return isBetween(opens, closes, time) && !closed?.some(([from, to]) => isBetween(from, to, time));
}

function isOnShift({ shiftStart = 0, shiftEnd = DAY }: Vehicle, time: number): boolean {
  return isBetween(shiftStart, shiftEnd, time);
}

function sizesOf({ pallets, smallPallets, boxes }: Order): number[] {
  if (pallets + smallPallets + boxes === 0) return [0];
  return [...Array(pallets).fill(4), ...Array(smallPallets).fill(2), ...Array(boxes).fill(1)];
}

const sum = (values: readonly number[]) => values.reduce((total, value) => total + value, 0);

/** What falls to the order's item of that number, when the items share `amount` by size. */
function share(order: Order, number: number, amount: number): number {
  const sizes = sizesOf(order);
  if (sizes.length === 1) return Math.round(amount);
  const upTo = (count: number) => Math.round((amount * sum(sizes.slice(0, count))) / sum(sizes));
  return upTo(number) - upTo(number - 1);
}

type Cargo = Pick<Item, "order" | "number">;

function holds({ capacity, maxWeightKg = Infinity, capacities = {} }: Vehicle, cargo: readonly Cargo[]): boolean {
  const isWithin = (limit: number, amountOf: (order: Order) => number) =>
    sum(cargo.map(({ order, number }) => share(order, number, Math.round(1000 * amountOf(order))))) <=
    Math.round(1000 * limit);
  return (
    sum(cargo.map(({ order, number }) => sizesOf(order)[number - 1])) <= 4 * capacity &&
    isWithin(maxWeightKg, ({ weightKg = 0 }) => weightKg) &&
    Object.entries(capacities).every(([name, limit]) =>
      isWithin(limit, ({ amounts = {} }) => new Map(Object.entries(amounts)).get(name) ?? 0),
    )
  );
}

/** The rules that one stop breaks in handling its cargo, which it changes `aboard` for. */
export function cargoBreaches(vehicle: Vehicle, aboard: Item[], { unload, load }: Omit<Stop, "factory">): string[] {
  const breaches: string[] = [];
  for (const item of unload) {
    const place = aboard.indexOf(item);
    if (place < 0) breaches.push("not aboard");
    else if (vehicle.loading !== "any" && place < aboard.length - 1) breaches.push("buried");
    if (place >= 0) aboard.splice(place, 1);
  }
  aboard.push(...load);
  return holds(vehicle, aboard) ? breaches : [...breaches, "overloaded"];
}

/** Some vehicle holds each of the items alone. Shares are rounded, so one vehicle must do for all. */
function isTakeable(order: Order, vehicles: readonly Vehicle[]): boolean {
  return vehicles.some(
    (vehicle) =>
      (order.needs ?? []).every((need) => vehicle.equipment?.includes(need)) &&
      sizesOf(order).every((_, index) => holds(vehicle, [{ order, number: index + 1 }])),
  );
}

class Truck {
  doing: "resting" | "driving" | "outside" | "queuing" | "served" = "resting";
  /** Where it is, or is driving to. */
  place: number;
  /** The stops that it has not queued for yet. */
  route: Stop[] = [];
  /** When its rest, drive or service is over. */
  until = 0;
  /** Of its present drive. */
  origin = 0;
  setOutAt = 0;
  visit = { factory: 0, unload: [], load: [], arrivesAt: 0, queuesAt: 0, startsAt: 0 } as Omit<Visit, "leavesAt">;
  readonly visits: Visit[] = [];
  readonly aboard: Item[] = [];
  metres = 0;
  workSeconds = 0;
  readonly workDays = new Set<number>();

  constructor(readonly vehicle: Vehicle) {
    this.place = vehicle.startFactory;
  }
}

const isEmpty = (stop: Stop) => stop.unload.length + stop.load.length === 0;

export class SecondBySecond {
  readonly trucks: Truck[];
  /** How many items were open at each epoch. */
  readonly openItems: number[] = [];
  /** What went wrong with the cargo, which in a valid day is nothing. */
  readonly breaches: string[] = [];
  private time = 0;
  private isLastPlan = false;
  private loadedItems = 0;
  /** In the order of joining, at whichever factory. */
  private readonly queue: Truck[] = [];
  private readonly seconds = { queuingSeconds: 0, waitingSeconds: 0, overtimeSeconds: 0 };
  private readonly pickedUpAt = new Map<Order, number>();
  private readonly deliveredAt = new Map<Order, number>();
  private readonly orders: Order[];

  constructor(
    private readonly instance: Instance,
    private readonly rules: Rules,
  ) {
    this.trucks = instance.vehicles.map((vehicle) => new Truck(vehicle));
    this.orders = instance.orders.filter((order) => isTakeable(order, instance.vehicles));
  }

  /** Takes a plan at each epoch, until every item is spoken for, and then plays on until all is still. */
  play(plans: readonly Plan[]): void {
    for (; !this.isLastPlan || this.trucks.some((truck) => !this.isDone(truck)); this.time++) {
      this.settle();
      if (!this.isLastPlan && this.time > 0 && this.time % this.rules.epochSeconds === 0) {
        this.adopt(plans[this.openItems.length]);
        this.settle();
      }
      for (const truck of this.trucks) this.countSecond(truck);
    }
  }

  totals() {
    const { trucks, rules, seconds } = this;
    const lateness = this.orders.map((order) => {
      const atPickup = (this.pickedUpAt.get(order) as number) - (order.latestPickupTime ?? Infinity);
      return Math.max(0, atPickup) + Math.max(0, (this.deliveredAt.get(order) as number) - order.dueAt);
    });
    const overFleet = (cost: (truck: Truck, vehicle: Vehicle) => number) =>
      sum(trucks.map((truck) => cost(truck, truck.vehicle)));
    const weighted = sum(this.orders.map(({ priority = 1 }, index) => priority * lateness[index]));
    const usualPerKm = rules.distanceWeight / trucks.length;
    return {
      ...seconds,
      distanceKm: overFleet(({ metres }) => metres) / 1000,
      tardinessSeconds: sum(lateness),
      lateOrders: lateness.filter((late) => late > 0).length,
      unassigned: this.instance.orders.filter((order) => !this.orders.includes(order)).map(({ id }) => id),
      scoreParts: {
        distance: overFleet(({ metres }, { costPerKm = usualPerKm }) => (metres / 1000) * costPerKm),
        lateness: (weighted / 3600) * rules.latenessWeight,
        overtime: (seconds.overtimeSeconds / 3600) * (rules.overtimeWeight as number),
        fixed: overFleet(({ workDays }, { fixedCost = 0 }) => workDays.size * fixedCost),
        hourly: overFleet(({ workSeconds }, { costPerHour = 0 }) => (workSeconds / 3600) * costPerHour),
        haulier: 0,
      },
    };
  }

  private isDone({ doing, route, place, vehicle }: Truck): boolean {
    return doing === "resting" && route.length === 0 && place === (vehicle.endFactoryId ?? place);
  }

  private factoryOf({ place }: Truck): Factory {
    return this.instance.network.factories[place];
  }

  private leg(from: number, to: number, matrix: "seconds" | "metres"): number {
    const { network } = this.instance;
    return network[matrix][from * network.factories.length + to];
  }

  private countSecond(truck: Truck): void {
    const { doing } = truck;
    if (doing === "resting") return;
    truck.workSeconds++;
    if (!isOnShift(truck.vehicle, this.time)) this.seconds.overtimeSeconds++;
    if (doing === "queuing" && isOpen(this.factoryOf(truck), this.time)) this.seconds.queuingSeconds++;
    else if (doing === "queuing" || doing === "outside") this.seconds.waitingSeconds++;
  }

  private adopt(plan: Plan): void {
    const known = this.orders.filter(({ createdAt }) => createdAt <= this.time);
    const open = known.flatMap(sizesOf).length - this.loadedItems;
    this.openItems.push(open);
    this.isLastPlan = open === 0 && known.length === this.orders.length;
    this.trucks.forEach((truck, index) => {
      truck.route = [...plan[index]];
      const [first] = truck.route;
      // On shift, one that was to set out in this very second has not left yet.
      if (truck.doing === "driving" && truck.setOutAt === this.time && isOnShift(truck.vehicle, this.time)) {
        [truck.doing, truck.place] = ["resting", truck.origin];
      }
      if (truck.doing === "resting") truck.until = this.time;
      if (truck.doing === "outside" && (first?.factory !== truck.place || isEmpty(first))) {
        this.leaveUnserved(truck);
        this.goOn(truck);
      }
    });
  }

  /** Does all that takes no time. Trucks join the queues last, one by one: the first to have arrived, then the fleet's first. */
  private settle(): void {
    for (;;) {
      if (this.trucks.some((truck) => this.move(truck)) || this.startService()) continue;
      let first: Truck | undefined;
      for (const truck of this.trucks) {
        if (this.mayJoin(truck) && (!first || truck.visit.arrivesAt < first.visit.arrivesAt)) first = truck;
      }
      if (!first) return;
      const { unload, load } = first.route.shift() as Stop;
      first.visit = { ...first.visit, unload, load, queuesAt: this.time };
      first.doing = "queuing";
      this.queue.push(first);
      this.loadedItems += load.length;
    }
  }

  private move(truck: Truck): boolean {
    if (this.time < truck.until) return false;
    if (truck.doing === "resting") return isOnShift(truck.vehicle, this.time) && this.goOn(truck);
    if (truck.doing === "driving") this.arrive(truck);
    else if (truck.doing === "served") {
      truck.visits.push({ ...truck.visit, leavesAt: this.time });
      this.goOn(truck);
    } else return false;
    return true;
  }

  /** For a truck that is free. Returns false if it has nothing to do. */
  private goOn(truck: Truck): boolean {
    const { route, place } = truck;
    truck.doing = "resting";
    if (route.length === 0 && this.isTimeToGoHome(truck)) {
      route.push({ factory: truck.vehicle.endFactoryId as number, unload: [], load: [] });
    }
    if (route.length === 0) return false;
    const { factory, parksUntil } = route[0];
    if (parksUntil !== undefined && factory === place) this.endStop(truck);
    else {
      const until = this.time + this.leg(place, factory, "seconds");
      Object.assign(truck, { doing: "driving", origin: place, place: factory, setOutAt: this.time, until });
    }
    return true;
  }

  private isTimeToGoHome({ vehicle, place }: Truck): boolean {
    const { endFactoryId = place, shiftEnd = DAY } = vehicle;
    if (endFactoryId === place) return false;
    if (this.isLastPlan || !isOnShift(vehicle, this.time)) return true;
    const secondsLeft = (shiftEnd - (this.time % DAY) + DAY) % DAY || DAY;
    return secondsLeft <= this.leg(place, endFactoryId, "seconds") + 2 * this.rules.dockingSeconds;
  }

  /** Ends a stop that takes no port, and parks if it says so. */
  private endStop(truck: Truck): void {
    const { parksUntil = 0 } = truck.route.shift() as Stop;
    if (parksUntil > this.time) [truck.doing, truck.until] = ["resting", parksUntil];
    else this.goOn(truck);
  }

  private arrive(truck: Truck): void {
    const { place, origin, route, vehicle } = truck;
    truck.metres += this.leg(origin, place, "metres");
    truck.doing = "outside";
    truck.visit = { factory: place, unload: [], load: [], arrivesAt: this.time, startsAt: this.time };
    const needsNoPort =
      this.rules.emptyStopsDock === 0 || place === vehicle.endFactoryId || !isOpen(this.factoryOf(truck), this.time);
    if (isEmpty(route[0]) && needsNoPort) {
      this.leaveUnserved(truck);
      this.endStop(truck);
    }
  }

  private leaveUnserved({ visit, visits }: Truck): void {
    visits.push({ ...visit, queuesAt: this.time, startsAt: this.time, leavesAt: this.time });
  }

  private mayJoin(truck: Truck): boolean {
    return (
      truck.doing === "outside" &&
      isOpen(this.factoryOf(truck), this.time) &&
      truck.route[0].load.every(({ order }) => this.time >= (order.readyTime ?? 0)) &&
      truck.route[0].unload.every(({ order }) => this.time >= (order.earliestDeliveryTime ?? 0))
    );
  }

  private startService(): boolean {
    const place = this.queue.findIndex((truck) => {
      const factory = this.factoryOf(truck);
      let freePorts = factory.ports;
      for (const other of this.trucks) if (other.doing === "served" && other.place === truck.place) freePorts--;
      return freePorts > 0 && isOpen(factory, this.time);
    });
    if (place >= 0) this.serve(this.queue.splice(place, 1)[0]);
    return place >= 0;
  }

  private serve(truck: Truck): void {
    const { rules, time } = this;
    const { unload, load, arrivesAt, queuesAt } = truck.visit;
    const usualSeconds = { 4: rules.palletSeconds, 2: rules.smallPalletSeconds, 1: rules.boxSeconds, 0: 0 };
    const handling = ({ order, number, quarters }: Item, stated?: number) =>
      stated === undefined ? usualSeconds[quarters] : share(order, number, stated);
    const note = (times: Map<Order, number>, { order }: Item, at: number) =>
      times.set(order, Math.max(at, times.get(order) ?? 0));
    this.breaches.push(...cargoBreaches(truck.vehicle, truck.aboard, truck.visit));
    let until = time + (this.factoryOf(truck).dockingSeconds ?? rules.dockingSeconds);
    for (const item of unload) {
      until += handling(item, item.order.deliverySeconds);
      note(this.deliveredAt, item, rules.lateUntilUnloaded ? until : (queuesAt as number));
    }
    for (const item of load) {
      until += handling(item, item.order.pickupSeconds);
      note(this.pickedUpAt, item, arrivesAt);
    }
    const isWork = until > time || !isEmpty(truck.visit);
    if (isWork) truck.workDays.add(Math.floor((time - (truck.vehicle.shiftStart ?? 0)) / DAY));
    Object.assign(truck, { doing: "served", until, visit: { ...truck.visit, startsAt: time } });
  }
}
