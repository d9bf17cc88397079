import { ExternalError } from "../../model/errors.js";
import type { Settings } from "../../settings/settings.js";
import type { JobEvents, JobRunner } from "../jobs/job.js";
import { jobOf, type SuiteInstance } from "../suite/plan-suite.js";
import { describeJob } from "../suite/variants.js";

export interface Simulation {
  readonly day: SuiteInstance;
  readonly settings: Settings;
}

export interface Simulating {
  readonly runner: JobRunner;
  readonly signal: AbortSignal;
  /** Called once for each run. */
  onSimulated(): void;
}

/** The score of each run. Throws at the first that fails, as leaving it out would favour the weights that made it fail. */
export async function simulateAll(
  build: string,
  runs: readonly Simulation[],
  simulating: Simulating,
): Promise<number[]> {
  const { runner, signal, onSimulated } = simulating;
  signal.throwIfAborted();
  const jobs = runs.map(({ day, settings }) => jobOf({ build }, day, settings));
  const scores = new Map<string, number>();
  const failure = new AbortController();
  const stop = AbortSignal.any([signal, failure.signal]);
  const events: JobEvents = {
    started(): void {},
    finished({ key }, { score }): void {
      scores.set(key, score);
      onSimulated();
    },
    failed({ instance, settings }, reason): void {
      failure.abort(new ExternalError(`${describeJob(instance.name, settings)} failed: ${reason}`));
    },
  };
  await runner(jobs, events, stop);
  stop.throwIfAborted();
  return jobs.map(({ key }) => scores.get(key) as number);
}
