import { usableCores, WHY_NO_THREADS } from "#cores";
import { InputError } from "../model/errors.js";
import { COMPETITION_RULES, type Rules } from "../model/rules.js";
import {
  PARAMETERS,
  type Parameter,
  type ParameterName,
  type Parameters,
  POLICY_NAMES,
  type PolicyName,
} from "./parameters.js";
import type { Trained } from "./trained/trained.js";

export const ENGINE_NAMES = ["wasm", "ts"] as const;
export type EngineName = (typeof ENGINE_NAMES)[number];

/** Everything besides the instance that decides a run. Plain JSON. */
export interface Settings {
  readonly policy: PolicyName;
  readonly seed: number;
  readonly effort: number;
  /** For each epoch. */
  readonly timeLimitSeconds: number;
  readonly engine: EngineName;
  readonly threads: number;
  /** Once resolved: every parameter that the policy takes, the rules among them. */
  readonly parameters: Parameters;
  /** The content of a file from `dockroute train`. `parameters` go before its weights. */
  readonly trained?: Trained;
}

const MOST_THREADS = 64;

/** Fills in the defaults, and throws `InputError` for a name or value that makes no sense. */
export function resolveSettings(given: Partial<Settings> = {}): Settings {
  const policy = oneOf("policy", given.policy ?? "anticipate", POLICY_NAMES);
  const threads = given.threads ?? Math.min(usableCores(), MOST_THREADS);
  if (WHY_NO_THREADS && threads !== 1) throw new InputError(`threads is ${threads}; expected 1, as ${WHY_NO_THREADS}`);
  const { trained } = given;
  if (trained && !takesTraining(policy)) throw new InputError(`only policy anticipate can be trained, not ${policy}`);
  return {
    policy,
    seed: inRange("seed", given.seed ?? 1, { least: 0, most: 2 ** 32 - 1, whole: true }),
    effort: inRange("effort", given.effort ?? 1, { least: 0, most: 10_000 }),
    timeLimitSeconds: inRange("time limit", given.timeLimitSeconds ?? 540, { least: 0, most: 1e9 }),
    engine: oneOf("engine", given.engine ?? "wasm", ENGINE_NAMES),
    threads: inRange("threads", threads, { least: 1, most: MOST_THREADS, whole: true }),
    parameters: resolveParameters(policy, given.parameters ?? {}, trained?.weights ?? {}),
    ...(trained && { trained }),
  };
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
  for (const [name, parameter] of Object.entries<Parameter>(PARAMETERS)) {
    const fallback = trained[name as ParameterName] ?? parameter.defaults[policy];
    if (fallback !== undefined) resolved[name] = inRange(name, given[name as ParameterName] ?? fallback, parameter);
  }
  for (const name of Object.keys(given)) {
    if (Object.hasOwn(resolved, name)) continue;
    const fault = Object.hasOwn(PARAMETERS, name) ? "does not apply" : "is unknown";
    throw new InputError(`parameter "${name}" ${fault}; policy ${policy} takes ${Object.keys(resolved).join(", ")}`);
  }
  return resolved;
}

function oneOf<Name extends string>(what: string, value: Name, names: readonly Name[]): Name {
  if (names.includes(value)) return value;
  throw new InputError(`${what} is "${value}"; expected one of ${names.join(", ")}`);
}

export function inRange(what: string, value: number, range: Pick<Parameter, "least" | "most" | "whole">): number {
  const { least, most, whole } = range;
  if ((whole ? Number.isInteger(value) : Number.isFinite(value)) && value >= least && value <= most) return value;
  throw new InputError(`${what} is ${value}; expected a ${whole ? "whole " : ""}number from ${least} to ${most}`);
}
