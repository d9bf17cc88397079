import { InputError } from "../model/errors.js";
import { COMPETITION_RULES, type Rules } from "../model/rules.js";
import { type Declared, resolveDeclared } from "./declared.js";
import { withResolvedOperators } from "./operators.js";
import {
  inRange,
  isParameter,
  isRule,
  PARAMETER_NAMES,
  PARAMETERS,
  type Parameters,
  type PolicyName,
} from "./parameters.js";
import type { Trained } from "./trained/trained.js";

/** Everything besides the instance that decides a run. Plain JSON. */
export interface Settings extends Declared<"run"> {
  /** Once resolved: every parameter that the policy takes, the rules among them. */
  readonly parameters: Parameters;
  /** The content of a file from `dockroute train`. `parameters` go before its weights. */
  readonly trained?: Trained;
}

/** Fills in the defaults, and throws `InputError` for a name or value that makes no sense. */
export function resolveSettings(given: Partial<Settings> = {}): Settings {
  const declared = resolveDeclared("run", given);
  const { policy } = declared;
  const { trained } = given;
  if (trained && !takesTraining(policy)) throw new InputError(`only policy anticipate can be trained, not ${policy}`);
  const parameters = resolveParameters(policy, given.parameters ?? {}, trained?.weights ?? {});
  return { ...withResolvedOperators(policy, declared), parameters, ...(trained && { trained }) };
}

/** The rules for a policy that is not built in: the competition's, with checked changes. */
export function resolveRules(changes: Partial<Rules> = {}): Rules {
  const unknown = Object.keys(changes).find((name) => !isRule(name));
  if (unknown === undefined) return rulesOf({ parameters: resolveParameters("anticipate", changes, {}) });
  throw new InputError(`"${unknown}" is not a rule; the rules are ${Object.keys(COMPETITION_RULES).join(", ")}`);
}

export function takesTraining(policy: PolicyName): boolean {
  return policy === "anticipate";
}

export function rulesOf({ parameters }: Pick<Settings, "parameters">): Rules {
  const names = Object.keys(COMPETITION_RULES) as (keyof Rules)[];
  const entries = names.map((name) => [name, parameters[name] ?? COMPETITION_RULES[name]]);
  return Object.fromEntries(entries) as Record<keyof Rules, number>;
}

function resolveParameters(policy: PolicyName, given: Parameters, trained: Parameters): Parameters {
  const resolved: Record<string, number> = {};
  for (const name of PARAMETER_NAMES) {
    const fallback = trained[name] ?? PARAMETERS[name].defaults[policy];
    if (fallback !== undefined) resolved[name] = inRange(name, given[name] ?? fallback, PARAMETERS[name]);
  }
  for (const name of Object.keys(given)) {
    if (Object.hasOwn(resolved, name)) continue;
    const fault = isParameter(name) ? "does not apply" : "is unknown";
    throw new InputError(`parameter "${name}" ${fault}; policy ${policy} takes ${Object.keys(resolved).join(", ")}`);
  }
  return resolved;
}
