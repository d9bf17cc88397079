import { COMPETITION_RULES, type Rules } from "../../model/rules.js";
import { type Declared, expectKnownSettings, resolveDeclared } from "../../settings/declared.js";
import { withResolvedOperators } from "../../settings/operators.js";
import { resolveRules } from "../../settings/settings.js";

export interface SolveSettings extends Omit<Declared<"solve">, "effort"> {
  /** The search ends at the first of this and `seconds` that is given. With neither, it is 1. */
  readonly effort?: number;
  /** The rules of the day. */
  readonly parameters: Partial<Rules>;
}

/** Fills in the defaults, and throws `InputError` for a name or value that makes no sense. */
export function resolveSolveSettings(given: Partial<SolveSettings>): SolveSettings {
  expectKnownSettings("solve", given, "parameters");
  const { effort, ...others } = withResolvedOperators("solve", resolveDeclared("solve", given));
  const endsByEffort = given.seconds === undefined || given.effort !== undefined;
  return { ...(endsByEffort && { effort }), ...others, parameters: resolveRules(given.parameters) };
}

export function rulesOfSolve({ parameters }: SolveSettings): Rules {
  return { ...COMPETITION_RULES, ...parameters };
}
