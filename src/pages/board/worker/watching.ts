// What a search tells the page as it goes.
import type { SolveOptions, SolveProgress, Watching } from "../../../planners/solve/solve-day.js";
import type { BoardPlan } from "../document.js";

export interface SearchProgress extends SolveProgress {
  /** The best so far, now and then. */
  readonly plan?: BoardPlan;
}

export interface Searching {
  readonly signal: AbortSignal;
  readonly report: (progress: SearchProgress) => void;
}

/** Between two plans on the screen, and as a multiple of the time that it took to write the last. */
const LEAST_MILLISECONDS_UNSEEN = 700;
const SEARCHING_PER_WRITING = 20;

export function watching<Best>(
  { signal, report }: Searching,
  planOf: (best: Best) => BoardPlan,
  isWorthShowing: (progress: SolveProgress) => boolean = () => true,
): SolveOptions & Watching<Best> {
  let latest: SolveProgress;
  let shown: SolveProgress | undefined;
  let nextAt = 0;
  return {
    signal,
    onProgress: (progress) => {
      latest = progress;
      report(progress);
    },
    onBest: (best) => {
      const startedAt = performance.now();
      const isKnown = latest.score === shown?.score && latest.leftOut === shown.leftOut;
      if (startedAt < nextAt || isKnown || !isWorthShowing(latest)) return;
      shown = latest;
      report({ ...latest, plan: planOf(best()) });
      nextAt = startedAt + Math.max(LEAST_MILLISECONDS_UNSEEN, SEARCHING_PER_WRITING * (performance.now() - startedAt));
    },
  };
}
