import { InputError } from "../model/errors.js";
import { COMPETITION_RULES, type Rules } from "../model/rules.js";
import { resolveSettings, rulesOf, type Settings } from "./settings.js";

/** The rules for a policy that is not built in: the competition's, with checked changes. */
export function resolveRules(changes: Partial<Rules> = {}): Rules {
  const names = Object.keys(COMPETITION_RULES);
  const unknown = Object.keys(changes).find((name) => !names.includes(name));
  if (unknown !== undefined) throw new InputError(`"${unknown}" is not a rule; the rules are ${names.join(", ")}`);
  return rulesOf(resolveSettings({ parameters: changes }));
}

/** `resolveSettings` for a library's caller, whose misspelt key would otherwise be a silent default. */
export function resolveGivenSettings(given: Partial<Settings>): Settings {
  const names = Object.keys(resolveSettings());
  if (typeof given !== "object" || given === null)
    throw new InputError(`the settings are ${given}; expected an object`);
  const unknown = Object.keys(given).find((name) => !names.includes(name));
  if (unknown !== undefined)
    throw new InputError(`"${unknown}" is not a setting; the settings are ${names.join(", ")}`);
  return resolveSettings(given);
}
