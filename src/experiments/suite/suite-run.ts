import { join } from "node:path";
import type { Output } from "../../files/guard.js";
import { RESULT_KINDS } from "../../files/output-kinds.js";
import { type OutputFile, trySaving } from "../../files/save.js";
import type { Outcome } from "../../formats/finished-run.js";
import { recorded } from "../../settings/stored-settings.js";
import type { Job, JobEvents, JobRunner } from "../jobs/job.js";
import type { ResultStore } from "../jobs/result-store.js";
import { jobsOf, type SuitePlan, settingsOf } from "./plan-suite.js";
import { type ResultRow, resultsCsv } from "./results-csv.js";
import { TimeEstimate } from "./time-estimate.js";

export type SuiteListener = Omit<JobEvents, "started">;

/** A large suite of tiny jobs would otherwise spend its time on rewriting results.csv. The store misses no job. */
const MOST_TIME_SHARE_FOR_CSV = 0.02;
const ROWS_ALWAYS_WRITTEN = 200;

/** The table of this plan's results, and that of all in the store. */
export function resultOutputs(outFolder: string): Output[] {
  return ["results.csv", "all-results.csv"].map((name) => ({
    path: join(outFolder, name),
    kind: RESULT_KINDS.jobResults,
  }));
}

/** Runs the jobs of a plan that the store lacks, and stores each as it ends. */
export class SuiteRun {
  /** Identical jobs count once in both. */
  readonly storedBefore: number;
  readonly toRun: number;
  /** The reason, by job key. A failure is not stored, so the next run tries again. */
  readonly failures = new Map<string, string>();
  private readonly outputs: readonly Output[];
  private readonly jobs: readonly Job[];
  private readonly open: Set<Job>;
  private readonly startedAtMs = new Map<Job, number>();
  private readonly estimate = new TimeEstimate();
  /** As of the last start, since workers on other machines come and go. */
  private jobsAtOnce = 1;
  private csvDueAtMs = 0;

  constructor(
    private readonly plan: SuitePlan,
    private readonly store: ResultStore,
    outFolder: string,
  ) {
    this.outputs = resultOutputs(outFolder);
    this.jobs = jobsOf(plan);
    for (const { build, instance, settings, outcome } of store.all()) {
      if (build === plan.build) this.estimate.learn(instance.orders, settings, outcome.wallSeconds);
    }
    const distinct = [...new Map(this.jobs.map((job) => [job.key, job])).values()];
    this.open = new Set(this.estimate.longestFirst(distinct.filter((job) => !store.find(job))));
    this.toRun = this.open.size;
    this.storedBefore = distinct.length - this.toRun;
  }

  get ended(): number {
    return this.toRun - this.open.size;
  }

  /** Undefined until some job has been timed. */
  secondsLeft(): number | undefined {
    if (!this.estimate.hasTimings) return undefined;
    const running = new Map([...this.startedAtMs].map(([job, at]) => [job, (performance.now() - at) / 1000]));
    return this.estimate.secondsLeft(this.open, running, this.jobsAtOnce);
  }

  async run(runner: JobRunner, listener: SuiteListener, signal: AbortSignal): Promise<void> {
    this.writeResults();
    try {
      if (this.open.size === 0) return;
      const events = {
        started: (job: Job): void => {
          this.startedAtMs.set(job, performance.now());
          this.jobsAtOnce = this.startedAtMs.size;
        },
        finished: (job: Job, outcome: Outcome): void => {
          this.store.save(job, outcome);
          this.estimate.learn(job.instance.orders.length, job.settings, outcome.wallSeconds);
          this.end(job);
          listener.finished(job, outcome);
        },
        failed: (job: Job, reason: string): void => {
          this.failures.set(job.key, reason);
          this.end(job);
          listener.failed(job, reason);
        },
      };
      await runner([...this.open], events, signal);
    } catch (error) {
      trySaving(this.resultFiles());
      throw error;
    }
  }

  /** For the caller to save when the run has ended, together with its own files. */
  resultFiles(): OutputFile[] {
    this.store.refresh();
    const stored = this.store.all().sort((a, b) => a.finishedAt.localeCompare(b.finishedAt));
    const [ofPlan, ofStore] = this.outputs;
    return [
      [ofPlan, resultsCsv(this.rows())],
      [ofStore, resultsCsv(stored)],
    ];
  }

  private end(job: Job): void {
    this.open.delete(job);
    this.startedAtMs.delete(job);
    if (this.jobs.length <= ROWS_ALWAYS_WRITTEN || performance.now() >= this.csvDueAtMs) this.writeResults();
  }

  private writeResults(): void {
    const startedAtMs = performance.now();
    // Someone may have it open for a look, which must not stop the jobs.
    trySaving([[this.outputs[0], resultsCsv(this.rows())]]);
    this.csvDueAtMs = startedAtMs + (performance.now() - startedAtMs) / MOST_TIME_SHARE_FOR_CSV;
  }

  private rows(): ResultRow[] {
    const { build, variants, unreadable } = this.plan;
    const rows = this.jobs.flatMap((job): ResultRow[] => {
      const { instance, fingerprint, settings } = job;
      const { name, orders, vehicles } = instance;
      const error = this.failures.get(job.key);
      const result = this.store.find(job);
      if (!result && error === undefined) return [];
      // A shared result may have been run under another name or policy.
      const facts = { name, fingerprint, orders: orders.length, vehicles: vehicles.length };
      return [{ ...result, build, instance: facts, settings: recorded(settings), error }];
    });
    const everySetting = variants.flatMap((variant) => settingsOf(this.plan, variant));
    const unread = unreadable.flatMap(({ name, reason }) =>
      everySetting.map((settings) => ({ build, instance: { name }, settings: recorded(settings), error: reason })),
    );
    return [...rows, ...unread];
  }
}
