import type { Factory, Order } from "./instance.js";
import { BOX, type Item, PALLET, SMALL_PALLET, shareOf } from "./items.js";
import { timesFor } from "./own-stops.js";

/** Overtime and notice bear on no day of the competition. */
export const COMPETITION_RULES = {
  epochSeconds: 600,
  dockingSeconds: 1800,
  /** Handling times, paid once to load and once to unload. */
  palletSeconds: 240,
  smallPalletSeconds: 120,
  boxSeconds: 60,
  /** Score for a kilometre, before dividing by the fleet size. */
  distanceWeight: 1,
  /** Score for an hour that one order is late. */
  latenessWeight: 10_000,
  /** Score for an hour that a vehicle works after its shift. */
  overtimeWeight: 1000,
  /** 1 counts a delivery when its unloading ends; 0 on arrival, or when it first may start if that is later. */
  lateUntilUnloaded: 0,
  /** How long before its ready time an order without a creation time becomes known. */
  noticeSeconds: 0,
  /** 1 gives a stop that handles nothing a port and the docking time; 0 neither. */
  emptyStopsDock: 1,
  /** 1 counts a delivery when its vehicle gets a port, unless `lateUntilUnloaded` counts it later still. */
  lateUntilDocked: 0,
  /** The standard deviation of a factor, with a mean of 1, on the time of each trip and of each service. */
  travelNoise: 0,
  handlingNoise: 0,
};

export const FIRST_RULES = [
  "epochSeconds",
  "dockingSeconds",
  "palletSeconds",
  "smallPalletSeconds",
  "boxSeconds",
  "distanceWeight",
  "latenessWeight",
] as const;
type FirstRule = (typeof FIRST_RULES)[number];

/** Those that came after the first release are optional, so that its programs still compile. */
export type Rules = Readonly<Partial<typeof COMPETITION_RULES> & Record<FirstRule, number>>;

/** The field of an order that may state the time to load it, or to unload it. */
export type Handling = "pickupSeconds" | "deliverySeconds";

/** `type` is the vehicle's. */
export function itemSeconds(rules: Rules, item: Item, handling: Handling, type?: string): number {
  const stated = (type === undefined ? item.order : timesFor(item.order, type))[handling];
  if (stated !== undefined) return shareOf(item, stated);
  if (item.quarters === PALLET) return rules.palletSeconds;
  if (item.quarters === SMALL_PALLET) return rules.smallPalletSeconds;
  return item.quarters === BOX ? rules.boxSeconds : 0;
}

export function handlingSeconds(rules: Rules, items: readonly Item[], handling: Handling, type?: string): number {
  let seconds = 0;
  for (const item of items) seconds += itemSeconds(rules, item, handling, type);
  return seconds;
}

export function dockingSecondsAt(rules: Rules, factory: Factory): number {
  return factory.dockingSeconds ?? rules.dockingSeconds;
}

export function isNoisy({ travelNoise, handlingNoise }: Partial<Rules>): boolean {
  return Boolean(travelNoise || handlingNoise);
}

export function docksEmptyStops({ emptyStopsDock = COMPETITION_RULES.emptyStopsDock }: Rules): boolean {
  return emptyStopsDock !== 0;
}

/** By its items alone. */
export function orderHandlingSeconds(rules: Rules, { pallets, smallPallets, boxes }: Order): number {
  return pallets * rules.palletSeconds + smallPallets * rules.smallPalletSeconds + boxes * rules.boxSeconds;
}
