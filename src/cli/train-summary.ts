import type { TrainingPlan } from "../experiments/train/plan-training.js";
import { trainedFingerprint } from "../settings/stored-settings.js";
import type { Gain, Trained, TrainingTest } from "../settings/trained/trained.js";
import { counted, figure } from "../text/cells.js";

interface FinishedTraining {
  readonly plan: TrainingPlan;
  readonly trained: Trained;
  readonly out: string;
  readonly wallSeconds: number;
}

const MOST_DAYS_NAMED = 4;

export function describePlan({ days, plays, settings, build }: TrainingPlan): string {
  const orders = days.reduce((sum, { instance }) => sum + instance.orders.length, 0);
  const work = `${counted(plays, "play")} at effort ${settings.effort}`;
  return `${counted(days.length, "day")} with ${counted(orders, "order")}: ${work}; version ${build}`;
}

export function describeTraining({ plan, trained, out, wallSeconds }: FinishedTraining): string {
  const weights = Object.entries(trained.weights).map(([name, value]) => `${name}=${value}`);
  return [
    ...(trained.test ? describeTest(trained.test, plan) : [UNTESTED]),
    ...(weights.length > 0 ? [`values    ${weights.join(" ")}`] : []),
    `time      ${figure(wallSeconds)} s for ${counted(plan.plays, "play")}`,
    `saved in  ${out}, fingerprint ${trainedFingerprint(trained)}`,
  ].join("\n");
}

export function trainingAsJson({ plan, trained, out, wallSeconds }: FinishedTraining): string {
  const { days, rules, weights, test } = trained;
  const fingerprint = trainedFingerprint(trained);
  const names = days.map(({ name }) => name);
  return JSON.stringify({ out, fingerprint, days: names, rules, weights, test, plays: plan.plays, wallSeconds });
}

const UNTESTED = "demand    learnt from one day and not tested; a test takes two days, and fitting weights three";

function describeTest({ days, plays, demand, weights, total }: TrainingTest, plan: TrainingPlan): string[] {
  const names = days.length > MOST_DAYS_NAMED ? counted(days.length, "day") : days.join(", ");
  const start = Object.keys(plan.changed).length > 0 ? "the defaults and --set values" : "the defaults";
  const whyUnfitted = plan.days.length < 3 ? "that takes three days" : "all are set to 0";
  return [
    `tested on ${names}, ${plays} plays of each policy; gains are of the score, ± a standard error`,
    `demand    ${describeGain(demand)}; ${demand.isKept ? "kept" : "dropped, as it does harm"}`,
    weights
      ? `weights   ${describeGain(weights)}; ${weights.isKept ? "kept" : `no clear gain, so ${start} stay`}`
      : `weights   not fitted: ${whyUnfitted}`,
    `in all    ${describeGain(total)}`,
  ];
}

function describeGain({ gain, standardError }: Gain): string {
  return `gain ${figure(100 * gain)}% ± ${figure(100 * standardError)}%`;
}
