import { calendarOf, type Network } from "../../model/instance.js";
import { zoneNamed } from "../../model/time-zone.js";
import {
  type Declared,
  declaredIn,
  expectKnownSettings,
  resolveDeclared,
  settingsFor,
} from "../../settings/declared.js";
import { resolveGivenSettings } from "../../settings/given-settings.js";
import { CHANGE_COST, inRange, type Parameters } from "../../settings/parameters.js";
import type { Settings } from "../../settings/settings.js";

export interface DispatcherSettings extends Omit<Settings, "parameters">, Declared<"live"> {
  readonly parameters: Parameters & {
    /** For `plan`: the price of giving a load another vehicle, as a share of what an open load costs on average. */
    readonly changeCost?: number;
  };
}

export interface LiveSettings extends Declared<"live"> {
  readonly policy: Settings;
  readonly changeCost: number;
}

export function resolveLiveSettings(given: Partial<DispatcherSettings>, network: Network): LiveSettings {
  expectKnownSettings("run", given, "parameters", "trained", ...settingsFor("live").map(([name]) => name));
  const { changeCost = CHANGE_COST.usual, ...parameters } = given.parameters ?? {};
  const own = resolveDeclared("live", given);
  if (own.timeZone !== undefined) zoneNamed(own.timeZone);
  return {
    ...own,
    policy: resolveGivenSettings({ ...declaredIn("run", given), parameters, trained: given.trained }, network),
    changeCost: inRange("changeCost", changeCost, CHANGE_COST),
    timeZone: own.timeZone ?? calendarOf(network)?.timeZone,
  };
}
