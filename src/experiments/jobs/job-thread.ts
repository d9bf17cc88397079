import { AddressSpaceError } from "../../engine/address-space.js";
import { type Outcome, outcomeOf } from "../../formats/finished-run.js";
import { runDay } from "../../planners/run-day.js";
import { solveDay } from "../../planners/solve/solve-day.js";
import type { EngineName } from "../../settings/declared.js";
import type { Settings } from "../../settings/settings.js";
import { buildVersion, expectBuild } from "./build-version.js";
import type { Task } from "./job.js";
import { isSolve, type SolveJobSettings, solveSettingsOf } from "./solve-settings.js";

/** An error would lose its class on the way out of the thread, so this one travels as a value. */
export type Reply = Outcome | { readonly addressSpaceFault: string };

export interface BuiltInTask extends Task {
  readonly settings: Settings | SolveJobSettings;
}

const loadedBuild = buildVersion();
const loadedEngines = new Set<EngineName>();

/** The entry of a pool thread. */
export default async function reply(task: BuiltInTask): Promise<Reply> {
  try {
    return await simulate(task);
  } catch (error) {
    if (error instanceof AddressSpaceError) return { addressSpaceFault: error.message };
    throw error;
  }
}

async function simulate({ build, instance, settings }: BuiltInTask): Promise<Outcome> {
  expectBuild(build, loadedBuild);
  // A kernel is loaded only when first needed, and by then it may be of a later build.
  if (!loadedEngines.has(settings.engine)) expectBuild(build, buildVersion());
  const finished = isSolve(settings)
    ? await solveDay(instance, solveSettingsOf(settings))
    : await runDay(instance, { ...settings, threads: 1 }, { keepsPlans: false });
  loadedEngines.add(settings.engine);
  return { ...outcomeOf(finished), ...("vehiclesUsed" in finished && { vehiclesUsed: finished.vehiclesUsed }) };
}
