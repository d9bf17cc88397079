import { isDeepStrictEqual } from "node:util";
import { instanceFingerprint } from "../../formats/json/fingerprint.js";
import { InputError } from "../../model/errors.js";
import { expectBoundedWork } from "../../planners/run-day.js";
import { resolveSettings, rulesOf, type Settings } from "../../settings/settings.js";
import { buildVersion } from "../jobs/build-version.js";
import { takesSeed } from "../jobs/job.js";
import { resolveSolveJob, type SolveJobSettings } from "../jobs/solve-settings.js";
import type { SuiteInstance, SuitePlan } from "../suite/plan-suite.js";
import {
  describeScenario,
  type Lever,
  type LeverLists,
  leversOf,
  presentScenario,
  type Scenario,
  scenariosOf,
  withScenario,
} from "./scenarios.js";

export interface WhatIfRequest extends LeverLists {
  readonly seeds?: readonly number[];
  readonly settings?: Partial<Settings>;
  /** Each day is planned whole by `solve`, and not played with a policy. */
  readonly knownInAdvance?: boolean;
}

export interface CheckedRequest {
  readonly levers: readonly Lever[];
  /** Only one for a policy that draws no random numbers. */
  readonly seeds: readonly number[];
  readonly settings: Settings | SolveJobSettings;
}

export interface PlannedScenario {
  readonly scenario: Scenario;
  /** It changes nothing on any day. */
  readonly isPresent: boolean;
  /** As it changes them. */
  readonly days: readonly SuiteInstance[];
}

export interface WhatIfPlan extends CheckedRequest {
  /** As they were read. */
  readonly days: readonly SuiteInstance[];
  readonly scenarios: readonly PlannedScenario[];
  /** Each day of each scenario is an instance of it. */
  readonly suite: SuitePlan;
}

/** With fewer, Student's interval is several times as wide. */
const USUAL_SEEDS = [1, 2, 3, 4, 5];
const USUAL_EFFORT = 0.1;
const MOST_RUNS = 20_000;

/** All that can be checked before the days are read, which takes a while. */
export function checkRequest(request: WhatIfRequest): CheckedRequest {
  const { seeds = USUAL_SEEDS, settings: given = {} } = request;
  const { effort = USUAL_EFFORT, engine, parameters = {} } = given;
  const settings = request.knownInAdvance
    ? resolveSolveJob({ effort, engine, parameters })
    : resolveSettings({ ...given, effort, threads: 1 });
  const distinct = [...new Set(seeds)].map((seed) => resolveSettings({ seed, threads: 1 }).seed);
  const levers = leversOf(request);
  return { levers, settings, seeds: takesSeed(settings) ? distinct : distinct.slice(0, 1) };
}

export function planWhatIf(days: readonly SuiteInstance[], request: CheckedRequest): WhatIfPlan {
  const { levers, seeds, settings } = request;
  if (days.length === 0) throw new InputError("no day has an order, so there is nothing to play");
  const grid = scenariosOf(levers);
  const runs = grid.length * days.length * seeds.length;
  if (runs > MOST_RUNS) {
    const factors = `${grid.length} × ${days.length} × ${seeds.length}`;
    throw new InputError(`scenarios × days × seeds are ${factors} = ${runs} plays; the limit is ${MOST_RUNS}`);
  }
  const present = days.map(({ instance }) => presentScenario(instance, levers));
  const scenarios = grid.map((scenario): PlannedScenario => {
    const changed = days.map(({ instance: day }): SuiteInstance => {
      const name = `${day.name} with ${describeScenario(levers, scenario)}`;
      const instance = { ...withScenario(day, levers, scenario), name };
      expectBoundedWork(instance, rulesOf(settings));
      return { instance, fingerprint: instanceFingerprint(instance), benchmarkNumber: undefined };
    });
    return { scenario, isPresent: present.every((own) => isDeepStrictEqual(own, scenario)), days: changed };
  });
  const suite: SuitePlan = {
    build: buildVersion(),
    sweep: {},
    variants: [{ label: settings.policy, settings }],
    seeds,
    instances: scenarios.flatMap((each) => each.days),
    unreadable: [],
  };
  return { ...request, days, scenarios, suite };
}
