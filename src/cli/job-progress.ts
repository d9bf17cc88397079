import { figure } from "../text/cells.js";
import { printable } from "../text/render.js";
import { type BarState, ProgressBar } from "./progress-bar.js";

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

  say(text: string): void {
    this.stop();
    console.error(text.split("\n").map(printable).join("\n"));
    this.bar?.show();
  }

  stop(): void {
    this.bar?.hide();
  }
}

export function describeTimeLeft(seconds: number | undefined): string {
  if (seconds === undefined) return "time left not yet known";
  if (seconds < 100) return `about ${Math.ceil(seconds)} s left`;
  return `about ${seconds < 6000 ? `${Math.round(seconds / 60)} min` : `${figure(seconds / 3600)} h`} left`;
}
