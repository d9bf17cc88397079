import type { Rules } from "../../model/rules.js";
import { type Declared, expectKnownSettings, resolveDeclared } from "../../settings/declared.js";
import { inRange, PARAMETERS } from "../../settings/parameters.js";
import { resolveRules, rulesOf } from "../../settings/settings.js";

export interface SolveSettings extends Omit<Declared<"solve">, "effort"> {
  /** The search ends at the first of this and `seconds` that is given. With neither, it is 1. */
  readonly effort?: number;
  /** The rules of the day, and the one parameter of the policies that `solve` takes too. */
  readonly parameters: Partial<Rules> & { readonly travelMargin?: number };
}

/** Fills in the defaults, and throws `InputError` for a name or value that makes no sense. */
export function resolveSolveSettings(given: Partial<SolveSettings>): SolveSettings {
  expectKnownSettings("solve", given, "parameters");
  const { effort, ...others } = resolveDeclared("solve", given);
  const endsByEffort = given.seconds === undefined || given.effort !== undefined;
  const { travelMargin = 0, ...rules } = given.parameters ?? {};
  const margin = inRange("travelMargin", travelMargin, PARAMETERS.travelMargin) > 0 && { travelMargin };
  return { ...(endsByEffort && { effort }), ...others, parameters: { ...resolveRules(rules), ...margin } };
}

export function rulesOfSolve(settings: SolveSettings): Rules {
  return rulesOf(settings);
}
