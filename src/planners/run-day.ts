import { searchRecordIn } from "../engine/profile.js";
import type { FinishedRun } from "../formats/finished-run.js";
import { workFaults } from "../model/check-instance.js";
import { InputError } from "../model/errors.js";
import type { Instance } from "../model/instance.js";
import { withNotice } from "../model/notice.js";
import type { Rules } from "../model/rules.js";
import { rulesOf, type Settings } from "../settings/settings.js";
import { type SimulateOptions, simulate } from "../simulate/simulate.js";
import { createPolicy } from "./create-policy.js";

export function expectBoundedWork(instance: Instance, rules: Rules): void {
  for (const { expected } of workFaults(instance, rules)) throw new InputError(`${instance.name}: ${expected}`);
}

/** Simulates a day with a built-in policy. */
export async function runDay(
  given: Instance,
  settings: Settings,
  options: Omit<SimulateOptions, "rules" | "seed"> = {},
): Promise<FinishedRun<Settings>> {
  // The instance may have been read under other rules.
  const instance = withNotice(given, rulesOf(settings));
  expectBoundedWork(instance, rulesOf(settings));
  const startedAt = performance.now();
  const policy = await createPolicy(settings);
  try {
    const day = await simulate(instance, policy, { ...options, rules: rulesOf(settings), seed: settings.seed });
    const { epochsCutShort } = policy;
    const wallSeconds = (performance.now() - startedAt) / 1000;
    return { instance, settings, day, ...searchRecordIn(policy), epochsCutShort, wallSeconds };
  } finally {
    policy.close();
  }
}
