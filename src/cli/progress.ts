import { HOUR_SECONDS } from "../model/rules.js";
import type { Progress } from "../simulate/simulate.js";
import { ProgressBar } from "./progress-bar.js";

/** Runs `play` with a progress bar on standard error, if that is a terminal. */
export async function withDayProgress<Result>(
  play: (onProgress?: (progress: Progress) => void) => Promise<Result>,
): Promise<Result> {
  if (!process.stderr.isTTY) return play();
  const startedAt = performance.now();
  let latest: Progress | undefined;
  const bar = new ProgressBar(() => {
    const { now = 0, openItems = 0, lastOrderAt = 0 } = latest ?? {};
    // The day goes on after its last order, for a time that nobody knows yet.
    const share = Math.min(0.99, now / Math.max(1, lastOrderAt));
    const day = `hour ${(now / HOUR_SECONDS).toFixed(1)} of the day, ${openItems} open items`;
    return { share, text: `${Math.floor(100 * share)}%  ${day}, ${elapsedText(performance.now() - startedAt)}` };
  });
  bar.show();
  try {
    return await play((progress) => {
      latest = progress;
      bar.refresh();
    });
  } finally {
    bar.hide();
  }
}

function elapsedText(milliseconds: number): string {
  const seconds = Math.round(milliseconds / 1000);
  const minutes = Math.floor(seconds / 60);
  if (minutes >= 60) return `${Math.floor(minutes / 60)}h${minutes % 60}m`;
  return minutes > 0 ? `${minutes}m${seconds % 60}s` : `${seconds}s`;
}
