import { algorithmTimeLimit } from "../../formats/competition/run-program.js";
import { InputError } from "../../model/errors.js";
import { COMPETITION_RULES } from "../../model/rules.js";
import { inRange, isParameter, isRule, PARAMETERS } from "../../settings/parameters.js";
import { resolveRules, resolveSettings, type Settings } from "../../settings/settings.js";
import type { Sources } from "./sources.js";

export type Numbers = Readonly<Record<string, number>>;

export interface OwnModule {
  readonly kind: "module";
  /** The path as it was typed. */
  readonly name: string;
  readonly path: string;
  readonly sources: Sources;
  /** Those that it declares, with their defaults. */
  readonly parameters: Numbers;
}

export interface OwnAlgorithm {
  readonly kind: "algorithm";
  /** The command. */
  readonly name: string;
  /** For a program that knows only one folder. Without it, each day gets its own. */
  readonly io: string | undefined;
  readonly sources: Sources;
}

export type OwnCode = OwnModule | OwnAlgorithm;

/** The names are for people. Only `code` says what is run, and only among the code that a command was given. */
export interface OwnSettings extends Omit<Settings, "policy" | "parameters"> {
  /** A module's name, or "external" with the command in `algorithm`. */
  readonly policy: string;
  readonly algorithm?: string;
  /** The fingerprint of its sources. */
  readonly code: string;
  /** The rules, the module's own parameters, and those of the built-in policies that were set. */
  readonly parameters: Numbers;
}

export type GivenSettings = Partial<Omit<Settings, "policy" | "parameters">> & { readonly parameters?: Numbers };

export function isOwn(settings: { readonly policy: string }): settings is OwnSettings {
  return "code" in settings;
}

/** A module may wrap any built-in policy, and so takes the parameters of all. */
export function takesParameter(code: OwnCode, name: string): boolean {
  return code.kind === "algorithm" ? isRule(name) : isParameter(name) || Object.hasOwn(code.parameters, name);
}

/** As `resolveSettings`. */
export function resolveOwnSettings(code: OwnCode, { parameters = {}, ...given }: GivenSettings): OwnSettings {
  const { fingerprint } = code.sources;
  if (code.kind === "module") {
    const dials = resolveSettings({ ...given, policy: undefined });
    return { ...dials, policy: code.name, code: fingerprint, parameters: moduleParameters(code, parameters) };
  }
  if (given.trained) throw new InputError("an algorithm cannot be trained");
  return {
    ...resolveSettings({ seed: given.seed, threads: 1, timeLimitSeconds: algorithmTimeLimit(given.timeLimitSeconds) }),
    policy: "external",
    algorithm: code.name,
    code: fingerprint,
    parameters: { ...resolveRules(parameters) },
  };
}

function moduleParameters(module: OwnModule, given: Numbers): Numbers {
  for (const [name, value] of Object.entries(given)) {
    if (isParameter(name)) inRange(name, value, PARAMETERS[name]);
    if (takesParameter(module, name)) continue;
    const own = Object.keys(module.parameters);
    const declared = own.length > 0 ? own.join(", ") : `none, as in: export const parameters = { ${name}: 1 }`;
    throw new InputError(`parameter "${name}" is unknown; it is not built in, and ${module.name} declares ${declared}`);
  }
  return { ...COMPETITION_RULES, ...module.parameters, ...given };
}
