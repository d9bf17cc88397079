import { datedInstance } from "../../dist/model/dated.js";
import type { Period } from "../../dist/model/field-kinds.js";
import {
  distanceMetres,
  type Factory,
  type Instance,
  type Order,
  type Traffic,
  travelSeconds,
  type Vehicle,
} from "../../dist/model/instance.js";
import { DAY_SECONDS, HOUR_SECONDS, LIMITS } from "../../dist/model/limits.js";
import { Random } from "../../dist/model/random.js";
import { COMPETITION_RULES, type Rules } from "../../dist/model/rules.js";
import { WEEKS } from "./local-hours.js";
import { evenNetwork } from "./small-days.js";

class Dice extends Random {
  /** Most days keep to a coarse grid of seconds, so that events often fall in the same second. */
  readonly grid = this.oneOf([1, 60, 300, 600]);

  oneOf<Value>(values: readonly Value[]): Value {
    return values[this.below(values.length)];
  }

  between(least: number, most: number): number {
    return least + this.below(most - least + 1);
  }

  seconds(leastHours: number, mostHours: number): number {
    const steps = (hours: number) => Math.ceil((hours * HOUR_SECONDS) / this.grid);
    return this.grid * this.between(steps(leastHours), steps(mostHours));
  }

  /** The cells, once in so many times. */
  oneIn<Cells>(times: number, cells: Cells): Cells | undefined {
    return this.below(times) === 0 ? cells : undefined;
  }

  /** Two times of day, 7 to 16 hours apart: by day, or from the evening past midnight. */
  period(): [number, number] {
    const start = this.below(3) === 0 ? this.seconds(17, 23) : this.seconds(1, 9);
    return [start, (start + this.seconds(7, 16)) % DAY_SECONDS];
  }
}

function randomFactory(dice: Dice, id: string): Factory {
  const [opens, closes] = dice.period();
  const breaks = Array.from({ length: dice.between(1, 2) }, (): [number, number] => {
    const from = dice.oneOf([dice.seconds(6, 16), dice.seconds(23, 23.8)]);
    return [from, (from + dice.seconds(0.25, 1.5)) % DAY_SECONDS];
  });
  return {
    id,
    ports: dice.oneOf([1, 1, 2]),
    ...dice.oneIn(2, dice.oneOf([{ opens, closes }, { opens, closes }, { opens: opens % 43_200 }, { closes: 64_800 }])),
    ...dice.oneIn(3, { closed: breaks }),
    ...dice.oneIn(3, { dockingSeconds: dice.seconds(0, 0.75) }),
  };
}

function randomVehicle(dice: Dice, id: string, factories: number): Vehicle {
  const [shiftStart, shiftEnd] = dice.period();
  const both = { shiftStart, shiftEnd };
  return {
    id,
    capacity: dice.oneOf([3, 6, 7.5, 15]),
    startFactory: dice.below(factories),
    ...dice.oneOf([both, both, both, { shiftStart: shiftStart % 43_200 }, { shiftEnd: 57_600 }, {}, {}]),
    ...dice.oneIn(2, { endFactoryId: dice.below(factories) }),
    ...dice.oneIn(2, { maxWeightKg: 500 * dice.between(2, 10) }),
    ...dice.oneIn(2, { equipment: dice.oneOf([["cold"], ["lift"], ["cold", "lift"]]) }),
    ...dice.oneIn(3, { fixedCost: dice.between(1, 300) }),
    ...dice.oneIn(3, { costPerKm: dice.below(9) / 4 }),
    ...dice.oneIn(3, { costPerHour: dice.between(1, 60) }),
  };
}

function randomOrder(dice: Dice, id: string, factories: number): Order {
  const createdAt = dice.seconds(0, 20);
  const readiness = dice.oneIn(2, { readyTime: createdAt + dice.seconds(0, 4) });
  const readyAt = readiness?.readyTime ?? createdAt;
  const dueAt = readyAt + dice.seconds(2, 10);
  const pickup = dice.below(factories);
  const pallets = dice.below(8) === 0 ? dice.between(6, 20) : dice.below(4);
  return {
    id,
    pallets,
    smallPallets: dice.below(3),
    boxes: dice.between(pallets === 0 ? 1 : 0, 2),
    createdAt,
    dueAt,
    pickup,
    delivery: (pickup + dice.between(1, factories - 1)) % factories,
    ...readiness,
    ...dice.oneIn(4, { latestPickupTime: readyAt + dice.seconds(0, 2) }),
    ...dice.oneIn(4, { earliestDeliveryTime: dueAt - dice.seconds(0, 2) }),
    ...dice.oneIn(4, { pickupSeconds: dice.seconds(0, 0.5) }),
    ...dice.oneIn(4, { deliverySeconds: dice.seconds(0, 0.5) }),
    ...dice.oneIn(2, { weightKg: dice.below(10) === 0 ? dice.between(3000, 20_000) : dice.between(1, 20_000) / 8 }),
    ...dice.oneIn(4, { needs: dice.oneOf([["cold"], ["cold"], ["lift"], ["cold", "lift"], ["crane"]]) }),
    ...dice.oneIn(4, { priority: dice.oneOf([0, 0.5, 2, 5]) }),
    ...dice.oneIn(4, { maySplit: true }),
  };
}

export interface DayOptions {
  /** Some vehicles load in any order or limit no pallets, there are three amounts, and some orders have no size. */
  readonly mixedLoads?: boolean;
  /** Most vehicles may drive only a few legs in a working day. */
  readonly distanceLimits?: boolean;
  /** Hours differ by weekday and date, some shifts are split, and the clocks change in one of the first nights. */
  readonly calendars?: boolean;
  /** Up to three days of longer legs, with drivers' hours, speed factors, traffic, windows and longest rides. */
  readonly driversHours?: boolean;
}

function randomTraffic(dice: Dice): Traffic[] {
  const period = (from: number): Traffic => ({
    from,
    to: (from + dice.seconds(0.5, 3)) % DAY_SECONDS,
    factor: dice.oneOf([0.8, 1.1, 1.4, 1.5, 2]),
  });
  const morning = period(dice.seconds(5, 8));
  const others = [period(morning.to), period(dice.seconds(15, 18)), period(dice.seconds(22, 23.8))];
  return [morning, ...others.filter(() => dice.below(2) === 0)];
}

/** `slowestLeg` is in seconds at the usual speed. Any one leg fits between two rests, so every vehicle can get home. */
function withDriver(vehicle: Vehicle, dice: Dice, slowestLeg: number): Vehicle {
  const speed = dice.oneIn(3, { speedFactor: dice.oneOf([0.75, 0.9, 1.25, 2]) });
  const leastLimit = dice.grid * Math.ceil((slowestLeg / (speed?.speedFactor ?? 1) + 2) / dice.grid);
  const window = (hoursIntoDay: number): Period => {
    const from = (vehicle.shiftStart ?? 0) + dice.seconds(hoursIntoDay, hoursIntoDay + 2);
    return [from % DAY_SECONDS, (from + dice.seconds(1, 3)) % DAY_SECONDS];
  };
  return {
    ...vehicle,
    ...speed,
    ...(dice.below(4) > 0 && { breakAfterSeconds: dice.seconds(1, 4.5) }),
    ...dice.oneIn(2, { breakSeconds: dice.seconds(0.25, 1) }),
    ...dice.oneIn(3, { breakWindow: dice.oneOf([[window(2)], [window(3)], [window(1), window(8)]]) }),
    ...dice.oneIn(2, { maxDrivingSeconds: Math.max(leastLimit, dice.seconds(4, 9)) }),
    ...dice.oneIn(2, { restSeconds: dice.seconds(6, 13) }),
    ...dice.oneIn(3, { nightsAway: true }),
  };
}

function withWindows(order: Order, dice: Dice, usualLeg: number): Order {
  const delay = DAY_SECONDS * dice.below(3);
  const later = (key: "readyTime" | "latestPickupTime" | "earliestDeliveryTime") =>
    order[key] === undefined ? {} : { [key]: order[key] + delay };
  const createdAt = order.createdAt + delay;
  const windows = (opensAt: number): Period[] => {
    let closesAt = opensAt;
    return Array.from({ length: dice.between(1, 3) }, (_, index) => {
      const from = closesAt + (index === 0 ? dice.seconds(0, 3) : dice.seconds(0, 12));
      closesAt = from + dice.seconds(0, 3);
      return [from, closesAt];
    });
  };
  return {
    ...order,
    pallets: Math.min(order.pallets, 5),
    createdAt,
    dueAt: order.dueAt + delay + dice.oneOf([0, usualLeg, DAY_SECONDS]),
    ...later("readyTime"),
    ...later("latestPickupTime"),
    ...later("earliestDeliveryTime"),
    ...dice.oneIn(4, { pickupWindows: windows(createdAt) }),
    ...dice.oneIn(3, { deliveryWindows: windows(createdAt + usualLeg) }),
    ...dice.oneIn(5, { maxRideSeconds: usualLeg + dice.oneOf([dice.seconds(0.5, 4), dice.seconds(4, 24)]) }),
  };
}

function withDriversHours(instance: Instance, dice: Dice): Instance {
  const stretch = dice.between(1, 3);
  const network = {
    ...instance.network,
    seconds: instance.network.seconds.map((seconds) => stretch * seconds),
    ...(dice.below(3) > 0 && { traffic: randomTraffic(dice) }),
  };
  const worstFactor = Math.max(1, ...(network.traffic ?? []).map(({ factor }) => factor));
  const slowestLeg = worstFactor * Math.max(...network.seconds);
  const vehicles = instance.vehicles.map((vehicle) => withDriver(vehicle, dice, slowestLeg));
  const orders = instance.orders
    .slice(0, 4 + 2 * vehicles.length)
    .map((order) => withWindows(order, dice, travelSeconds(network, order.pickup, order.delivery)));
  return { ...instance, network, vehicles, orders };
}

function withCalendars(instance: Instance, dice: Dice): Instance {
  const firstDay = dice.oneOf(["2027-03-26", "2027-03-27", "2027-10-30"]);
  const weeks = Object.keys(WEEKS);
  const factories = instance.network.factories.map((factory) => ({
    ...factory,
    ...dice.oneOf([{}, { openDays: "Mo-Sa" }, { hours: dice.oneOf(weeks) }]),
  }));
  const vehicles = instance.vehicles.map((vehicle) => ({
    ...vehicle,
    ...dice.oneOf([{}, { workDays: "Th-Sa,Mo" }, { shifts: dice.oneOf(weeks) }, { shifts: dice.oneOf(weeks) }]),
  }));
  const calendar = { firstDay, dateForm: "yyyy-mm-dd", ...dice.oneOf([{}, { timeZone: "Europe/Berlin" }]) } as const;
  const orders = instance.orders.slice(0, 12);
  return datedInstance({ ...instance, network: { ...instance.network, factories }, vehicles, orders, calendar });
}

/** Legs are whole hundreds of metres, as are the limits, so a day's driving often meets its limit exactly. */
function withDistanceLimits(instance: Instance, dice: Dice): Instance {
  const vehicles = instance.vehicles.map((vehicle, index) => {
    if (index > 0 && dice.below(5) === 0) return vehicle;
    const wayHome = distanceMetres(
      instance.network,
      vehicle.startFactory,
      vehicle.endFactoryId ?? vehicle.startFactory,
    );
    return { ...vehicle, maxDistanceKm: Math.max(wayHome, 100 * dice.between(300, 1100)) / 1000 };
  });
  // More work would make routes of several weeks, which the exhaustive scans take minutes over.
  const orders = instance.orders
    .slice(0, 4 + 2 * vehicles.length)
    .map((order) => ({ ...order, pallets: Math.min(order.pallets, 5) }));
  return { ...instance, vehicles, orders };
}

/** It is drawn last, so that the rest of the day is that of the same seed without it. */
function withMixedLoads(instance: Instance, dice: Dice): Instance {
  const amounts = (scale: number) => ({
    ...dice.oneIn(2, { ldm: (scale * dice.between(1, 30)) / 10 }),
    ...dice.oneIn(3, { m3: (scale * dice.between(1, 9000)) / 1000 }),
    ...dice.oneIn(4, { constructor: scale * dice.below(4) }),
  });
  const vehicles = instance.vehicles.map((vehicle) => ({
    ...vehicle,
    ...dice.oneOf([{ loading: "any" }, { loading: "any" }, { loading: "lifo" }, {}] as const),
    ...dice.oneIn(8, { capacity: LIMITS.capacityPallets }),
    ...(dice.below(4) > 0 && { capacities: amounts(3) }),
  }));
  const orders = instance.orders.map((order) => ({
    ...order,
    ...dice.oneIn(5, { pallets: 0, smallPallets: 0, boxes: 0 }),
    ...(dice.below(4) > 0 && { amounts: amounts(dice.oneOf([1, 1, 1, 4])) }),
  }));
  return { ...instance, vehicles, orders };
}

/** A small day that mixes every rule of a plant. Some orders must be split, and no vehicle can take some others. */
export function randomPlantDay(
  seed: number,
  { mixedLoads = false, distanceLimits = false, calendars = false, driversHours = false }: DayOptions = {},
): { instance: Instance; rules: Rules } {
  const dice = new Dice(seed);
  const count = dice.between(3, 8);
  const legs = evenNetwork(count, 1, 1);
  const network = {
    factories: legs.factories.map(({ id }) => randomFactory(dice, id)),
    seconds: legs.seconds.map((isLeg) => isLeg * dice.seconds(0.05, 1)),
    metres: legs.metres.map((isLeg) => isLeg * 100 * dice.between(10, 400)),
  };
  const vehicles = Array.from({ length: dice.between(1, 5) }, (_, index) => randomVehicle(dice, `v${index}`, count));
  const orders = Array.from({ length: dice.between(5, 30) }, (_, index) => randomOrder(dice, `o${index}`, count));
  const rules = {
    ...COMPETITION_RULES,
    dockingSeconds: dice.oneOf([300, 600, 1800]),
    ...dice.oneIn(3, { overtimeWeight: dice.oneOf([0, 250, 20_000]) }),
    ...dice.oneIn(3, { lateUntilUnloaded: 1 }),
    ...dice.oneIn(3, { emptyStopsDock: 0 }),
  };
  const plain = { name: `plant-${seed}`, network, vehicles, orders };
  const loaded = mixedLoads ? withMixedLoads(plain, dice) : plain;
  const dated = calendars ? withCalendars(loaded, dice) : loaded;
  const instance = distanceLimits ? withDistanceLimits(dated, dice) : dated;
  if (!driversHours) return { instance, rules };
  const docked = rules.lateUntilUnloaded ? undefined : dice.oneIn(2, { lateUntilDocked: 1 });
  return { instance: datedInstance(withDriversHours(instance, dice)), rules: { ...rules, ...docked } };
}

/** Drivers' hours, and by turns every mix of the other rules. */
export function optionsOfWeek(seed: number): DayOptions {
  return { driversHours: true, calendars: seed % 3 === 0, distanceLimits: seed % 5 === 0, mixedLoads: seed % 2 === 0 };
}
