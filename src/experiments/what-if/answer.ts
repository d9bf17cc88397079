import type { Outcome } from "../../formats/finished-run.js";
import type { Unassigned } from "../../model/fleet.js";
import { type Job, takesSeed } from "../jobs/job.js";
import { jobOf } from "../suite/plan-suite.js";
import { mean } from "../suite/summary/statistics.js";
import { type Figures, figuresOf } from "./figures.js";
import type { PlannedScenario, WhatIfPlan } from "./plan-what-if.js";
import { smallestOf } from "./scenarios.js";

export interface ScenarioResult extends Omit<PlannedScenario, "days"> {
  /** Of the largest fleet, if the days keep their own and those differ. */
  readonly vehicles: number;
  readonly figures: Figures;
  /** Of all days. */
  readonly unassigned: readonly Unassigned[];
  /** These three are means for a day. */
  readonly unassignedOrders: number;
  readonly subcontractedOrders: number;
  readonly haulierCost: number;
  readonly runsCutShort: number;
}

export interface Answer {
  readonly plan: WhatIfPlan;
  readonly results: readonly ScenarioResult[];
  /** Those with a run that failed. A mean of their other runs would not compare. */
  readonly failed: readonly PlannedScenario[];
  /** The share on time that was asked for. */
  readonly target: number | undefined;
  /** Of the scenarios whose mean share reaches it. */
  readonly smallest: readonly ScenarioResult[];
}

type OutcomeOf = (job: Job) => Outcome | undefined;

export function answerOf(plan: WhatIfPlan, outcomeOf: OutcomeOf, target?: number): Answer {
  const found = plan.scenarios.map((planned) => resultOf(plan, planned, outcomeOf));
  const results = found.filter((result) => result !== undefined);
  const reaching = results.filter(({ figures }) => target !== undefined && figures.onTimeShare.mean >= target);
  const failed = plan.scenarios.filter((_, index) => !found[index]);
  return { plan, results, failed, target, smallest: smallestOf(reaching) };
}

function resultOf(
  { suite, seeds, settings }: WhatIfPlan,
  { days, ...planned }: PlannedScenario,
  outcomeOf: OutcomeOf,
): ScenarioResult | undefined {
  const simulated = days.map((day) => ({
    orders: day.instance.orders.length,
    outcomes: seeds.flatMap((seed) => outcomeOf(jobOf(suite, day, { ...settings, seed })) ?? []),
  }));
  if (simulated.some(({ outcomes }) => outcomes.length < seeds.length)) return undefined;
  // The fleet alone decides them, whatever the seed.
  const unassigned = simulated.map(({ outcomes }) => outcomes[0].unassigned);
  const runs = simulated.flatMap(({ outcomes }) => outcomes);
  return {
    ...planned,
    vehicles: Math.max(...days.map(({ instance }) => instance.vehicles.length)),
    figures: figuresOf(simulated, takesSeed(settings)),
    unassigned: unassigned.flat(),
    unassignedOrders: mean(unassigned.map(({ length }) => length)),
    subcontractedOrders: mean(runs.map(({ subcontracted }) => subcontracted.length)),
    haulierCost: mean(runs.map(({ scoreParts }) => scoreParts.haulier)),
    runsCutShort: runs.filter(({ epochsCutShort }) => epochsCutShort > 0).length,
  };
}
