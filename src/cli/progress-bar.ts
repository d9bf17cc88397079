const BAR_COLUMNS = 24;
const REDRAW_MS = 100;
const CLEAR_LINE = "\r\u001b[2K";

export interface BarState {
  /** From 0 to 1. */
  readonly share: number;
  readonly text: string;
}

/** One line of a terminal's standard error. It changes none of the terminal's modes, as they would outlast a kill. */
export class ProgressBar {
  private timer: NodeJS.Timeout | undefined;
  private shownLine = "";
  private drawnAt = 0;

  constructor(private readonly stateOf: () => BarState) {}

  show(): void {
    this.timer ??= setInterval(() => this.draw(), REDRAW_MS);
    this.draw();
  }

  /** For work that leaves the timer no turn. */
  refresh(): void {
    if (this.timer && performance.now() - this.drawnAt >= REDRAW_MS) this.draw();
  }

  hide(): void {
    if (this.timer) process.stderr.write(CLEAR_LINE);
    clearInterval(this.timer);
    this.timer = undefined;
    this.shownLine = "";
  }

  private draw(): void {
    const { share, text } = this.stateOf();
    const bar = "=".repeat(Math.round(share * BAR_COLUMNS)).padEnd(BAR_COLUMNS, "-");
    // A line that wrapped could not be cleared.
    const line = `${bar} ${text}`.slice(0, process.stderr.columns || 80);
    if (line !== this.shownLine) process.stderr.write(CLEAR_LINE + line);
    this.shownLine = line;
    this.drawnAt = performance.now();
  }
}

/** Runs `work` with a bar for its latest report, if standard error is a terminal. */
export async function withProgressBar<Report, Result>(
  stateOf: (latest?: Report) => BarState,
  work: (onProgress?: (report: Report) => void) => Promise<Result>,
): Promise<Result> {
  if (!process.stderr.isTTY) return work();
  let latest: Report | undefined;
  const bar = new ProgressBar(() => stateOf(latest));
  bar.show();
  return work((report) => {
    latest = report;
    bar.refresh();
  }).finally(() => bar.hide());
}
