import type { Job, Outcome } from "../suite/job.js";
import type { SuiteListener, SuiteRun } from "../suite/suite-run.js";
import { describeJob } from "../suite/variants.js";
import { figure } from "../text/cells.js";
import { printable } from "../text/render.js";
import { ProgressBar } from "./progress-bar.js";

/** On standard error: a bar in a terminal, and elsewhere a line for each job. */
export class SuiteProgress implements SuiteListener {
  private readonly run: SuiteRun;
  private readonly bar: ProgressBar | undefined;

  constructor(run: SuiteRun) {
    this.run = run;
    if (!process.stderr.isTTY || run.toRun === 0) return;
    this.bar = new ProgressBar(() => ({
      share: run.ended / run.toRun,
      text: `${run.ended}/${run.toRun} jobs, ${this.timeLeft()}`,
    }));
    this.bar.show();
  }

  finished(job: Job, { score, wallSeconds }: Outcome): void {
    if (this.bar) this.bar.refresh();
    else this.say(`${this.describe(job)}: score ${figure(score)} in ${figure(wallSeconds)} s; ${this.timeLeft()}`);
  }

  failed(job: Job, reason: string): void {
    this.say(`${this.describe(job)} failed: ${reason}`);
  }

  say(text: string): void {
    this.stop();
    console.error(text.split("\n").map(printable).join("\n"));
    this.bar?.show();
  }

  stop(): void {
    this.bar?.hide();
  }

  private describe({ instance, settings }: Job): string {
    return `[${this.run.ended}/${this.run.toRun}] ${describeJob(instance.name, settings)}`;
  }

  private timeLeft(): string {
    const seconds = this.run.secondsLeft();
    if (seconds === undefined) return "time left not yet known";
    if (seconds < 100) return `about ${Math.ceil(seconds)} s left`;
    return `about ${seconds < 6000 ? `${Math.round(seconds / 60)} min` : `${figure(seconds / 3600)} h`} left`;
  }
}
