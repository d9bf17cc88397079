import type { VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import uPlot from "uplot";
import type { Day } from "../../../parts/analysis/day.js";
import { clamp } from "../../../parts/analysis/numbers.js";
import type { Span } from "../../../parts/analysis/steps.js";
import { computingTime, when } from "../../../parts/format.js";
import { FONT, GRID, type LineStyle, MUTED } from "../../../parts/palette.js";
import { useWidth } from "../../../parts/widgets/canvas.js";
import { onKeys } from "../../../parts/widgets/gestures.js";
import { tickLabel, timeTicks } from "../../../parts/widgets/time-axis.js";

export interface PlotSeries extends LineStyle {
  readonly values: readonly (number | undefined)[];
  /** An area of steps down to zero, drawn over the series before it. Otherwise a line. */
  readonly isArea?: boolean;
  /** A line that keeps each value until the next. */
  readonly isStepped?: boolean;
}

/** Values against time. Keep the object between renders: a new one rebuilds the plot. */
export interface PlotSpec {
  readonly span: Span;
  /** For times of that day. Without it, they are seconds of computing. */
  readonly day?: Day;
  readonly times: readonly number[];
  readonly series: readonly PlotSeries[];
  readonly xLabel: string;
  readonly yLabel: string;
  /** 0 unless given. */
  readonly yLeast?: number;
  readonly yMost: number;
  readonly isCount: boolean;
  readonly height: number;
  /** The values at `times[index]` in words. */
  readonly describe: (index: number) => string;
}

const COUNT_STEPS = Array.from({ length: 10 }, (_, digits) => 10 ** digits).flatMap((power) => [
  power,
  2 * power,
  5 * power,
]);
const HEADROOM = 0.08;
const LONG_KEY_STEP = 10;

export function Plot({ spec, label }: { readonly spec: PlotSpec; readonly label: string }): VNode {
  const frame = useRef<HTMLDivElement>(null);
  const plot = useRef<uPlot>(null);
  const width = useWidth(frame);
  const [index, setIndex] = useState<number | null>(null);

  useLayoutEffect(() => {
    if (!frame.current || width === 0) return undefined;
    const data = [spec.times, ...spec.series.map(({ values }) => values)] as uPlot.AlignedData;
    const made = new uPlot(optionsOf(spec, width, setIndex), data, frame.current);
    plot.current = made;
    return () => made.destroy();
  }, [spec, width]);

  function moveTo(wanted: number): void {
    if (!plot.current || spec.times.length === 0) return;
    const next = clamp(wanted, 0, spec.times.length - 1);
    plot.current.setCursor({ left: plot.current.valToPos(spec.times[next], "x"), top: 0 }, false);
    setIndex(next);
  }
  const moveBy = (steps: number) => (): void => moveTo((index ?? -1) + steps);
  const timeOf = (time: number): string => (spec.day ? when(spec.day, time) : computingTime(time));
  const reading =
    index !== null && index < spec.times.length ? `${timeOf(spec.times[index])} · ${spec.describe(index)}` : "";

  return (
    <div class="plot">
      <div
        ref={frame}
        style={{ height: `${spec.height}px` }}
        role="slider"
        tabIndex={0}
        aria-label={label}
        aria-valuemax={spec.times.length - 1}
        aria-valuenow={index ?? 0}
        aria-valuetext={reading || "Use the arrow keys to read the values"}
        onKeyDown={onKeys({
          ArrowLeft: moveBy(-1),
          ArrowRight: moveBy(1),
          "Shift+ArrowLeft": moveBy(-LONG_KEY_STEP),
          "Shift+ArrowRight": moveBy(LONG_KEY_STEP),
          Home: () => moveTo(0),
          End: () => moveTo(spec.times.length),
        })}
      />
      {reading && <p class="reading">{reading}</p>}
    </div>
  );
}

function optionsOf(spec: PlotSpec, width: number, onIndex: (index: number | null) => void): uPlot.Options {
  const { span, day, height, xLabel, yLabel, yLeast = 0, yMost, isCount } = spec;
  const top = yMost > yLeast ? yMost + HEADROOM * (yMost - yLeast) : yLeast + 1;
  const line = { stroke: GRID, width: 1 };
  const axis = { stroke: MUTED, font: FONT, labelFont: FONT, labelSize: 18, grid: line, ticks: { ...line, size: 4 } };
  return {
    width,
    height,
    padding: [8, 34, 0, 0],
    legend: { show: false },
    cursor: { y: false, points: { show: false }, drag: { x: false, y: false } },
    scales: { x: { time: false, range: [span.from, span.to] }, y: { range: [yLeast, top] } },
    axes: [
      {
        ...axis,
        label: xLabel,
        size: 24,
        ...(day && {
          splits: (plot) => timeTicks(span, plot.bbox.width / uPlot.pxRatio, day.calendar),
          values: (_plot, ticks) => ticks.map((tick) => tickLabel(day, tick)),
        }),
      },
      {
        ...axis,
        label: yLabel,
        size: yMost < 1000 ? 38 : yMost < 100_000 ? 54 : 84,
        space: 24,
        ...(isCount && { incrs: COUNT_STEPS }),
      },
    ],
    series: [{}, ...spec.series.map((series) => seriesOptions(series, spec.times.length))],
    hooks: { setCursor: [(plot) => onIndex(plot.cursor.idx ?? null)] },
  };
}

function seriesOptions({ colour, dash, isArea, isStepped }: PlotSeries, points: number): uPlot.Series {
  const paths = uPlot.paths.stepped?.({ align: 1 });
  if (isArea) return { fill: colour, width: 0, paths, points: { show: false } };
  const scaledDash = dash.map((length) => length * uPlot.pxRatio);
  return {
    stroke: colour,
    width: 2,
    dash: scaledDash,
    spanGaps: true,
    points: { show: points === 1 },
    ...(isStepped && { paths }),
  };
}
