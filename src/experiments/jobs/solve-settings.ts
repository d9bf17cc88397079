// A job that is planned by `solve`, and not simulated with a policy.
import { resolveSolveSettings, type SolveSettings } from "../../planners/solve/settings.js";
import type { StoredSettings } from "../../settings/stored-settings.js";

/** As a solution stores them, with the seconds of the search as its time limit. */
export interface SolveJobSettings extends Omit<SolveSettings, "seconds"> {
  readonly policy: "solve";
  readonly timeLimitSeconds?: number;
  readonly trained?: undefined;
}

export function isSolve(settings: Pick<StoredSettings, "policy">): settings is SolveJobSettings {
  return settings.policy === "solve";
}

/** Checks them as `resolveSolveSettings` does. A job runs on one thread. */
export function solveSettingsOf(given: Omit<StoredSettings, "policy">): SolveSettings {
  const { seed, effort, engine, operators, hard, fewestVehicles, parameters, timeLimitSeconds: seconds } = given;
  const settings = { seed, effort, seconds, engine, operators, hard, fewestVehicles, parameters, threads: 1 };
  return resolveSolveSettings(settings as Partial<SolveSettings>);
}

export function resolveSolveJob(given: Omit<StoredSettings, "policy">): SolveJobSettings {
  const { seconds, ...others } = solveSettingsOf(given);
  return { policy: "solve", ...others, ...(seconds !== undefined && { timeLimitSeconds: seconds }) };
}
