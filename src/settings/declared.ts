// Every setting, declared once. Its type, default, check, flag, request schema and stored form follow from its entry.

import { usableCores, WHY_NO_THREADS } from "#cores";
import { InputError } from "../model/errors.js";
import { DRIVING_LAWS } from "../model/legal-hours.js";
import { LIMITS } from "../model/limits.js";
import { inRange, POLICY_NAMES, type Range } from "./parameters.js";

/** Who takes a setting: whatever runs a policy, or `solve`. The live dispatcher takes those of "run" and of "live". */
export type Use = "run" | "solve" | "live";

type Value = string | number | boolean;

/** A number if it has a `range`, a switch if its default is `false`, and otherwise text. */
export interface Setting {
  readonly uses: readonly Use[];
  readonly flag: string;
  readonly about: string;
  /** The default. Without one, the setting is optional. */
  readonly usual?: Value | { readonly about: string; find(): Value };
  readonly range?: Range;
  readonly choices?: readonly string[];
  /** What messages call it, if not by its name. */
  readonly called?: string;
}

export const ENGINE_NAMES = ["wasm", "ts"] as const;
export type EngineName = (typeof ENGINE_NAMES)[number];

const MOST_THREADS = 64;

export const SETTINGS = {
  policy: {
    uses: ["run"],
    flag: "--policy <name>",
    about: "dispatching policy",
    usual: "anticipate",
    choices: POLICY_NAMES,
  },
  seconds: { uses: ["solve"], flag: "--seconds <n>", about: "search for this long", range: { least: 0, most: 1e9 } },
  seed: {
    uses: ["run", "solve"],
    flag: "--seed <n>",
    about: "random seed",
    usual: 1,
    range: { least: 0, most: 2 ** 32 - 1, whole: true },
  },
  effort: {
    uses: ["run", "solve"],
    flag: "--effort <n>",
    about: "search work of policy anticipate; fractions allowed",
    usual: 1,
    range: { least: 0, most: 10_000 },
  },
  /** For each epoch. */
  timeLimitSeconds: {
    uses: ["run"],
    flag: "--time-limit <seconds>",
    about: "most search time in an epoch",
    usual: 540,
    range: { least: 0, most: 1e9 },
    called: "time limit",
  },
  /** Due times, latest pickups and shift ends are kept, and orders that do not fit are left out. */
  hard: {
    uses: ["solve"],
    flag: "--hard",
    about: "keep due times, latest pickups and shift ends, and leave out the orders that do not fit",
    usual: false,
  },
  fewestVehicles: {
    uses: ["solve"],
    flag: "--fewest-vehicles",
    about: "put the number of vehicles before the cost",
    usual: false,
  },
  engine: {
    uses: ["run", "solve"],
    flag: "--engine <name>",
    about: "kernel build",
    usual: "wasm",
    choices: ENGINE_NAMES,
  },
  threads: {
    uses: ["run", "solve"],
    flag: "--threads <n>",
    about: "search threads",
    usual: { about: "the cores that may be used", find: (): number => Math.min(usableCores(), MOST_THREADS) },
    range: { least: 1, most: MOST_THREADS, whole: true },
  },
  /** Absent for all. `operators.ts` reads it. */
  operators: {
    uses: ["run", "solve"],
    flag: "--operators <names>",
    about: "the operators that search, such as ruin-and-recreate,block-move or no-hold (default: all)",
  },
  /** Where opening hours and shifts are local, such as `Europe/Budapest`. */
  timeZone: {
    uses: ["live"],
    flag: "--time-zone <name>",
    about: "where opening hours and shifts are local, such as Europe/Budapest",
  },
  /** For the vehicles of snapshots and requests. Those of tables get it when they are read. */
  drivingRules: {
    uses: ["live"],
    flag: "--driving-rules <law>",
    about: "for vehicles that state none: eu is a 45 minute break after 4.5 hours, 9 hours a day and 11 hours of rest",
    choices: DRIVING_LAWS,
  },
  /** Each order is promised for so long after its first planned delivery, and is then held to that. */
  promiseSeconds: {
    uses: ["live"],
    flag: "--promise-seconds <n>",
    about: "promise each order for this long after its first planned delivery, and keep to that",
    range: { least: 0, most: LIMITS.horizonSeconds, whole: true },
  },
  /** A time that is no further than this from the one last flagged is not flagged as `changed`. */
  toleranceSeconds: {
    uses: ["live"],
    flag: "--tolerance-seconds <n>",
    about: "do not flag a time that has moved by at most this (default: half of --promise-seconds, or 0)",
    range: { least: 0, most: LIMITS.horizonSeconds, whole: true },
  },
} as const satisfies Record<string, Setting>;

type Table = typeof SETTINGS;
export type SettingName = keyof Table;

type ValueOf<Entry> = Entry extends { choices: readonly (infer Choice)[] }
  ? Choice
  : Entry extends { range: Range }
    ? number
    : Entry extends { usual: boolean }
      ? boolean
      : string;

type ValuesOf<For extends Use> = {
  [Name in keyof Table as For extends Table[Name]["uses"][number] ? Name : never]: ValueOf<Table[Name]>;
};

type NameWithDefault = { [Name in SettingName]: Table[Name] extends { usual: unknown } ? Name : never }[SettingName];

/** The settings of a use, once the defaults are filled in. */
export type Declared<For extends Use> = Partial<ValuesOf<For>> &
  Pick<ValuesOf<For>, NameWithDefault & keyof ValuesOf<For>>;

export function settingsFor(...uses: Use[]): [SettingName, Setting][] {
  const all = Object.entries(SETTINGS) as [SettingName, Setting][];
  return all.filter(([, setting]) => uses.some((use) => setting.uses.includes(use)));
}

/** Those keys of `given` that are settings of this use, unchecked. */
export function declaredIn<For extends Use>(use: For, given: object): Partial<Declared<For>> {
  const entries = Object.entries(given).filter(([key]) => settingsFor(use).some(([name]) => name === key));
  return Object.fromEntries(entries) as Partial<Declared<For>>;
}

export function defaultOf({ usual }: Setting): Value | undefined {
  return typeof usual === "object" ? usual.find() : usual;
}

/** Fills in the defaults, and throws `InputError` for a value that makes no sense. Other keys are passed over. */
export function resolveDeclared<For extends Use>(
  use: For,
  given: Partial<Record<SettingName, unknown>>,
): Declared<For> {
  const { threads = 1 } = given;
  if (WHY_NO_THREADS && threads !== 1) throw new InputError(`threads is ${threads}; expected 1, as ${WHY_NO_THREADS}`);
  const entries = settingsFor(use).flatMap(([name, setting]) => {
    const value = setting.usual === undefined ? given[name] : (given[name] ?? defaultOf(setting));
    return value === undefined ? [] : [[name, checked(setting.called ?? name, value, setting)]];
  });
  return Object.fromEntries(entries);
}

/** Free text is left to its reader, which knows what to expect. */
function checked(what: string, value: unknown, { range, choices, usual }: Setting): unknown {
  if (range) return inRange(what, value as number, range);
  if (choices && !choices.includes(value as string))
    throw new InputError(`${what} is "${value}"; expected one of ${choices.join(", ")}`);
  if (typeof usual === "boolean" && typeof value !== "boolean")
    throw new InputError(`${what} is ${JSON.stringify(value)}; expected true or false`);
  return value;
}

/** For a library's caller, whose misspelt key would otherwise be a silent default. */
export function expectKnownSettings(use: Use, given: unknown, ...otherNames: string[]): void {
  if (typeof given !== "object" || given === null)
    throw new InputError(`the settings are ${given}; expected an object`);
  const names = [...settingsFor(use).map(([name]) => name), ...otherNames];
  const unknown = Object.keys(given).find((name) => !names.includes(name));
  if (unknown !== undefined)
    throw new InputError(`"${unknown}" is not a setting; the settings are ${names.join(", ")}`);
}
