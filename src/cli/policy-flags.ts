// The flags that follow from the declared settings, with `--set` and `--trained`.
import { type Command, InvalidArgumentError, Option } from "commander";
import type { Instance } from "../model/instance.js";
import {
  type Declared,
  declaredIn,
  SETTINGS,
  type Setting,
  type SettingName,
  settingsFor,
  type Use,
} from "../settings/declared.js";
import { PARAMETERS, type Parameter, POLICY_NAMES } from "../settings/parameters.js";
import { resolveSettings, type Settings } from "../settings/settings.js";
import { expectTrainedNetwork, otherRulesWarning, type TrainedUse } from "../settings/trained/trained-use.js";
import { printable } from "../text/render.js";

export interface PolicyFlags extends Partial<Declared<"run">> {
  readonly set?: Readonly<Record<string, number>>;
  /** The file's path. */
  readonly trained?: string;
}

/** Where a command takes a setting in its own way: with another help text, as another option, or not at all. */
type Exceptions = Partial<Record<SettingName, string | Option | false>>;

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

/** Its value is kept under the setting's name, whatever the flag is called. */
export function settingOption(name: SettingName, help?: string): Option {
  const { flag, about, usual, range, choices }: Setting = SETTINGS[name];
  const shown = typeof usual === "object" ? usual.about : usual;
  const option = new Option(
    flag,
    help ?? (shown === undefined || shown === false ? about : `${about} (default: ${shown})`),
  );
  option.attributeName = () => name;
  return range ? option.argParser(parseNumber) : choices ? option.choices(choices) : option;
}

export function addSettingFlags(command: Command, use: Use, exceptions: Exceptions = {}): Command {
  for (const [name] of settingsFor(use)) {
    const own = exceptions[name];
    if (own !== false) command.addOption(own instanceof Option ? own : settingOption(name, own));
  }
  return command;
}

export function addPolicyFlags(command: Command, exceptions?: Exceptions, set?: Option): Command {
  return addSettingFlags(command, "run", exceptions)
    .addOption(set ?? new Option("--set <name=value>", "set a parameter; may be repeated").argParser(addAssignment))
    .option("--trained <file>", "what `dockroute train` learnt, for policy anticipate; --set goes before it")
    .addHelpText("after", parameterHelp);
}

/** Not yet checked, but with the trained file read. */
export async function givenSettings(flags: PolicyFlags): Promise<Partial<Settings>> {
  const given = { ...declaredIn("run", flags), parameters: flags.set };
  if (flags.trained === undefined) return given;
  return { ...given, trained: (await import("../settings/trained/read-trained.js")).readTrained(flags.trained) };
}

export async function settingsFromFlags(flags: PolicyFlags): Promise<Settings> {
  return resolveSettings(await givenSettings(flags));
}

/** Throws if a day is of another network than the trained file, and warns of other rules. */
export function checkTrainedUse(
  { trained }: Pick<PolicyFlags, "trained">,
  all: readonly TrainedUse[],
  days: readonly Instance[],
): void {
  const settings = all.find((each) => each.trained);
  if (trained === undefined || !settings) return;
  for (const { network, name } of days) expectTrainedNetwork(settings, trained, network, `that of ${printable(name)}`);
  for (const warning of new Set(all.map(otherRulesWarning))) if (warning) console.error(`warning: ${warning}`);
}
