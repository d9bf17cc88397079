import { HOUR_SECONDS } from "../model/limits.js";
import type { Progress } from "../simulate/simulate.js";
import { figure } from "../text/cells.js";
import { printable } from "../text/render.js";
import { type BarState, ProgressBar, withProgressBar } from "./progress-bar.js";

export function withDayProgress<Result>(
  work: (onProgress?: (progress: Progress) => void) => Promise<Result>,
): Promise<Result> {
  const startedAt = performance.now();
  return withProgressBar((latest?: Progress) => {
    const { now = 0, openItems = 0, lastOrderAt = 0 } = latest ?? {};
    // The day goes on after its last order, for a time that nobody knows yet.
    const share = Math.min(0.99, now / Math.max(1, lastOrderAt));
    const day = `hour ${(now / HOUR_SECONDS).toFixed(1)} of the day, ${openItems} open items`;
    return { share, text: `${Math.floor(100 * share)}%  ${day}, ${elapsedText(performance.now() - startedAt)}` };
  }, work);
}

function elapsedText(milliseconds: number): string {
  const seconds = Math.round(milliseconds / 1000);
  const minutes = Math.floor(seconds / 60);
  if (minutes >= 60) return `${Math.floor(minutes / 60)}h${minutes % 60}m`;
  return minutes > 0 ? `${minutes}m${seconds % 60}s` : `${seconds}s`;
}

/** Lines on standard error, and below them a bar if that is a terminal. */
export class JobProgress {
  private readonly bar: ProgressBar | undefined;

  /** Without `stateOf` there is no bar. */
  constructor(stateOf: (() => BarState) | undefined) {
    if (!process.stderr.isTTY || !stateOf) return;
    this.bar = new ProgressBar(stateOf);
    this.bar.show();
  }

  /** `line` is for where there is no bar. */
  advance(line: () => string): void {
    if (this.bar) this.bar.refresh();
    else this.say(line());
  }

  readonly say = (text: string): void => {
    this.stop();
    console.error(text.split("\n").map(printable).join("\n"));
    this.bar?.show();
  };

  stop(): void {
    this.bar?.hide();
  }
}

export function describeTimeLeft(seconds: number | undefined): string {
  if (seconds === undefined) return "time left not yet known";
  if (seconds < 100) return `about ${Math.ceil(seconds)} s left`;
  return `about ${seconds < 6000 ? `${Math.round(seconds / 60)} min` : `${figure(seconds / 3600)} h`} left`;
}
