import type { Job, Outcome } from "../experiments/jobs/job.js";
import type { SuiteListener, SuiteRun } from "../experiments/suite/suite-run.js";
import { describeJob } from "../experiments/suite/variants.js";
import { figure } from "../text/cells.js";
import { describeTimeLeft, JobProgress } from "./job-progress.js";
import type { BarState } from "./progress-bar.js";

/** On standard error: a bar in a terminal, and elsewhere a line for each job. */
export class SuiteProgress extends JobProgress implements SuiteListener {
  private readonly run: SuiteRun;

  constructor(run: SuiteRun) {
    const stateOf = (): BarState => ({
      share: run.ended / run.toRun,
      text: `${run.ended}/${run.toRun} jobs, ${describeTimeLeft(run.secondsLeft())}`,
    });
    super(run.toRun > 0 ? stateOf : undefined);
    this.run = run;
  }

  finished(job: Job, { score, wallSeconds }: Outcome): void {
    const result = `score ${figure(score)} in ${figure(wallSeconds)} s`;
    this.advance(() => `${this.describe(job)}: ${result}; ${describeTimeLeft(this.run.secondsLeft())}`);
  }

  failed(job: Job, reason: string): void {
    this.say(`${this.describe(job)} failed: ${reason}`);
  }

  private describe({ instance, settings }: Job): string {
    return `[${this.run.ended}/${this.run.toRun}] ${describeJob(instance.name, settings)}`;
  }
}
