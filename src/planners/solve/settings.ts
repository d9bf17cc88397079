import { InputError } from "../../model/errors.js";
import type { Goals } from "../../model/foresight.js";
import { COMPETITION_RULES, type Rules } from "../../model/rules.js";
import { resolveRules } from "../../settings/given-settings.js";
import { type EngineName, inRange, resolveSettings } from "../../settings/settings.js";

export interface SolveSettings extends Goals {
  /** The search ends at the first of these two that is given. With neither, `effort` is 1. */
  readonly seconds?: number;
  readonly effort?: number;
  readonly seed: number;
  readonly engine: EngineName;
  readonly threads: number;
  /** The rules of the day. */
  readonly parameters: Partial<Rules>;
}

const NAMES = ["seconds", "effort", "hard", "fewestVehicles", "seed", "engine", "threads", "parameters"];

/** Fills in the defaults, and throws `InputError` for a name or value that makes no sense. */
export function resolveSolveSettings(given: Partial<SolveSettings>): SolveSettings {
  if (typeof given !== "object" || given === null)
    throw new InputError(`the settings are ${given}; expected an object`);
  const unknown = Object.keys(given).find((name) => !NAMES.includes(name));
  if (unknown !== undefined)
    throw new InputError(`"${unknown}" is not a setting; the settings are ${NAMES.join(", ")}`);
  const { seconds, hard = false, fewestVehicles = false, parameters = {}, ...shared } = given;
  for (const [name, value] of Object.entries({ hard, fewestVehicles })) {
    if (typeof value !== "boolean") throw new InputError(`${name} is ${JSON.stringify(value)}; expected true or false`);
  }
  const { effort, seed, engine, threads } = resolveSettings(shared);
  const limits =
    seconds === undefined
      ? { effort }
      : {
          seconds: inRange("seconds", seconds, { least: 0, most: 1e9 }),
          ...(given.effort !== undefined && { effort }),
        };
  return { ...limits, hard, fewestVehicles, seed, engine, threads, parameters: resolveRules(parameters) };
}

export function rulesOfSolve({ parameters }: SolveSettings): Rules {
  return { ...COMPETITION_RULES, ...parameters };
}
