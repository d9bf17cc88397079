import { SingleBar } from "cli-progress";
import { HOUR_SECONDS } from "../model/rules.js";
import type { Progress } from "../simulation/simulate.js";

/** Runs `play` with a progress bar on standard error, if that is a terminal. */
export async function withDayProgress<Result>(
  play: (onProgress?: (progress: Progress) => void) => Promise<Result>,
): Promise<Result> {
  if (!process.stderr.isTTY) return play();
  const bar = new SingleBar({
    format: "{bar} {percentage}%  hour {hour} of the day, {openItems} open items, {duration_formatted}",
    barsize: 24,
    clearOnComplete: true,
    // Turning the terminal's wrapping off would outlast a Ctrl-C.
    linewrap: true,
  });
  bar.start(100, 0, { hour: 0, openItems: 0 });
  try {
    return await play(({ now, openItems, lastOrderAt }) => {
      // The day goes on after its last order, for a time that nobody knows yet.
      const percent = Math.min(99, (100 * now) / Math.max(1, lastOrderAt));
      bar.update(percent, { hour: (now / HOUR_SECONDS).toFixed(1), openItems });
    });
  } finally {
    bar.stop();
  }
}
