// How `suite` and `what-if` fill the store in `--out`, and so resume.

import { join } from "node:path";
import type { Job } from "../experiments/jobs/job.js";
import { ResultStore } from "../experiments/jobs/result-store.js";
import type { SuitePlan } from "../experiments/suite/plan-suite.js";
import { resultOutputs, type SuiteListener, SuiteRun } from "../experiments/suite/suite-run.js";
import { codesOf, describeJob } from "../experiments/suite/variants.js";
import { type Output, prepareOutputs } from "../files/guard.js";
import { type OutputFile, saveOutputs } from "../files/save.js";
import { counted, figure } from "../text/cells.js";
import { type RunnerFlags, withRunner } from "./job-runner.js";
import { describeTimeLeft, JobProgress } from "./progress.js";
import type { BarState } from "./progress-bar.js";

const EXIT_JOB_FAILED = 1;

export function openStore(out: string): ResultStore {
  const store = new ResultStore(out);
  store.refresh();
  for (const fault of store.damaged) console.error(`warning: ignoring a stored result: ${fault}`);
  return store;
}

/** What a command makes of the results. */
export interface Conclusion {
  readonly outputs: readonly Output[];
  /** Prints, and gives the files to save. It is told how many jobs failed. */
  conclude(failures: number): OutputFile[];
}

/** Runs what the store lacks, with progress on standard error, and saves the results together with their conclusion. */
export async function runMissingJobs(
  plan: SuitePlan,
  store: ResultStore,
  flags: RunnerFlags & { readonly out: string },
  { outputs, conclude }: Conclusion,
  signal: AbortSignal,
): Promise<void> {
  prepareOutputs([...resultOutputs(flags.out), ...outputs]);
  store.prepareForWriting();
  const run = new SuiteRun(plan, store, flags.out);
  console.error(`${counted(run.toRun, "job")} to run, ${run.storedBefore} already stored; version ${plan.build}`);
  const count = (): string => `${run.ended}/${run.toRun}`;
  const timeLeft = (): string => describeTimeLeft(run.secondsLeft());
  const stateOf = (): BarState => ({ share: run.ended / run.toRun, text: `${count()} jobs, ${timeLeft()}` });
  const progress = new JobProgress(run.toRun > 0 ? stateOf : undefined);
  const describe = ({ instance, settings }: Job): string => `[${count()}] ${describeJob(instance.name, settings)}`;
  const listener: SuiteListener = {
    finished: (job, { score, wallSeconds }) =>
      progress.advance(() => `${describe(job)}: score ${figure(score)} in ${figure(wallSeconds)} s; ${timeLeft()}`),
    failed: (job, reason) => progress.say(`${describe(job)} failed: ${reason}`),
  };
  try {
    await withRunner(flags, progress.say, (runner) => run.run(runner, listener, signal), codesOf(plan.sweep));
  } finally {
    progress.stop();
  }
  if (signal.aborted) {
    console.error(`Stopped after ${run.ended} of ${counted(run.toRun, "job")}. The same command goes on from there.`);
  }
  // Printed first, so that a disk that has filled up meanwhile does not lose the answer too.
  const concluded = signal.aborted ? [] : conclude(run.failures.size);
  saveOutputs([...run.resultFiles(), ...concluded]);
}

export function reportFailures(count: number, out: string): void {
  if (count === 0) return;
  console.error(
    `error: ${counted(count, "job")} failed; see ${join(out, "results.csv")}. The same command tries again.`,
  );
  process.exitCode = EXIT_JOB_FAILED;
}
