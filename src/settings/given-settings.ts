import { InputError } from "../model/errors.js";
import type { Network } from "../model/instance.js";
import type { Rules } from "../model/rules.js";
import { warn } from "../runtime.js";
import { expectKnownSettings } from "./declared.js";
import { isRule } from "./parameters.js";
import { resolveSettings, rulesOf, type Settings } from "./settings.js";
import { checkTrained } from "./trained/trained-file.js";
import { expectTrainedNetwork, otherRulesWarning } from "./trained/trained-use.js";

const TRAINED = "settings.trained";

/** `resolveSettings` for a library's caller, who may give anything. */
export function resolveGivenSettings(given: Partial<Settings>, network: Network): Settings {
  const settings = resolveBeforeNetwork(given);
  expectSuitedTraining(settings, network, rulesOf(settings));
  return settings;
}

/** `expectSuitedTraining` must follow, once the network is known. */
export function resolveBeforeNetwork(given: Partial<Settings>): Settings {
  expectKnownSettings("run", given, "parameters", "trained");
  if (given.trained === undefined) return resolveSettings(given);
  if (typeof given.trained === "string")
    throw new InputError(`${TRAINED} is a string; expected the file's parsed JSON`);
  return resolveSettings({ ...given, trained: checkTrained(TRAINED, given.trained) });
}

export function expectSuitedTraining(settings: Settings, network: Network, rules: Rules): void {
  expectTrainedNetwork(settings, TRAINED, network, "the one given");
  const warning = otherRulesWarning({ ...settings, parameters: rules });
  if (warning) warn(warning);
}

/** The rules that the caller has named, as opposed to those left at their defaults. */
export function namedRules({ parameters }: Partial<Settings>): Partial<Rules> {
  const named = Object.entries(parameters ?? {}).filter(([name, value]) => isRule(name) && typeof value === "number");
  return Object.fromEntries(named);
}

/** A policy plans under the rules of the state, so settings that name others would be passed over in silence. */
export function expectNamedRules(named: Partial<Rules>, rules: Rules, remedy: string): void {
  for (const [name, value] of Object.entries(named)) {
    const actual = rules[name as keyof Rules];
    if (value !== actual)
      throw new InputError(`${name} is ${value} in the settings, but ${actual} in the day; ${remedy}`);
  }
}
