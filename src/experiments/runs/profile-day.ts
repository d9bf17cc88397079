import {
  type Counters,
  type HostProfile,
  hostRows,
  type OperatorProfile,
  searchRecordIn,
} from "../../engine/profile.js";
import type { FinishedRun } from "../../formats/finished-run.js";
import type { Instance } from "../../model/instance.js";
import { withNotice } from "../../model/notice.js";
import type { Plan, State } from "../../model/state.js";
import { createPolicy } from "../../planners/create-policy.js";
import type { EngineName } from "../../settings/declared.js";
import { rulesOf, type Settings } from "../../settings/settings.js";
import { type Recorded, recorded } from "../../settings/stored-settings.js";
import { type SimulateOptions, simulate } from "../../simulate/simulate.js";

export interface OperatorFigures extends OperatorProfile {
  readonly candidatesPerSecond: number;
  /** Of the time that all decisions took. */
  readonly timeShare: number;
}

export interface EngineProfile {
  readonly engine: EngineName;
  readonly operators: readonly OperatorFigures[];
  /** The rest of the time. Its shares and the operators' add up to 1. */
  readonly host: readonly (HostProfile & Pick<OperatorFigures, "timeShare">)[];
  /** Of all operators. */
  readonly epochs: readonly (Counters & { readonly now: number; readonly decisionSeconds: number })[];
  readonly decisionSeconds: number;
  readonly epochSeconds: { readonly median: number; readonly p95: number; readonly worst: number };
}

export interface DayProfile {
  readonly instance: string;
  readonly settings: Recorded<Settings>;
  readonly score: number;
  readonly tardinessSeconds: number;
  readonly engines: readonly EngineProfile[];
  /** Epochs in which the engines planned differently, which only a time limit should cause. */
  readonly differingEpochs: number;
  readonly peakMemoryBytes: number;
}

/** Every engine decides on every state. The first one's plan is simulated. There is a run for each engine, with its own times. */
export async function profileDay(
  instance: Instance,
  settings: Settings,
  engines: readonly EngineName[],
  options: Omit<SimulateOptions, "rules" | "keepsPlans"> = {},
): Promise<{ profile: DayProfile; runs: FinishedRun[] }> {
  const policies = await Promise.all(engines.map((engine) => createPolicy({ ...settings, engine })));
  const seconds = engines.map((): number[] => []);
  let differingEpochs = 0;
  function decide(state: State): Plan {
    const plans = policies.map((policy, index) => {
      const startedAt = performance.now();
      const plan = policy.decide(state);
      seconds[index].push((performance.now() - startedAt) / 1000);
      return plan;
    });
    if (policies.length > 1 && new Set(policies.map(({ memory }) => JSON.stringify(memory.routes))).size > 1)
      differingEpochs++;
    return plans[0];
  }
  try {
    const rules = rulesOf(settings);
    const noticed = withNotice(instance, rules);
    const day = await simulate(noticed, { decide }, { ...options, rules, seed: settings.seed, keepsPlans: false });
    const runs = policies.map(
      (policy, index): FinishedRun => ({
        instance: noticed,
        settings: recorded({ ...settings, engine: engines[index] }),
        day: { ...day, epochs: day.epochs.map((epoch, at) => ({ ...epoch, decisionSeconds: seconds[index][at] })) },
        ...searchRecordIn(policy),
        epochsCutShort: policy.epochsCutShort,
        wallSeconds: seconds[index].reduce((sum, each) => sum + each),
      }),
    );
    const profile = {
      instance: instance.name,
      settings: recorded(settings),
      score: day.score,
      tardinessSeconds: day.tardinessSeconds,
      engines: engines.map((engine, index) => engineProfile(engine, runs[index])),
      differingEpochs,
      peakMemoryBytes: process.resourceUsage().maxRSS * 1024,
    };
    return { profile, runs };
  } finally {
    for (const policy of policies) policy.close();
  }
}

function engineProfile(engine: EngineName, run: FinishedRun): EngineProfile {
  const { profile, epochCounters = [], day, wallSeconds: decisionSeconds } = run;
  const sorted = day.epochs.map((epoch) => epoch.decisionSeconds).sort((a, b) => a - b);
  const quantile = (share: number): number => sorted[Math.ceil(share * sorted.length) - 1];
  const operators = profile.map((operator) => ({
    ...operator,
    candidatesPerSecond: operator.seconds > 0 ? operator.candidates / operator.seconds : 0,
    timeShare: operator.seconds / decisionSeconds,
  }));
  return {
    engine,
    operators,
    host: hostRows(run, decisionSeconds).map((row) => ({ ...row, timeShare: row.seconds / decisionSeconds })),
    epochs: day.epochs.map(({ now, decisionSeconds }, at) => ({ now, decisionSeconds, ...epochCounters[at] })),
    decisionSeconds,
    epochSeconds: { median: quantile(0.5), p95: quantile(0.95), worst: quantile(1) },
  };
}
