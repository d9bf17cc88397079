import type { Day, Run } from "../analysis/day.js";
import { ACTIVITIES, type RouteStop, secondsOf, spanOf } from "../analysis/routes.js";
import type { Span } from "../analysis/steps.js";
import { clock } from "../format.js";
import { ACTIVITY_COLOURS, CHOSEN_ROW, GRID, INK, MUTED } from "../palette.js";
import { fitText, type Pen } from "../widgets/canvas.js";
import { TIME_AXIS_LABEL, timeTicks } from "../widgets/time-axis.js";
import { isInFocus, orderIn } from "./focus.js";
import type { GanttView } from "./view.js";

/** In CSS pixels. Only the rows in sight are drawn, so the size of the fleet does not matter. */
export interface Layout {
  readonly width: number;
  readonly height: number;
  readonly labelWidth: number;
  readonly rowHeight: number;
  readonly scrollTop: number;
  readonly shown: Span;
}

export const AXIS_HEIGHT = 40;
const RIGHT_MARGIN = 6;
const TEXT_HEIGHT = 14;
const DIMMED_ALPHA = 0.2;

const plotWidth = ({ width, labelWidth }: Layout): number => width - labelWidth - RIGHT_MARGIN;
const rowTop = ({ rowHeight, scrollTop }: Layout, row: number): number => AXIS_HEIGHT + row * rowHeight - scrollTop;
export const secondsPerPixel = (layout: Layout): number => secondsOf(layout.shown) / plotWidth(layout);

function xOf(layout: Layout, time: number): number {
  return layout.labelWidth + (time - layout.shown.from) / secondsPerPixel(layout);
}

export function timeAt(layout: Layout, x: number): number {
  return layout.shown.from + (x - layout.labelWidth) * secondsPerPixel(layout);
}

export function rowAt({ rowHeight, scrollTop }: Layout, y: number): number {
  return Math.floor((y - AXIS_HEIGHT + scrollTop) / rowHeight);
}

export function drawGantt(pen: Pen, layout: Layout, day: Day, run: Run, view: GanttView): void {
  const { width, height, labelWidth, rowHeight, shown } = layout;
  const firstRow = Math.max(0, rowAt(layout, AXIS_HEIGHT));
  const routes = run.routes.slice(firstRow, rowAt(layout, height) + 1);
  const ticks = timeTicks(shown, plotWidth(layout));
  drawAxis(pen, layout, ticks);

  clipped(pen, 0, layout, () => {
    pen.fillStyle = CHOSEN_ROW;
    if (view.stop) pen.fillRect(0, rowTop(layout, view.stop.vehicle), width, rowHeight);
    const labelEvery = Math.ceil(TEXT_HEIGHT / rowHeight);
    pen.fillStyle = INK;
    for (let row = firstRow; row < firstRow + routes.length; row++) {
      if (row % labelEvery !== labelEvery >> 1) continue;
      const y = rowTop(layout, row) + rowHeight / 2;
      pen.fillText(fitText(pen, day.vehicles[row].id, labelWidth - 8), 2, y);
    }
  });

  clipped(pen, labelWidth, layout, () => {
    pen.fillStyle = GRID;
    for (const tick of ticks) pen.fillRect(Math.round(xOf(layout, tick)), 0, 1, height);
    for (const stop of routes.flat()) {
      if (stop.leavesAt < shown.from || spanOf(stop).from > shown.to) continue;
      pen.globalAlpha = view.focus && stop !== view.stop && !isInFocus(stop, view.focus) ? DIMMED_ALPHA : 1;
      drawStop(pen, layout, stop, day.factoryNames[stop.factory]);
    }
    pen.globalAlpha = 1;
    if (view.stop) outline(pen, layout, view.stop);
    const order = orderIn(view.focus);
    if (order) drawMoment(pen, layout, order.createdAt, "created", 0);
    if (order) drawMoment(pen, layout, order.dueAt, "due", 1);
  });
}

function clipped(pen: Pen, left: number, { width, height }: Layout, draw: () => void): void {
  pen.save();
  pen.beginPath();
  pen.rect(left, AXIS_HEIGHT, width - left - RIGHT_MARGIN, height);
  pen.clip();
  draw();
  pen.restore();
}

function drawAxis(pen: Pen, layout: Layout, ticks: readonly number[]): void {
  pen.fillStyle = MUTED;
  pen.fillText("Vehicle", 2, 9);
  pen.textAlign = "center";
  pen.fillText(TIME_AXIS_LABEL, layout.labelWidth + plotWidth(layout) / 2, 9);
  for (const tick of ticks) {
    const x = xOf(layout, tick);
    if (x + pen.measureText(clock(tick)).width / 2 <= layout.width) pen.fillText(clock(tick), x, 27);
    pen.fillRect(Math.round(x), AXIS_HEIGHT - 5, 1, 5);
  }
  pen.textAlign = "left";
}

function drawStop(pen: Pen, layout: Layout, stop: RouteStop, factoryName: string): void {
  const { rowHeight } = layout;
  const gap = rowHeight > TEXT_HEIGHT ? 4 : 1;
  for (const activity of ACTIVITIES) {
    const { from, to } = stop.phases[activity];
    const height = activity === "driving" ? Math.ceil(rowHeight / 8) : rowHeight - gap;
    const left = xOf(layout, from);
    pen.fillStyle = ACTIVITY_COLOURS[activity];
    pen.fillRect(
      left,
      rowTop(layout, stop.vehicle) + Math.floor((rowHeight - height) / 2),
      xOf(layout, to) - left,
      height,
    );
  }
  if (rowHeight <= TEXT_HEIGHT) return;
  const left = Math.max(xOf(layout, stop.startsAt), layout.labelWidth) + 3;
  const room = xOf(layout, stop.phases.docking.to) - left - 2;
  pen.fillStyle = INK;
  if (room > 3 * TEXT_HEIGHT) {
    pen.fillText(fitText(pen, factoryName, room), left, rowTop(layout, stop.vehicle) + rowHeight / 2 + 1);
  }
}

function outline(pen: Pen, layout: Layout, stop: RouteStop): void {
  const left = xOf(layout, stop.arrivesAt);
  pen.strokeStyle = INK;
  pen.lineWidth = 2;
  pen.strokeRect(left, rowTop(layout, stop.vehicle), xOf(layout, stop.leavesAt) - left, layout.rowHeight);
}

/** A vertical line with a tag. Tags take different lines, as two moments may be close together. */
function drawMoment(pen: Pen, layout: Layout, time: number, name: string, line: number): void {
  if (time < layout.shown.from || time > layout.shown.to) return;
  const x = Math.round(xOf(layout, time));
  const text = `${name} ${clock(time)}`;
  const width = pen.measureText(text).width + 10;
  const left = x + width > layout.width - RIGHT_MARGIN ? x - width : x;
  const top = AXIS_HEIGHT + line * 20;
  pen.fillStyle = INK;
  pen.fillRect(x, 0, 1.5, layout.height);
  pen.fillRect(left, top, width, 18);
  pen.fillStyle = "white";
  pen.fillText(text, left + 5, top + 10);
}
