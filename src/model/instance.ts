// Units: times are seconds after the midnight that starts the day. Factories are indexes into `Network.factories`.
// Opening hours and shifts are times of day: they repeat daily, and may run past midnight.
import type { Amounts, Period } from "./field-kinds.js";

export interface Factory {
  readonly id: string;
  readonly ports: number;
  readonly longitude?: number;
  readonly latitude?: number;
  /** A service starts only from `opens` until before `closes`, and not in a period that is `closed`. */
  readonly opens?: number;
  readonly closes?: number;
  readonly closed?: readonly Period[];
  /** In place of the rule of that name. */
  readonly dockingSeconds?: number;
}

/** Marks a pair of factories with no route. No order or vehicle of a valid instance needs such a pair. */
export const NO_ROUTE = -1;

export interface Network {
  readonly factories: readonly Factory[];
  /** Row-major square matrices; read them with `travelSeconds` and `distanceMetres`. */
  readonly seconds: Int32Array;
  readonly metres: Int32Array;
}

/** Under `lifo` only the item that was loaded last can be unloaded. Under `any`, every item aboard can. */
export const LOADINGS = ["lifo", "any"] as const;
export type Loading = (typeof LOADINGS)[number];

export interface Vehicle {
  readonly id: string;
  /** In standard pallets. */
  readonly capacity: number;
  readonly startFactory: number;
  /** These two have no effect; the competition's protocol hands them to algorithms. */
  readonly operationHours?: number;
  readonly gpsId?: string;
  /** It does not move before the start. Work that goes on past the end is overtime. */
  readonly shiftStart?: number;
  readonly shiftEnd?: number;
  /** Where it ends each shift. Like every factory of a built instance, it is an index. */
  readonly endFactoryId?: number;
  readonly maxWeightKg?: number;
  /** The most that it holds of the orders' `amounts`. It has no limit on a name that is not here. */
  readonly capacities?: Amounts;
  /** `lifo` unless given. */
  readonly loading?: Loading;
  readonly equipment?: readonly string[];
  /** In points of score: for each day that it works; in place of the distance term; for each hour that it works. */
  readonly fixedCost?: number;
  readonly costPerKm?: number;
  readonly costPerHour?: number;
}

export interface Order {
  readonly id: string;
  /** An order with none of these three is one item of no size. */
  readonly pallets: number;
  readonly smallPallets: number;
  readonly boxes: number;
  readonly createdAt: number;
  /** No creation time was given: whenever the day is played, it is set to `noticeSeconds` before `readyTime`. */
  readonly isCreationInferred?: boolean;
  readonly dueAt: number;
  readonly pickup: number;
  readonly delivery: number;
  /** It is not loaded before. */
  readonly readyTime?: number;
  /** A vehicle that comes for it later makes it late. */
  readonly latestPickupTime?: number;
  /** It is not unloaded before. */
  readonly earliestDeliveryTime?: number;
  /** These four are of the whole order, and its items share them by size. */
  readonly pickupSeconds?: number;
  readonly deliverySeconds?: number;
  readonly weightKg?: number;
  readonly amounts?: Amounts;
  /** The equipment that its vehicle must have. */
  readonly needs?: readonly string[];
  /** Multiplies its cost of lateness. */
  readonly priority?: number;
  /** It may be divided although some vehicle could take it whole. */
  readonly maySplit?: boolean;
}

export const DATE_FORMS = [
  "yyyy-mm-dd",
  "yyyy-mm-ddT",
  "yyyy/mm/dd",
  "yyyy.mm.dd",
  "dd/mm/yyyy",
  "dd.mm.yyyy",
  "dd-mm-yyyy",
  "mm/dd/yyyy",
  "mm.dd.yyyy",
  "mm-dd-yyyy",
] as const;

/** When time 0 is, and how the orders wrote their dates. It serves only to show times, and decides nothing. */
export interface InstanceCalendar {
  /** As 2024-03-01. */
  readonly firstDay: string;
  /** The time follows after a space, unless the form ends in T. */
  readonly dateForm: (typeof DATE_FORMS)[number];
  /** Ahead of UTC, if the times had a zone. */
  readonly zoneSeconds?: number;
}

export interface Instance {
  readonly name: string;
  readonly network: Network;
  readonly vehicles: readonly Vehicle[];
  readonly orders: readonly Order[];
  /** Present if the orders' times had dates. */
  readonly calendar?: InstanceCalendar;
}

export function travelSeconds(network: Network, from: number, to: number): number {
  return network.seconds[from * network.factories.length + to];
}

export function distanceMetres(network: Network, from: number, to: number): number {
  return network.metres[from * network.factories.length + to];
}
