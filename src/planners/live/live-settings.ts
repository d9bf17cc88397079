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

/** A customer who has a time minds less which vehicle comes, and moving loads is how the times are kept. */
const CHANGE_COST_WITH_PROMISES = 0.15;
/** Promised orders cannot make way for those to come, so the vehicles' spare time is worth so many times more. */
const VEHICLE_COST_RISE = 4;

function withDearerTime(settings: Settings): Settings {
  const { vehicleCost } = settings.parameters;
  if (vehicleCost === undefined) return settings;
  return { ...settings, parameters: { ...settings.parameters, vehicleCost: VEHICLE_COST_RISE * vehicleCost } };
}

export function resolveLiveSettings(given: Partial<DispatcherSettings>, network: Network): LiveSettings {
  expectKnownSettings("run", given, "parameters", "trained", ...settingsFor("live").map(([name]) => name));
  const own = resolveDeclared("live", given);
  const binds = own.promiseSeconds !== undefined;
  const { changeCost = binds ? CHANGE_COST_WITH_PROMISES : CHANGE_COST.usual, ...parameters } = given.parameters ?? {};
  const policy = resolveGivenSettings({ ...declaredIn("run", given), parameters, trained: given.trained }, network);
  if (own.timeZone !== undefined) zoneNamed(own.timeZone);
  return {
    ...own,
    policy: binds && parameters.vehicleCost === undefined ? withDearerTime(policy) : policy,
    changeCost: inRange("changeCost", changeCost, CHANGE_COST),
    timeZone: own.timeZone ?? calendarOf(network)?.timeZone,
  };
}
