import { constants } from "node:os";
import { relative, resolve } from "node:path";
import { openAlgorithm, openModule, simulateOwn } from "../experiments/own/own-code.js";
import type { OwnCode } from "../experiments/own/own-settings.js";
import { resolveOwnSettings } from "../experiments/own/own-settings.js";
import { runAlgorithm } from "../formats/competition/run-algorithm.js";
import { algorithmTimeLimit, expectCommand } from "../formats/competition/run-program.js";
import { uncarriedRules } from "../formats/competition/uncarried-rules.js";
import type { FinishedRun } from "../formats/finished-run.js";
import { describePolicy } from "../formats/solution/wording.js";
import { InputError } from "../model/errors.js";
import type { Instance } from "../model/instance.js";
import type { Rules } from "../model/rules.js";
import type { PolicyName } from "../settings/parameters.js";
import { resolveRules } from "../settings/settings.js";
import type { SimulateOptions } from "../simulate/simulate.js";
import { printable } from "../text/render.js";
import { someOf } from "../text/shown.js";
import { isBuiltIn, type OwnFlags } from "./own-flags.js";
import type { PolicyFlags } from "./policy-flags.js";
import { checkTrainedUse, givenSettings } from "./policy-flags.js";

const MOST_FILES_NAMED = 6;

/** What `--policy` and then `--algorithm` name, each once. `out` is a folder that we write, and so no part of any code. */
export async function openPolicies(flags: OwnFlags & { readonly out?: string }): Promise<(PolicyName | OwnCode)[]> {
  const { policy: names = [], algorithm: commands = [], io, depends = [], out } = flags;
  if (io !== undefined && commands.length === 0) throw new InputError("--io goes with --algorithm");
  if (depends.length > 0 && commands.length === 0 && names.every(isBuiltIn)) {
    throw new InputError("--depends goes with a module in --policy, or with --algorithm");
  }
  const dependencies = { paths: depends, written: [io, out].filter((folder) => folder !== undefined) };
  const policies = new Map<string, PolicyName | OwnCode>();
  for (const name of names) {
    const key = isBuiltIn(name) ? name : resolve(name);
    if (!policies.has(key)) policies.set(key, isBuiltIn(name) ? name : await openModule(name, dependencies));
  }
  return [...policies.values(), ...[...new Set(commands)].map((command) => openAlgorithm(command, io, dependencies))];
}

/** Says on standard error what results are tied to, so that a file that is missing there is noticed. */
export function printSources(codes: readonly OwnCode[]): void {
  const say = (line: string): void => console.error(printable(line));
  for (const code of codes) {
    const { name, sources } = code;
    const paths = [...new Set(sources.files.map(({ path }) => relative("", path)))];
    const shown = describePolicy({ policy: name, code: sources.fingerprint });
    if (paths.length > 0) say(`${shown} is made of ${someOf(paths, MOST_FILES_NAMED)}`);
    else say(`warning: ${shown} names no file, so a change to it goes unnoticed; name its files with --depends`);
    const twin = codes.find((other) => other.sources.fingerprint === sources.fingerprint);
    if (twin && twin !== code)
      say(`warning: ${name} has the same content as ${twin.name}, so they share their results`);
  }
}

export type DayRunner = (
  instance: Instance,
  options: Pick<SimulateOptions, "onProgress" | "keepsPlans">,
) => Promise<FinishedRun>;

export function algorithmRunner(
  command: string,
  folder: string,
  flags: Pick<PolicyFlags, "set" | "timeLimitSeconds">,
): DayRunner {
  const rules = resolveRules(flags.set);
  const timeLimitSeconds = algorithmTimeLimit(flags.timeLimitSeconds);
  expectCommand(command);
  // The program has a process group of its own, which Ctrl-C does not reach. An orderly exit ends it.
  // The handler stays, or a repeat that npm passes on could cut that exit short.
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) {
    process.on(signal, () => process.exit(128 + constants.signals[signal]));
  }
  const onErrorOutput = (text: string): void => console.error(text.trimEnd());
  return (instance, options) => {
    warnOfUncarriedRules([instance], [rules]);
    return runAlgorithm(instance, { command, folder, timeLimitSeconds, rules }, { ...options, onErrorOutput });
  };
}

export function warnOfUncarriedRules(instances: readonly Instance[], everyRules: readonly Rules[]): void {
  const warnings = everyRules.flatMap((rules) => instances.map((instance) => uncarriedRules(instance, rules)));
  for (const warning of new Set(warnings)) {
    if (warning) console.error(`warning: ${warning}; the algorithm is not told, but the simulator enforces them`);
  }
}

export async function moduleRunner(module: OwnCode, flags: PolicyFlags): Promise<DayRunner> {
  const settings = resolveOwnSettings(module, await givenSettings(flags));
  const onWarning = (message: string): void => console.error(`warning: ${message}`);
  return (instance, options) => {
    checkTrainedUse(flags, [settings], [instance]);
    return simulateOwn(module, instance, settings, { ...options, onWarning });
  };
}
