import { type Command, InvalidArgumentError, Option } from "commander";
import type { GivenSettings } from "../experiments/own/own-settings.js";
import { PARAMETERS, type Parameter, POLICY_NAMES, type PolicyName } from "../settings/parameters.js";
import { ENGINE_NAMES, type EngineName, resolveSettings, type Settings } from "../settings/settings.js";
import { type TrainedFlag, trainedFrom, trainedOption } from "./trained-flag.js";

export interface PolicyFlags extends TrainedFlag {
  readonly policy?: PolicyName;
  readonly seed?: number;
  readonly effort?: number;
  readonly timeLimit?: number;
  readonly engine?: EngineName;
  readonly threads?: number;
  readonly set?: Readonly<Record<string, number>>;
}

export function parseNumber(text: string): number {
  const value = Number(text);
  if (text.trim() === "" || !Number.isFinite(value)) throw new InvalidArgumentError("Expected a number.");
  return value;
}

export function addAssignment(text: string, earlier: Record<string, number> = {}): Record<string, number> {
  const match = /^([^=]+)=(.*)$/.exec(text);
  if (!match) throw new InvalidArgumentError("Expected name=value.");
  return { ...earlier, [match[1].trim()]: parseNumber(match[2]) };
}

export function parameterHelp(): string {
  const lines = Object.entries<Parameter>(PARAMETERS).map(([name, { about, defaults }]) => {
    const values = Object.entries(defaults);
    const isShared = values.length === POLICY_NAMES.length && values.every(([, value]) => value === values[0][1]);
    const shown = isShared ? values[0][1] : values.map(([policy, value]) => `${policy} ${value}`).join(", ");
    return `  ${name.padEnd(20)}${about} (${shown})`;
  });
  return `\nParameters for --set, with their defaults. A second's cost is a multiple of that of a late second:\n${lines.join("\n")}`;
}

function builtInOption(): Option {
  return new Option("--policy <name>", "dispatching policy (default: anticipate)").choices(POLICY_NAMES);
}

export function addPolicyFlags(command: Command, engines: readonly string[] = ENGINE_NAMES, policy?: Option): Command {
  return addMethodFlags(command, engines, policy)
    .option("--effort <n>", "search work of policy anticipate; fractions allowed (default: 1)", parseNumber)
    .option("--seed <n>", "random seed (default: 1)", parseNumber)
    .option("--threads <n>", "search threads (default: the cores that may be used)", parseNumber);
}

/** All but effort, seed and threads, which a command that plays many days takes in its own way. */
export function addMethodFlags(
  command: Command,
  engines: readonly string[] = ENGINE_NAMES,
  policy: Option = builtInOption(),
): Command {
  return command
    .addOption(policy)
    .option("--time-limit <seconds>", "most search time in an epoch (default: 540)", parseNumber)
    .addOption(new Option("--engine <name>", "kernel build (default: wasm)").choices(engines))
    .option("--set <name=value>", "set a parameter; may be repeated", addAssignment)
    .addOption(trainedOption())
    .addHelpText("after", parameterHelp);
}

export async function settingsFromFlags(flags: PolicyFlags): Promise<Settings> {
  return resolveSettings({ policy: flags.policy, ...(await givenSettings(flags)) });
}

export async function givenSettings(flags: Omit<PolicyFlags, "policy">): Promise<GivenSettings> {
  const { seed, effort, timeLimit: timeLimitSeconds, engine, threads, set: parameters } = flags;
  return { seed, effort, timeLimitSeconds, engine, threads, parameters, trained: await trainedFrom(flags) };
}
