// Where times and vehicles lie on the chart.
import { secondsOf } from "../analysis/routes.js";
import type { Span } from "../analysis/steps.js";
import type { Pen } from "../widgets/canvas.js";

/** In CSS pixels. Only the rows in sight are drawn, so the size of the fleet does not matter. */
export interface Layout {
  readonly width: number;
  readonly height: number;
  readonly labelWidth: number;
  /** What stays above the rows as they scroll: the axis, and perhaps a strip of closed hours. */
  readonly headHeight: number;
  readonly rowHeight: number;
  readonly scrollTop: number;
  readonly shown: Span;
}

export const AXIS_HEIGHT = 40;
export const STRIP_HEIGHT = 20;
export const RIGHT_MARGIN = 6;

export const plotWidth = ({ width, labelWidth }: Layout): number => width - labelWidth - RIGHT_MARGIN;
export const secondsPerPixel = (layout: Layout): number => secondsOf(layout.shown) / plotWidth(layout);

export function rowTop({ headHeight, rowHeight, scrollTop }: Layout, row: number): number {
  return headHeight + row * rowHeight - scrollTop;
}

export function rowAt({ headHeight, rowHeight, scrollTop }: Layout, y: number): number {
  return Math.floor((y - headHeight + scrollTop) / rowHeight);
}

export function xOf(layout: Layout, time: number): number {
  return layout.labelWidth + (time - layout.shown.from) / secondsPerPixel(layout);
}

export function timeAt(layout: Layout, x: number): number {
  return layout.shown.from + (x - layout.labelWidth) * secondsPerPixel(layout);
}

export function fillSpans(pen: Pen, layout: Layout, spans: readonly Span[], top: number, height: number): void {
  for (const { from, to } of spans) pen.fillRect(xOf(layout, from), top, xOf(layout, to) - xOf(layout, from), height);
}
