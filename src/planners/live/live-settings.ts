import type { Network } from "../../model/instance.js";
import { resolveGivenSettings } from "../../settings/given-settings.js";
import type { Parameters } from "../../settings/parameters.js";
import { inRange, type Settings } from "../../settings/settings.js";
import { type Zone, zoneNamed } from "./iso-clock.js";

export const CHANGE_COST = { usual: 0.35, least: 0, most: 1e9 };

export interface DispatcherSettings extends Omit<Settings, "parameters"> {
  readonly parameters: Parameters & {
    /** For `plan`: the price of giving a load another vehicle, as a share of what an open load costs on average. */
    readonly changeCost?: number;
  };
  /** For `plan` with ISO times: where opening hours and shifts are local, such as `Europe/Budapest`. */
  readonly timeZone?: string;
}

export interface LiveSettings {
  readonly policy: Settings;
  readonly changeCost: number;
  readonly zone?: Zone;
}

export function resolveLiveSettings(given: Partial<DispatcherSettings>, network: Network): LiveSettings {
  if (typeof given !== "object" || given === null)
    return { policy: resolveGivenSettings(given, network), changeCost: 0 };
  const { timeZone, parameters: all, ...others } = given;
  const { changeCost = CHANGE_COST.usual, ...parameters } = all ?? {};
  return {
    policy: resolveGivenSettings({ ...others, parameters }, network),
    changeCost: inRange("changeCost", changeCost, CHANGE_COST),
    zone: timeZone === undefined ? undefined : zoneNamed(timeZone),
  };
}
