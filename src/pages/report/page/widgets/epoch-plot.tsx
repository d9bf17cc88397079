import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import type { Day } from "../../../parts/analysis/day.js";
import { maxOf } from "../../../parts/analysis/numbers.js";
import { number } from "../../../parts/format.js";
import { runStyle } from "../../../parts/palette.js";
import type { ReportRun } from "../../data.js";
import type { PlotSpec } from "./plot.js";
import { RunPlot } from "./run-plot.js";

export interface EpochMeasure {
  readonly title: string;
  readonly yLabel: string;
  /** Follows a value, with its space; empty for a count. */
  readonly unit: string;
  readonly decimals: number;
  readonly valueIn: (epoch: ReportRun["epochs"][number]) => number;
}

/** A plan that was made in one go has no course through the day to plot. */
export function isPlayed({ epochs }: ReportRun): boolean {
  return epochs.length > 1;
}

/** One line for each run that was played. */
export function EpochPlot({ day, measure }: { readonly day: Day<ReportRun>; readonly measure: EpochMeasure }): VNode {
  const spec = useMemo(() => plotOf(day, measure), [day, measure]);
  const peakOf = ({ epochs }: ReportRun): string =>
    `peak ${number(maxOf(epochs, measure.valueIn), measure.decimals)}${measure.unit}`;
  return <RunPlot title={measure.title} spec={spec} runs={day.runs.filter(isPlayed)} noteOf={peakOf} />;
}

function plotOf(day: Day<ReportRun>, { yLabel, unit, decimals, valueIn }: EpochMeasure): PlotSpec {
  const runs = day.runs.filter(isPlayed);
  // Runs may differ in their epochs' length and number.
  const times = [...new Set(runs.flatMap(({ epochs }) => epochs.map(({ now }) => now)))].sort((a, b) => a - b);
  const series = runs.map(({ index, epochs }) => {
    const byTime = new Map(epochs.map((epoch) => [epoch.now, valueIn(epoch)]));
    return { ...runStyle(index), values: times.map((time) => byTime.get(time)) };
  });
  function describe(index: number): string {
    const readings = runs.flatMap((run, line) => {
      const value = series[line].values[index];
      return value === undefined ? [] : `${run.label}: ${number(value, decimals)}${unit}`;
    });
    return readings.join(" · ");
  }
  return {
    span: { from: Math.min(day.span.from, times[0]), to: times[times.length - 1] },
    day,
    times,
    series,
    xLabel: "Epoch, by its time of day (hh:mm)",
    yLabel,
    yMost: maxOf(runs, ({ epochs }) => maxOf(epochs, valueIn)),
    isCount: decimals === 0,
    height: 270,
    describe,
  };
}
