import { constants } from "node:os";
import { algorithmTimeLimit, expectCommand } from "../formats/competition/algorithm-limits.js";
import { runAlgorithm } from "../formats/competition/run-algorithm.js";
import { uncarriedRules } from "../formats/competition/uncarried-rules.js";
import type { FinishedRun } from "../formats/solution/solution-pack.js";
import type { Instance } from "../model/instance.js";
import type { Rules } from "../model/rules.js";
import { resolveRules } from "../settings/settings.js";
import type { SimulateOptions } from "../simulate/simulate.js";
import type { PolicyFlags } from "./policy-flags.js";

export type Player = (
  instance: Instance,
  options: Pick<SimulateOptions, "onProgress" | "keepsPlans">,
) => Promise<FinishedRun>;

export function algorithmPlayer(
  command: string,
  folder: string,
  flags: Pick<PolicyFlags, "set" | "timeLimitSeconds">,
): Player {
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
