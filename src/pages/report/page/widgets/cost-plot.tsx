import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import type { CostPoint } from "../../../../engine/profile.js";
import type { Day, Run } from "../../../parts/analysis/day.js";
import { maxOf } from "../../../parts/analysis/numbers.js";
import { computingTime, count, number } from "../../../parts/format.js";
import { runStyle } from "../../../parts/palette.js";
import type { ReportRun } from "../../data.js";
import type { PlotSpec } from "./plot.js";
import { RunPlot } from "./run-plot.js";

type Searched = Run & ReportRun & { readonly costCurve: readonly CostPoint[] };

/** Of the range of costs, left free below the least. */
const FOOTROOM = 0.08;

/** The cost of the best plan while `solve` searched. Nothing if no run recorded that. */
export function CostPlot({ day }: { readonly day: Day<ReportRun> }): VNode | null {
  const runs = useMemo(() => day.runs.filter((run): run is Searched => Boolean(run.costCurve?.length)), [day]);
  const spec = useMemo(() => runs.length > 0 && plotOf(runs), [runs]);
  return spec ? <RunPlot title="Cost against time" spec={spec} runs={runs} noteOf={describeCurve} /> : null;
}

function describeCurve({ costCurve }: Searched): string {
  const ends = [costCurve[0], costCurve[costCurve.length - 1]];
  return ends.map((point) => `${describePoint(point)} after ${computingTime(point.seconds)}`).join(", then ");
}

function describePoint({ score, vehiclesUsed, leftOut }: CostPoint): string {
  return `${number(score, 1)} on ${count(vehiclesUsed, "vehicle")}${leftOut > 0 ? ` with ${number(leftOut)} left out` : ""}`;
}

function plotOf(runs: readonly Searched[]): PlotSpec {
  const points = runs.flatMap(({ costCurve }) => costCurve);
  const times = [...new Set(points.map(({ seconds }) => seconds))].sort((a, b) => a - b);
  const pointAt = ({ costCurve }: Searched, time: number): CostPoint | undefined =>
    time > costCurve[costCurve.length - 1].seconds ? undefined : costCurve.findLast(({ seconds }) => seconds <= time);
  const yMost = maxOf(points, ({ score }) => score);
  const least = points.reduce((lowest, { score }) => Math.min(lowest, score), yMost);
  return {
    span: { from: 0, to: times[times.length - 1] },
    times,
    series: runs.map((run) => ({
      ...runStyle(run.index),
      isStepped: true,
      values: times.map((time) => pointAt(run, time)?.score),
    })),
    xLabel: "Time since the start (s)",
    yLabel: "Score of the best plan",
    yLeast: Math.max(0, least - FOOTROOM * (yMost - least || least)),
    yMost,
    isCount: false,
    height: 270,
    describe: (index) =>
      runs
        .flatMap((run) => {
          const point = pointAt(run, times[index]);
          return point ? `${run.label}: ${describePoint(point)}` : [];
        })
        .join(" · "),
  };
}
