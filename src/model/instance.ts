// Units: times are seconds after the midnight that starts the day. Factories are indexes into `Network.factories`.
// Opening hours, shifts and traffic are local times of day, and may run past midnight.

import type { Calendar } from "./calendar.js";
import type { Factory } from "./factory.js";
import type { Order } from "./order.js";
import type { Vehicle } from "./vehicle.js";

export type { Factory, Order, Vehicle };

/** Marks a pair of factories with no route. No order or vehicle of a valid instance needs such a pair. */
export const NO_ROUTE = -1;

/** In a part of each day, travel takes `factor` times as long. */
export interface Traffic {
  readonly from: number;
  readonly to: number;
  readonly factor: number;
}

export interface Legs {
  /** Row-major square matrices; read them with `travelSeconds` and `distanceMetres`. */
  readonly seconds: Int32Array;
  readonly metres: Int32Array;
  /** What each leg costs besides its vehicle's rates. */
  readonly prices?: { readonly units: Int32Array; readonly pointsPerUnit: number };
}

export interface Network extends Legs {
  readonly factories: readonly Factory[];
  /** The legs of the vehicles that name a profile. They have a route wherever the network has. */
  readonly profiles?: ReadonlyMap<string, Legs>;
  /** A time at a vehicle's own speed is rounded up, and not to the nearest second. */
  readonly roundsUp?: boolean;
  /** No two overlap. */
  readonly traffic?: readonly Traffic[];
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

/** When time 0 is, and how the orders wrote their dates. It has `zoneSeconds` if they wrote offsets. */
export interface InstanceCalendar extends Calendar {
  /** The time follows after a space, unless the form ends in T. */
  readonly dateForm: (typeof DATE_FORMS)[number];
}

/** What the user's tables call our columns, where that is another name. */
export type OwnHeadings = {
  readonly [List in "factories" | "vehicles" | "orders"]?: Readonly<Record<string, string>>;
};

export interface Instance {
  readonly name: string;
  readonly network: Network;
  readonly vehicles: readonly Vehicle[];
  readonly orders: readonly Order[];
  /** The first epoch. Nothing is planned before it, and no vehicle sets out sooner. */
  readonly startsAt?: number;
  /** Present if the orders' times had dates. */
  readonly calendar?: InstanceCalendar;
  /** Only for wording. */
  readonly headings?: OwnHeadings;
}

/** The name by which the user knows one of our columns. */
export function headingOf({ headings }: Pick<Instance, "headings">, list: keyof OwnHeadings, column: string): string {
  return headings?.[list]?.[column] ?? column;
}

/** If hours depend on it. Every factory and vehicle then carries the same. */
export function calendarOf({ factories }: Network): Calendar | undefined {
  return factories[0]?.calendar;
}

/** As that vehicle travels it. */
export function networkSeenBy(network: Network, { profile }: Vehicle): Network {
  const legs = profile === undefined ? undefined : network.profiles?.get(profile);
  return legs ? { ...network, ...legs, prices: legs.prices } : network;
}

/** In points of score. */
export function legPrice({ factories, prices }: Network, from: number, to: number): number {
  return prices ? prices.pointsPerUnit * prices.units[from * factories.length + to] : 0;
}

export function travelSeconds(network: Network, from: number, to: number): number {
  return network.seconds[from * network.factories.length + to];
}

export function distanceMetres(network: Network, from: number, to: number): number {
  return network.metres[from * network.factories.length + to];
}
