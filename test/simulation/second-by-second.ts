// A plant's day, one second after another. It is the simulator's oracle, and so imports only types from it.
import type { Factory, Instance, Order, Vehicle } from "../../dist/model/instance.js";
import type { Item } from "../../dist/model/items.js";
import type { Rules } from "../../dist/model/rules.js";
import type { Plan, Stop, Visit } from "../../dist/model/state.js";
import { isInHours, localAt, workDayOf } from "../support/local-hours.js";
import { Drive, firstSecond, isBetween, isOnShift, Tachograph } from "./tachograph.js";

function isOpen(factory: Factory, time: number): boolean {
  const { closed, calendar } = factory;
  return isInHours(factory, time) && !closed?.some(([from, to]) => isBetween(from, to, localAt(calendar, time)));
}

type Windows = Order["pickupWindows"];

const closingOf = (windows: Windows) => (windows ? Math.max(...windows.map(([, to]) => to)) : Infinity);
const pickupDeadline = (order: Order) => Math.min(order.latestPickupTime ?? Infinity, closingOf(order.pickupWindows));
const deliveryDeadline = (order: Order) => Math.min(order.dueAt, closingOf(order.deliveryWindows));

/** After its last window an order is served late. */
function allows(windows: Windows, time: number): boolean {
  return !windows || windows.some(([from, to]) => from <= time && time <= to) || windows.every(([, to]) => to < time);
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
  doing: "resting" | "driving" | "outside" | "queuing" | "at the door" | "served" = "resting";
  /** Where it is, or is driving to. */
  place: number;
  /** The stops that it has not queued for yet. */
  route: Stop[] = [];
  /** When its rest or service is over. */
  until = 0;
  /** Of its present drive. */
  origin = 0;
  setOutAt = 0;
  drive!: Drive;
  /** What was left of the plan before, if that bound the truck to its next stop. */
  formerRoute: Stop[] = [];
  /** When it leaves for its end factory if the plan stays as it is. */
  goesHomeAt: number | undefined;
  /** As it was last looked up. */
  shiftEndsAt = 0;
  readonly tachograph: Tachograph;
  /** The driving since the last break and since the last rest, by the time at which a drive or a service ended. */
  readonly readings = new Map<number, [number, number]>();
  visit = { factory: 0, unload: [], load: [], arrivesAt: 0, queuesAt: 0, startsAt: 0 } as Omit<Visit, "leavesAt">;
  readonly visits: Visit[] = [];
  readonly aboard: Item[] = [];
  metres = 0;
  /** By the working day in which it set out. */
  readonly metresOfDay = new Map<number, number>();
  workSeconds = 0;
  readonly workDays = new Set<number>();

  constructor(readonly vehicle: Vehicle) {
    this.place = vehicle.startFactory;
    this.tachograph = new Tachograph(vehicle);
  }

  takeReading(time: number): void {
    const { sinceBreak, sinceRest, workedUntil } = this.tachograph;
    if (workedUntil === time) this.readings.set(time, [sinceBreak, sinceRest]);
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
  private readonly loadedAt = new Map<Item, number>();
  private readonly orders: Order[];

  /** It does not judge which orders are out of reach or handed over, nor when, so it is told their ids in `leftOut`. */
  constructor(
    private readonly instance: Instance,
    private readonly rules: Rules,
    readonly leftOut: readonly string[] = [],
  ) {
    this.trucks = instance.vehicles.map((vehicle) => new Truck(vehicle));
    this.orders = instance.orders.filter(
      (order) => isTakeable(order, instance.vehicles) && !leftOut.includes(order.id),
    );
  }

  /** Takes a plan at each epoch, until every item is spoken for, and then plays on until all is still. */
  play(plans: readonly Plan[]): void {
    for (; !this.isLastPlan || this.trucks.some((truck) => !this.isDone(truck)); this.time++) {
      this.settle();
      if (!this.isLastPlan && this.time > 0 && this.time % this.rules.epochSeconds === 0) {
        this.adopt(plans[this.openItems.length]);
        // The day goes on for as long as an order that will be left out is open.
        if (this.leftOut.length > 0) this.isLastPlan &&= this.openItems.length === plans.length;
        this.settle();
      }
      for (const truck of this.trucks) this.countSecond(truck);
    }
  }

  /** Plays the one plan of a day that is known in advance. */
  playInAdvance(plan: Plan): void {
    this.adopt(plan, this.orders);
    this.isLastPlan = true;
    this.play([]);
  }

  totals() {
    const { trucks, rules, seconds } = this;
    const lateness = this.orders.map((order) => {
      const atPickup = (this.pickedUpAt.get(order) as number) - pickupDeadline(order);
      return Math.max(0, atPickup) + Math.max(0, (this.deliveredAt.get(order) as number) - deliveryDeadline(order));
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
        haulier: sum(
          this.instance.orders.map((order) => (this.orders.includes(order) ? 0 : (order.haulierPrice ?? 0))),
        ),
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
    const { doing, tachograph } = truck;
    if (doing === "resting" || doing === "outside") tachograph.stand(this.time, truck.place);
    else if (doing !== "driving") tachograph.work(this.time);
    if (doing === "resting" || (doing === "driving" && !truck.drive.pass(this.time))) return;
    truck.workSeconds++;
    if (!isOnShift(truck.vehicle, this.time)) this.seconds.overtimeSeconds++;
    const isInLine = doing === "queuing" || doing === "at the door";
    if (isInLine && isOpen(this.factoryOf(truck), this.time)) this.seconds.queuingSeconds++;
    else if (isInLine || doing === "outside") this.seconds.waitingSeconds++;
  }

  private adopt(plan: Plan, known = this.orders.filter(({ createdAt }) => createdAt <= this.time)): void {
    const open = known.flatMap(sizesOf).length - this.loadedItems;
    this.openItems.push(open);
    this.isLastPlan = open === 0 && known.length === this.orders.length;
    this.trucks.forEach((truck, index) => {
      const isAtDock = ["queuing", "at the door", "served"].includes(truck.doing);
      truck.formerRoute = isAtDock || truck.visits.at(-1)?.leavesAt === this.time ? truck.route : [];
      truck.route = [...plan[index]];
      truck.goesHomeAt = undefined;
      const [first] = truck.route;
      // On shift, one that was to set out in this very second has not left yet.
      if (truck.doing === "driving" && truck.setOutAt === this.time && isOnShift(truck.vehicle, this.time)) {
        [truck.doing, truck.place] = ["resting", truck.origin];
      } else if (!isAtDock) truck.formerRoute = [];
      if (truck.doing === "resting") truck.until = this.time;
      if (truck.doing === "outside" && (first?.factory !== truck.place || isEmpty(first))) {
        this.leaveUnserved(truck);
        this.goOn(truck);
      }
    });
  }

  /** The earliest deadline at the next stop. If the truck is bound to that, it is the stop as the plan before had it. */
  private dueBy({ vehicle, place, route, formerRoute, visits }: Truck): number {
    const parksHere = ({ factory, parksUntil }: Stop) => factory === place && parksUntil !== undefined;
    const former = formerRoute.find(
      (stop) => !parksHere(stop) || Number(stop.parksUntil) > Number(visits.at(-1)?.leavesAt),
    );
    const binds = former && !parksHere(former) && !(isEmpty(former) && former.factory === vehicle.endFactoryId);
    const { unload, load } = binds ? former : route[0];
    return Math.min(
      ...unload.map(({ order }) => deliveryDeadline(order)),
      ...load.map(({ order }) => pickupDeadline(order)),
    );
  }

  /** Does all that takes no time. Trucks join the queues last, one by one: the first to have arrived, then the fleet's first. */
  private settle(): void {
    for (;;) {
      if (this.trucks.some((truck) => this.move(truck)) || this.giveDoor()) continue;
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
    if (truck.doing === "resting") return truck.tachograph.maySetOutAt(this.time) && this.goOn(truck);
    if (truck.doing === "driving" && truck.drive.isOver) this.arrive(truck);
    else if (truck.doing === "at the door" && this.mayStart(truck, truck.visit)) this.serve(truck);
    else if (truck.doing === "served") {
      truck.takeReading(this.time);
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
      const usualSeconds = this.leg(place, factory, "seconds");
      const drive = new Drive(this.instance.network, truck.tachograph, place, usualSeconds, this.dueBy(truck));
      Object.assign(truck, {
        doing: "driving",
        origin: place,
        place: factory,
        setOutAt: this.time,
        drive,
        formerRoute: [],
      });
    }
    return true;
  }

  private isTimeToGoHome(truck: Truck): boolean {
    const { vehicle, place } = truck;
    const { endFactoryId = place } = vehicle;
    if (endFactoryId === place) return false;
    if (this.isLastPlan || !isOnShift(vehicle, this.time)) return true;
    if (truck.goesHomeAt === undefined) {
      if (this.risksDrivingTooLong(truck)) return true;
      const today = workDayOf(vehicle, this.time);
      if (truck.shiftEndsAt <= this.time)
        truck.shiftEndsAt = firstSecond(
          this.time,
          (end) => !isOnShift(vehicle, end) || workDayOf(vehicle, end) > today,
        );
      const seconds = this.tryWayHome(truck, this.time);
      const lastCall = truck.shiftEndsAt - seconds - 2 * this.rules.dockingSeconds;
      truck.goesHomeAt = lastCall > this.time && this.tryWayHome(truck, lastCall) <= seconds ? lastCall : this.time;
    }
    return this.time >= truck.goesHomeAt;
  }

  private risksDrivingTooLong({ vehicle, place, tachograph }: Truck): boolean {
    const { endFactoryId = place, speedFactor = 1, nightsAway } = vehicle;
    const free = Math.round(this.leg(place, endFactoryId, "seconds") / speedFactor);
    const factors = [1, ...(this.instance.network.traffic ?? []).map(({ factor }) => factor)];
    return !nightsAway && factors.some((factor) => tachograph.sinceRest + free * factor > tachograph.maxDriving + 1e-6);
  }

  /** How long the way would take a truck that stood until then. */
  private tryWayHome({ vehicle, place, tachograph }: Truck, setsOutAt: number): number {
    const copy = tachograph.copy();
    const usualSeconds = this.leg(place, vehicle.endFactoryId as number, "seconds");
    const drive = new Drive(this.instance.network, copy, place, usualSeconds, Infinity);
    let { time } = this;
    while (time < setsOutAt) copy.stand(time++, place);
    while (!drive.isOver) drive.pass(time++);
    return time - setsOutAt;
  }

  /** Ends a stop that takes no port, and parks if it says so. */
  private endStop(truck: Truck): void {
    const { parksUntil = 0 } = truck.route.shift() as Stop;
    if (parksUntil > this.time) [truck.doing, truck.until] = ["resting", parksUntil];
    else this.goOn(truck);
  }

  private arrive(truck: Truck): void {
    const { place, origin, route, vehicle } = truck;
    const { drivingSeconds, pauses } = truck.drive;
    truck.takeReading(this.time);
    truck.metres += this.leg(origin, place, "metres");
    const day = workDayOf(vehicle, truck.setOutAt);
    const metres = (truck.metresOfDay.get(day) ?? 0) + this.leg(origin, place, "metres");
    truck.metresOfDay.set(day, metres);
    if (metres > Math.round(1000 * (vehicle.maxDistanceKm ?? Infinity))) truck.tachograph.note("max_distance_km");
    truck.doing = "outside";
    truck.visit = { factory: place, unload: [], load: [], arrivesAt: this.time, startsAt: this.time };
    if (drivingSeconds !== this.leg(origin, place, "seconds")) truck.visit = { ...truck.visit, drivingSeconds };
    if (pauses.length > 0) truck.visit = { ...truck.visit, pauses };
    const needsNoPort =
      route[0].parksUntil !== undefined ||
      this.rules.emptyStopsDock === 0 ||
      place === vehicle.endFactoryId ||
      !isOpen(this.factoryOf(truck), this.time);
    if (isEmpty(route[0]) && needsNoPort) {
      this.leaveUnserved(truck);
      this.endStop(truck);
    }
  }

  private leaveUnserved({ visit, visits }: Truck): void {
    visits.push({ ...visit, queuesAt: this.time, startsAt: this.time, leavesAt: this.time });
  }

  /** A driver whose break window would close during the service takes the break first. */
  private mayJoin(truck: Truck): boolean {
    return (
      truck.doing === "outside" &&
      this.mayStart(truck, truck.route[0]) &&
      this.time + this.serviceSeconds(truck, truck.route[0]) <= truck.tachograph.window.closesAt
    );
  }

  private mayStart(truck: Truck, { unload, load }: Stop): boolean {
    const { time } = this;
    return (
      isOpen(this.factoryOf(truck), time) &&
      load.every(({ order }) => time >= (order.readyTime ?? 0) && allows(order.pickupWindows, time)) &&
      unload.every(({ order }) => time >= (order.earliestDeliveryTime ?? 0) && allows(order.deliveryWindows, time))
    );
  }

  /** The first in a line takes a free door, and keeps it until its service may start. */
  private giveDoor(): boolean {
    const place = this.queue.findIndex((truck) => {
      let freePorts = this.factoryOf(truck).ports;
      for (const { doing, place } of this.trucks)
        if ((doing === "served" || doing === "at the door") && place === truck.place) freePorts--;
      return freePorts > 0;
    });
    if (place >= 0) this.queue.splice(place, 1)[0].doing = "at the door";
    return place >= 0;
  }

  private handling({ order, number, quarters }: Item, side: "pickupSeconds" | "deliverySeconds"): number {
    const { palletSeconds, smallPalletSeconds, boxSeconds } = this.rules;
    const stated = order[side];
    return stated === undefined
      ? { 4: palletSeconds, 2: smallPalletSeconds, 1: boxSeconds, 0: 0 }[quarters]
      : share(order, number, stated);
  }

  private serviceSeconds(truck: Truck, { unload, load }: Omit<Stop, "factory">): number {
    return (
      (this.factoryOf(truck).dockingSeconds ?? this.rules.dockingSeconds) +
      sum(unload.map((item) => this.handling(item, "deliverySeconds"))) +
      sum(load.map((item) => this.handling(item, "pickupSeconds")))
    );
  }

  private serve(truck: Truck): void {
    const { rules, time } = this;
    const { unload, load, arrivesAt, queuesAt } = truck.visit;
    const note = (times: Map<Order, number>, { order }: Item, at: number) =>
      times.set(order, Math.max(at, times.get(order) ?? 0));
    this.breaches.push(...cargoBreaches(truck.vehicle, truck.aboard, truck.visit));
    const until = time + this.serviceSeconds(truck, truck.visit);
    for (const [index, item] of unload.entries()) {
      const { deliveryWindows, maxRideSeconds = Infinity } = item.order;
      const unloadedAt = time + this.serviceSeconds(truck, { unload: unload.slice(0, index + 1), load: [] });
      const usually = rules.lateUntilUnloaded ? unloadedAt : rules.lateUntilDocked ? time : (queuesAt as number);
      note(this.deliveredAt, item, deliveryWindows ? time : usually);
      if (time - (this.loadedAt.get(item) as number) > maxRideSeconds) truck.tachograph.note("max_ride_seconds");
    }
    for (const item of load) {
      note(this.pickedUpAt, item, item.order.pickupWindows ? time : arrivesAt);
      this.loadedAt.set(item, until);
    }
    if (until > time || !isEmpty(truck.visit)) {
      truck.workDays.add(workDayOf(truck.vehicle, time));
      truck.tachograph.interrupt(time);
    }
    Object.assign(truck, { doing: "served", until, visit: { ...truck.visit, startsAt: time } });
  }
}
