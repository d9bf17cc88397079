// A load is a vector: its pallets, its weight, and whatever else the fleet has capacities for.
import type { RuleName } from "./errors.js";
import type { Amounts } from "./field-kinds.js";
import type { Order, Vehicle } from "./instance.js";
import { capacityQuarters, type Item, orderQuarters, PALLET, shareOf } from "./items.js";
import { LIMITS } from "./limits.js";
import type { Loading } from "./vehicle.js";

/** Whole units by dimension: quarter pallets, and then thousandths, such as grams. */
export type Load = readonly number[];

/** Something that a load is measured in, as users state it. */
interface Measure {
  readonly rule: RuleName;
  /** What follows a number of it in a message. */
  readonly unit: string;
  /** How many whole units make one of the user's. */
  readonly scale: number;
  amountOf(order: Order): number | undefined;
  collectedBy?(order: Order): number | undefined;
  limitOf(vehicle: Vehicle): number | undefined;
}

const THOUSANDTHS = 1000;

const PALLETS: Measure = {
  rule: "capacity",
  unit: "pallets",
  scale: PALLET,
  amountOf: (order) => orderQuarters(order) / PALLET,
  limitOf: (vehicle) => vehicle.capacity,
};

const WEIGHT: Measure = {
  rule: "weight",
  unit: "kg",
  scale: THOUSANDTHS,
  amountOf: (order) => order.weightKg,
  limitOf: (vehicle) => vehicle.maxWeightKg,
};

function named(name: string): Measure {
  return {
    rule: "capacity",
    unit: name,
    scale: THOUSANDTHS,
    amountOf: (order) => amountIn(order.amounts, name),
    collectedBy: (order) => amountIn(order.collects, name),
    limitOf: (vehicle) => amountIn(vehicle.capacities, name),
  };
}

/** A name is a user's text, and may be one that every object inherits, such as `constructor`. */
export function amountIn(amounts: Amounts | undefined, name: string): number | undefined {
  return amounts && Object.hasOwn(amounts, name) ? amounts[name] : undefined;
}

/** Each name once, sorted, so that the order of the records does not matter. */
export function namesIn(all: readonly (Amounts | undefined)[]): string[] {
  const names = new Set<string>();
  for (const amounts of all) if (amounts) for (const name of Object.keys(amounts)) names.add(name);
  return [...names].sort();
}

/** Gives `loading` to the vehicles that state none. */
export function withLoading(vehicles: readonly Vehicle[], loading: Loading | undefined): readonly Vehicle[] {
  return loading ? vehicles.map((vehicle) => ({ ...vehicle, loading: vehicle.loading ?? loading })) : vehicles;
}

/** A vehicle whose table has no capacity in pallets gets the largest that there is. */
export function limitsPallets({ capacity }: Vehicle): boolean {
  return capacity < LIMITS.capacityPallets;
}

/** The names of amounts that some order has and no vehicle limits, each with the first such order's index. */
export function unlimitedAmounts(vehicles: readonly Vehicle[], orders: readonly Order[]): [string, number][] {
  const limited = namesIn(vehicles.map(({ capacities }) => capacities));
  return namesIn(orders.flatMap(({ amounts, collects }) => [amounts, collects]))
    .filter((name) => !limited.includes(name))
    .map((name): [string, number] => [
      name,
      orders.findIndex(({ amounts, collects }) => amountIn(amounts, name) || amountIn(collects, name)),
    ])
    .filter(([, first]) => first >= 0);
}

/** A dimension in which a vehicle has too much aboard. */
export interface Excess {
  readonly rule: RuleName;
  /** As "16 pallets, above its capacity of 15". */
  readonly text: string;
}

/** Dimension 0 is quarter pallets. Weight and then the names follow, each only if one of the vehicles limits it. */
export class Dimensions {
  readonly count: number;
  /** Equal for two fleets whose loads mean the same. */
  readonly key: string;
  readonly measures: readonly Measure[];

  /** What `shown` orders state counts too, for a page or a table that lists it whether or not it is limited. */
  constructor(vehicles: readonly Vehicle[], shown: readonly Order[] = []) {
    const isWeighed = vehicles.some((one) => one.maxWeightKg !== undefined) || shown.some((one) => one.weightKg);
    const names = namesIn([
      ...vehicles.map(({ capacities }) => capacities),
      ...shown.flatMap(({ amounts, collects }) => [amounts, collects]),
    ]);
    this.measures = [PALLETS, ...(isWeighed ? [WEIGHT] : []), ...names.map(named)];
    this.count = this.measures.length;
    this.key = [isWeighed, ...names].join(" ");
  }

  loadOf(items: readonly Item[]): number[] {
    const load = [0];
    while (load.length < this.count) load.push(0);
    for (const item of items) this.add(load, item, 1);
    return load;
  }

  /** Puts the item on the load, or takes it off. */
  add(load: number[], item: Item, sign: 1 | -1): void {
    load[0] += sign * item.quarters;
    for (let dimension = 1; dimension < this.count; dimension++) {
      load[dimension] += sign * shareOf(item, this.unitsOf(item.order, dimension));
    }
  }

  /** Takes the item off at its delivery, and puts on its share of what its order collects there. */
  deliver(load: number[], item: Item): void {
    this.add(load, item, -1);
    if (!item.order.collects) return;
    for (const [dimension, units] of this.collectedBy(item.order).entries()) load[dimension] += shareOf(item, units);
  }

  collectedBy(order: Order): number[] {
    return this.measures.map(({ scale, collectedBy }) => Math.round(scale * (collectedBy?.(order) ?? 0)));
  }

  /** The load of all the order's items. */
  wholeLoadOf(order: Order): number[] {
    return this.measures.map((_, dimension) => this.unitsOf(order, dimension));
  }

  /** In each dimension, the most that any one of the items takes. */
  largestItemOf(items: readonly Item[]): number[] {
    const loads = items.map((item) => this.loadOf([item]));
    return this.measures.map((_, dimension) => loads.reduce((most, load) => Math.max(most, load[dimension]), 0));
  }

  /** Infinity where the vehicle has no limit, which it always has in dimension 0. */
  capacityOf(vehicle: Vehicle): number[] {
    return this.measures.map((_, dimension) => this.roomOf(vehicle, dimension));
  }

  fits(load: Load, vehicle: Vehicle): boolean {
    for (let dimension = 0; dimension < this.count; dimension++) {
      if (load[dimension] > this.roomOf(vehicle, dimension)) return false;
    }
    return true;
  }

  excessesOf(load: Load, vehicle: Vehicle): Excess[] {
    return this.measures.flatMap(({ rule, limitOf }, dimension) => {
      if (load[dimension] <= this.roomOf(vehicle, dimension)) return [];
      const limit = `${rule === "weight" ? "limit" : "capacity"} of ${limitOf(vehicle)}`;
      return { rule, text: `${this.describe(load, dimension)}, above its ${limit}` };
    });
  }

  /** As "1200 kg". */
  describe(load: Load, dimension: number): string {
    const { scale, unit } = this.measures[dimension];
    return `${load[dimension] / scale} ${unit}`;
  }

  private unitsOf(order: Order, dimension: number): number {
    const { scale, amountOf } = this.measures[dimension];
    return Math.round(scale * (amountOf(order) ?? 0));
  }

  private roomOf(vehicle: Vehicle, dimension: number): number {
    if (dimension === 0) return capacityQuarters(vehicle);
    return Math.round(THOUSANDTHS * (this.measures[dimension].limitOf(vehicle) ?? Infinity));
  }
}

const PALLETS_ALONE = new Dimensions([]);

/** Those that one vehicle limits. Every route of every plan asks, so the commonest answer is kept. */
export function dimensionsOf(vehicle: Vehicle): Dimensions {
  return vehicle.maxWeightKg === undefined && !vehicle.capacities ? PALLETS_ALONE : new Dimensions([vehicle]);
}

export function excessesAboard(vehicle: Vehicle, items: readonly Item[]): Excess[] {
  const dimensions = dimensionsOf(vehicle);
  return dimensions.excessesOf(dimensions.loadOf(items), vehicle);
}
