// One measure against one lever, as SVG: lines through means, with error bars.
import type { Estimate } from "../../experiments/suite/summary/statistics.js";
import { html, type Markup } from "../../text/markup.js";
import type { Axis } from "./axis.js";

export interface Point extends Estimate {
  readonly x: number;
  /** Shown when it is pointed at. */
  readonly about: string;
  /** Drawn hollow, as its figures leave out some orders. */
  readonly isPartial: boolean;
}

export interface Line {
  readonly colour: string;
  readonly points: readonly Point[];
}

export interface Chart {
  readonly title: string;
  readonly xLabel: string;
  /** Rising, and at least two. */
  readonly xValues: readonly number[];
  readonly axis: Axis;
  readonly lines: readonly Line[];
  readonly target?: number;
}

const [WIDTH, HEIGHT] = [400, 240];
const PLOT = { left: 44, right: WIDTH - 6, top: 10, bottom: HEIGHT - 40 };
/** Room for the lines' points, which stand side by side so that their bars do not cover each other. */
const INSET = 22;
const LINE_OFFSET = 5;
const LEAST_LABEL_GAP = 26;
const TICK_FORMAT = new Intl.NumberFormat("en-US", { notation: "compact", maximumSignificantDigits: 3 });

type Place = (value: number) => number;

export function chartOf({ title, xLabel, xValues, axis, lines, target }: Chart): Markup {
  const [first, last] = [xValues[0], xValues[xValues.length - 1]];
  const unit = (PLOT.right - PLOT.left - 2 * INSET) / (last - first);
  const x: Place = (value) => rounded(PLOT.left + INSET + (value - first) * unit);
  const y: Place = (value) => rounded(PLOT.bottom - axis.placeOf(value) * (PLOT.bottom - PLOT.top));
  const leastGap = Math.min(...xValues.slice(1).map((value, index) => (value - xValues[index]) * unit));
  const offset = Math.min(LINE_OFFSET, leastGap / (lines.length + 1));
  const across = (kind: string, value: number): Markup =>
    html`<path class="${kind}" d="M${PLOT.left} ${y(value)}H${PLOT.right}"/>`;

  const grid = axis.ticks.map(
    (tick) =>
      html`${across("grid", tick)}<text class="y" x="${PLOT.left - 6}" y="${y(tick)}">${TICK_FORMAT.format(tick)}</text>`,
  );
  const labels = labelled(xValues, x).map(
    (value) => html`<text x="${x(value)}" y="${PLOT.bottom + 17}">${value}</text>`,
  );
  const drawn = lines.map((line, index) =>
    lineOf(line, (value) => rounded(x(value) + (index - (lines.length - 1) / 2) * offset), y),
  );
  return html`<figure>
<figcaption>${title}${axis.isLogarithmic && html` <small>logarithmic scale</small>`}</figcaption>
<svg viewBox="0 0 ${WIDTH} ${HEIGHT}" role="img" aria-label="${title} against ${xLabel}">
${grid}${labels}<text x="${(PLOT.left + PLOT.right) / 2}" y="${HEIGHT - 5}">${xLabel}</text>
${target !== undefined && across("target", target)}${drawn}
</svg>
</figure>`;
}

function lineOf({ colour, points }: Line, x: Place, y: Place): Markup {
  const marks = points.map(({ mean, margin, about, isPartial, ...point }) => {
    const [middle, fill] = [x(point.x), isPartial ? "white" : colour];
    const bar = margin ? `M${middle} ${barEnd(y(mean - margin))}V${barEnd(y(mean + margin))}` : undefined;
    const dot = html`<circle cx="${middle}" cy="${y(mean)}" r="3" fill="${fill}"/>`;
    return html`<g class="point"><title>${about}</title>${bar && html`<path class="error" d="${bar}"/>`}${dot}</g>`;
  });
  const path = points.map((point) => `${x(point.x)},${y(point.mean)}`).join(" ");
  return html`<g stroke="${colour}" fill="none"><polyline points="${path}"/>${marks}</g>`;
}

/** A bar that runs off the chart has no cap there. */
function barEnd(y: number): string {
  return y > PLOT.top && y < PLOT.bottom ? `${y}h-3h6h-3` : `${y}`;
}

/** The values whose labels have room. */
function labelled(values: readonly number[], x: Place): number[] {
  const kept = [values[0]];
  for (const value of values) if (x(value) - x(kept[kept.length - 1]) >= LEAST_LABEL_GAP) kept.push(value);
  return kept;
}

function rounded(place: number): number {
  return Math.round(place * 10) / 10;
}
