import type { Timing } from "../../formats/finished-run.js";
import { callOptions, checkCall, expectInstance } from "../../formats/json/check-call.js";
import { checkShape } from "../../json/json-shape.js";
import { strictObjectOf } from "../../json/schemas.js";
import { InputError } from "../../model/errors.js";
import type { Instance } from "../../model/instance.js";
import { withNotice } from "../../model/notice.js";
import type { Plan, Policy, State } from "../../model/state.js";
import { runDay } from "../../planners/run-day.js";
import { letEventsThrough } from "../../runtime.js";
import { resolveGivenSettings } from "../../settings/given-settings.js";
import type { Settings } from "../../settings/settings.js";
import { resolveRules } from "../../settings/settings.js";
import {
  type Day,
  simulate as simulateTrusted,
  type SimulateOptions as TrustedOptions,
} from "../../simulate/simulate.js";
import { checkedPlan, type SimulationOptions, simulationShape } from "./create-simulation.js";
import { rulesNamedBy } from "./library-policy.js";
import { PolicyView } from "./policy-view.js";

// The library's two ways to simulate a day. Unlike the modules beneath, they check what a caller in JavaScript may get wrong.

export interface RunOptions extends Pick<TrustedOptions, "onProgress" | "signal"> {}

export interface SimulateOptions extends RunOptions, SimulationOptions {}

export interface RunResult extends Day, Timing {
  /** With every default filled in. */
  readonly settings: Settings;
}

/** Simulates a day with a built-in policy, as `dockroute run` does. */
export async function run(
  instance: Instance,
  given: Partial<Settings> = {},
  options: RunOptions = {},
): Promise<RunResult> {
  checkCall("run", instance, options);
  const settings = resolveGivenSettings(given, instance.network);
  const { day, epochsCutShort, wallSeconds } = await runDay(instance, settings, options);
  return { ...day, settings, epochsCutShort, wallSeconds };
}

/** Simulates a day with your own policy. Throws `InvalidPlanError` at the first plan that breaks a rule. */
export async function simulate(instance: Instance, policy: Policy, options: SimulateOptions = {}): Promise<Day> {
  expectInstance(instance);
  if (typeof policy?.decide !== "function") {
    throw new InputError(
      "the policy has no method decide(state); for a built-in policy, use run() or await createPolicy()",
    );
  }
  checkShape("options", options, simulateOptionsSchema);
  const rules = resolveRules({ ...rulesNamedBy(policy), ...options.rules });
  const view = new PolicyView(withNotice(instance, rules));
  const shownRules = { ...rules };
  const decide = async (state: State): Promise<Plan> =>
    view.realPlan(state, checkedPlan(state, await policy.decide(view.shownState(state, shownRules))));
  try {
    // Days that start together on one instance all take their copies before any policy can write to it.
    await letEventsThrough();
    return view.shownDay(await simulateTrusted(view.instance, { decide }, { ...options, rules }));
  } finally {
    view.close();
  }
}

const simulateOptionsSchema = strictObjectOf<SimulateOptions>({ ...callOptions, ...simulationShape });
