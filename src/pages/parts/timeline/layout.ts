// Where times and vehicles lie on the chart.
import { secondsOf } from "../analysis/routes.js";
import type { Span } from "../analysis/steps.js";
import type { Pen } from "../widgets/canvas.js";

/** In CSS pixels. Only the rows in sight are drawn, so the size of the fleet does not matter. */
export interface Layout {
  readonly width: number;
  readonly height: number;
  /** With the rows that are out of sight. */
  readonly fullHeight: number;
  readonly labelWidth: number;
  /** What stays above the rows as they scroll: the axis, perhaps a strip of closed hours, and the chosen row if it is thin. */
  readonly headHeight: number;
  readonly rowHeight: number;
  readonly scrollTop: number;
  readonly shown: Span;
}

export const AXIS_HEIGHT = 40;
export const STRIP_HEIGHT = 20;
export const RIGHT_MARGIN = 6;
export const MOST_BARS_HEIGHT = 20;
/** A row of full height has a line for names above its bars, and one below. */
export const NAME_HEIGHT = 13;
export const NAMED_ROW_HEIGHT = MOST_BARS_HEIGHT + 2 * NAME_HEIGHT;
/** Between the chosen row in the head and the thin rows. */
const HEAD_GAP = 6;
export const CHOSEN_ROW_HEIGHT = NAMED_ROW_HEIGHT + HEAD_GAP;

export const hasNames = ({ rowHeight }: Layout): boolean => rowHeight === NAMED_ROW_HEIGHT;

/** The end of the head as a chart of its own, which shows one row at full height. */
export function chosenRowLayout(layout: Layout, row: number): Layout {
  const headHeight = layout.headHeight - CHOSEN_ROW_HEIGHT;
  const rowHeight = NAMED_ROW_HEIGHT;
  return { ...layout, headHeight, height: headHeight + rowHeight, rowHeight, scrollTop: row * rowHeight };
}

/** The part of a row that holds its bars. */
export function barsOf(layout: Layout, row: number): { top: number; height: number } {
  const margin = hasNames(layout) ? NAME_HEIGHT : 0;
  return { top: rowTop(layout, row) + margin, height: layout.rowHeight - 2 * margin };
}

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
