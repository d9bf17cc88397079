import type { Order } from "./instance.js";
import { type Item, PALLET, SMALL_PALLET } from "./items.js";

export interface Rules {
  readonly epochSeconds: number;
  readonly dockingSeconds: number;
  /** Handling times, paid once to load and once to unload. */
  readonly palletSeconds: number;
  readonly smallPalletSeconds: number;
  readonly boxSeconds: number;
  /** Score for a kilometre, before dividing by the fleet size. */
  readonly distanceWeight: number;
  /** Score for an hour that one order is late. */
  readonly latenessWeight: number;
}

export const COMPETITION_RULES: Rules = {
  epochSeconds: 600,
  dockingSeconds: 1800,
  palletSeconds: 240,
  smallPalletSeconds: 120,
  boxSeconds: 60,
  distanceWeight: 1,
  latenessWeight: 10_000,
};

export const HOUR_SECONDS = 3600;
export const DAY_SECONDS = 24 * HOUR_SECONDS;

export function handlingSeconds(rules: Rules, items: readonly Item[]): number {
  let seconds = 0;
  for (const { quarters } of items) {
    if (quarters === PALLET) seconds += rules.palletSeconds;
    else seconds += quarters === SMALL_PALLET ? rules.smallPalletSeconds : rules.boxSeconds;
  }
  return seconds;
}

export function orderHandlingSeconds(rules: Rules, { pallets, smallPallets, boxes }: Order): number {
  return pallets * rules.palletSeconds + smallPallets * rules.smallPalletSeconds + boxes * rules.boxSeconds;
}

export function scoreOf(rules: Rules, fleetSize: number, distanceKm: number, tardinessSeconds: number): number {
  return (rules.distanceWeight * distanceKm) / fleetSize + (tardinessSeconds * rules.latenessWeight) / HOUR_SECONDS;
}
