import { constants } from "node:os";
import { InputError } from "../model/errors.js";
import type { Instance } from "../model/instance.js";
import { resolveRules } from "../policy/given-settings.js";
import { runAlgorithm } from "../protocol/run-algorithm.js";
import { uncarriedRules } from "../protocol/uncarried-rules.js";
import type { SimulateOptions } from "../simulation/simulate.js";
import type { FinishedRun } from "../solution/solution-pack.js";
import type { PolicyFlags } from "./policy-flags.js";

export type Player = (
  instance: Instance,
  options: Pick<SimulateOptions, "onProgress" | "keepsPlans">,
) => Promise<FinishedRun>;

/** As long as the competition's simulator waits. */
const TIME_LIMIT_SECONDS = 600;

export function algorithmPlayer(command: string, folder: string, { set, timeLimit }: PolicyFlags): Player {
  const rules = resolveRules(set);
  const timeLimitSeconds = timeLimit ?? TIME_LIMIT_SECONDS;
  if (command.trim() === "") throw new InputError("--algorithm is empty; expected a command");
  if (timeLimitSeconds <= 0) throw new InputError(`time limit is ${timeLimitSeconds}; expected a number above 0`);
  // The program has a process group of its own, which Ctrl-C does not reach. An orderly exit ends it.
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) {
    process.once(signal, () => process.exit(128 + constants.signals[signal]));
  }
  const onErrorOutput = (text: string): void => console.error(text.trimEnd());
  return (instance, options) => {
    const warning = uncarriedRules(instance, rules);
    if (warning) console.error(`warning: ${warning}; the algorithm is not told, but the simulator enforces them`);
    return runAlgorithm(instance, { command, folder, timeLimitSeconds, rules }, { ...options, onErrorOutput });
  };
}
