import type { VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import uPlot from "uplot";
import type { Day } from "../../../parts/analysis/day.js";
import { clamp } from "../../../parts/analysis/numbers.js";
import type { Span } from "../../../parts/analysis/steps.js";
import { when } from "../../../parts/format.js";
import { FONT, GRID, type LineStyle, MUTED } from "../../../parts/palette.js";
import { useWidth } from "../../../parts/widgets/canvas.js";
import { onKeys } from "../../../parts/widgets/gestures.js";
import { tickLabel, timeTicks } from "../../../parts/widgets/time-axis.js";

export interface PlotSeries extends LineStyle {
  readonly values: readonly (number | undefined)[];
  /** An area of steps down to zero, drawn over the series before it. Otherwise a line. */
  readonly isArea?: boolean;
}

/** Values against the time of day. Keep the object between renders: a new one rebuilds the plot. */
export interface PlotSpec {
  readonly span: Span;
  readonly day: Day;
  readonly times: readonly number[];
  readonly series: readonly PlotSeries[];
  readonly xLabel: string;
  readonly yLabel: string;
  readonly yMost: number;
  readonly isCount: boolean;
  readonly height: number;
  /** The values at `times[index]` in words. */
  readonly describe: (index: number) => string;
}

const COUNT_STEPS = [1, 10, 100, 1000].flatMap((power) => [power, 2 * power, 5 * power]);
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
  const reading =
    index !== null && index < spec.times.length ? `${when(spec.day, spec.times[index])} · ${spec.describe(index)}` : "";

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
  const { span, height, xLabel, yLabel, yMost, isCount } = spec;
  const line = { stroke: GRID, width: 1 };
  const axis = { stroke: MUTED, font: FONT, labelFont: FONT, labelSize: 18, grid: line, ticks: { ...line, size: 4 } };
  return {
    width,
    height,
    padding: [8, 34, 0, 0],
    legend: { show: false },
    cursor: { y: false, points: { show: false }, drag: { x: false, y: false } },
    scales: { x: { time: false, range: [span.from, span.to] }, y: { range: [0, yMost > 0 ? yMost * 1.08 : 1] } },
    axes: [
      {
        ...axis,
        label: xLabel,
        size: 24,
        splits: (plot) => timeTicks(span, plot.bbox.width / uPlot.pxRatio, spec.day.calendar),
        values: (_plot, ticks) => ticks.map((tick) => tickLabel(spec.day, tick)),
      },
      { ...axis, label: yLabel, size: yMost < 1000 ? 38 : 54, space: 24, ...(isCount && { incrs: COUNT_STEPS }) },
    ],
    series: [{}, ...spec.series.map((series) => seriesOptions(series, spec.times.length))],
    hooks: { setCursor: [(plot) => onIndex(plot.cursor.idx ?? null)] },
  };
}

function seriesOptions({ colour, dash, isArea }: PlotSeries, points: number): uPlot.Series {
  if (isArea) return { fill: colour, width: 0, paths: uPlot.paths.stepped?.({ align: 1 }), points: { show: false } };
  const scaledDash = dash.map((length) => length * uPlot.pxRatio);
  return { stroke: colour, width: 2, dash: scaledDash, spanGaps: true, points: { show: points === 1 } };
}
