import type { Estimate } from "../../experiments/suite/summary/statistics.js";

export interface Axis {
  readonly ticks: readonly number[];
  readonly isLogarithmic: boolean;
  /** From 0 at the first tick to 1 at the last. A value beyond them stays at the end. */
  placeOf(value: number): number;
}

const MOST_STEPS = 5;
/** One late hour costs as much as thousands of kilometres, so on an even scale all good scores would be one line. */
const LEAST_RATIO_FOR_LOGARITHM = 100;
/** In the unit shown, so that a figure that hardly moves is drawn flat. */
const LEAST_RANGE = 1;
/** A longer bar runs off the chart, so that it does not press the lines flat. */
const MOST_HEADROOM = 1.25;

/** Ends at 100%, and starts just below the lowest bar or the target. */
export function shareAxis(estimates: readonly Estimate[], target = 100): Axis {
  const lowest = Math.min(target, 100 - MOST_STEPS, ...estimates.map(({ mean, margin = 0 }) => mean - margin));
  return evenAxis(Math.max(0, lowest), 100);
}

/** Starts at 0, unless it is logarithmic. */
export function amountAxis(estimates: readonly Estimate[], mayBeLogarithmic: boolean): Axis {
  const means = estimates.map(({ mean }) => mean);
  const least = Math.min(...means);
  const highestBar = Math.max(...estimates.map(({ mean, margin = 0 }) => mean + margin));
  const highest = Math.max(LEAST_RANGE, Math.min(highestBar, MOST_HEADROOM * Math.max(...means)));
  const isWide = least > 0 && Math.max(...means) / least >= LEAST_RATIO_FOR_LOGARITHM;
  return mayBeLogarithmic && isWide ? logarithmicAxis(least, highest) : evenAxis(0, highest);
}

function evenAxis(from: number, to: number): Axis {
  const least = (to - from) / MOST_STEPS;
  const power = 10 ** Math.floor(Math.log10(least));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
  const ticks = wholeNumbersAround(from / step, to / step).map((count) => count * step);
  return axisOf(ticks, false);
}

function logarithmicAxis(from: number, to: number): Axis {
  const ticks = wholeNumbersAround(Math.log10(from), Math.log10(to)).map((exponent) => 10 ** exponent);
  return axisOf(ticks, true);
}

function wholeNumbersAround(from: number, to: number): number[] {
  return Array.from({ length: Math.ceil(to) - Math.floor(from) + 1 }, (_, index) => Math.floor(from) + index);
}

function axisOf(ticks: readonly number[], isLogarithmic: boolean): Axis {
  const scaled = isLogarithmic ? Math.log : (value: number): number => value;
  const [first, last] = [ticks[0], ticks[ticks.length - 1]];
  const placeOf = (value: number): number =>
    (scaled(Math.min(last, Math.max(first, value))) - scaled(first)) / (scaled(last) - scaled(first));
  return { ticks, isLogarithmic, placeOf };
}
