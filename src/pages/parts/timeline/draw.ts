import { dueTimeOf } from "../../../model/deadlines.js";
import { isService } from "../../../model/state.js";
import { pickupTimes } from "../../../model/windows.js";
import type { Day, Run } from "../analysis/day.js";
import type { RouteStop } from "../analysis/routes.js";
import { when } from "../format.js";
import { ACTIVITY_COLOURS, CHOSEN_ROW, GRID, INK, MARK_COLOURS, MUTED, PAPER } from "../palette.js";
import { chosenOrder, chosenStop, isInFocus, type Selection } from "../selection.js";
import { fitText, type Pen } from "../widgets/canvas.js";
import { TIME_AXIS_LABEL, tickLabel, timeTicks } from "../widgets/time-axis.js";
import { drawBreaks, drawClosedHours, drawTimeOff } from "./draw-hours.js";
import { drawStopNames } from "./draw-names.js";
import {
  AXIS_HEIGHT,
  barsOf,
  chosenRowLayout,
  fillSpans,
  hasNames,
  type Layout,
  plotWidth,
  RIGHT_MARGIN,
  rowAt,
  rowTop,
  xOf,
} from "./layout.js";

const TEXT_HEIGHT = 14;
const TAG_HEIGHT = 20;
export const DIMMED_ALPHA = 0.4;
const NO_CHOICE = "Choose a stop to see its vehicle here, with names.";

export function drawTimeline(pen: Pen, layout: Layout, day: Day, run: Run, selection: Selection): void {
  const ticks = timeTicks(layout.shown, plotWidth(layout), day.calendar);
  drawAxis(pen, layout, day, ticks);
  if (day.hasClosedHours) drawClosedHours(pen, layout, day, chosenStop(run, selection)?.factory ?? selection.factory);
  drawRows(pen, layout, day, run, selection, ticks);
  if (!hasNames(layout)) {
    const chosen = chosenRowLayout(layout, selection.vehicle ?? 0);
    pen.fillStyle = MUTED;
    if (selection.vehicle !== undefined) drawRows(pen, chosen, day, run, selection, ticks);
    else pen.fillText(NO_CHOICE, layout.labelWidth, chosen.headHeight + chosen.rowHeight / 2);
  }
  const order = chosenOrder(run, selection)?.order;
  if (!order) return;
  const ready = pickupTimes(order).release || undefined;
  const moments = Object.entries({
    due: dueTimeOf(order),
    ready,
    created: order.createdAt === ready ? undefined : order.createdAt,
  });
  const chosenTop = rowTop(layout, selection.vehicle ?? Infinity);
  // The tags keep clear of the chosen row.
  const top = chosenTop < layout.headHeight + 3 * TAG_HEIGHT ? chosenTop + layout.rowHeight : layout.headHeight;
  const firstTop = Math.max(layout.headHeight, Math.min(top, layout.height - 3 * TAG_HEIGHT));
  clipped(pen, layout.labelWidth, layout, () => {
    for (const [line, [name, time]] of moments.entries()) {
      if (time !== undefined) drawMoment(pen, layout, time, `${name} ${when(day, time)}`, firstTop + line * TAG_HEIGHT);
    }
  });
}

function drawRows(pen: Pen, layout: Layout, day: Day, run: Run, selection: Selection, ticks: readonly number[]): void {
  const { width, height, labelWidth, rowHeight, shown } = layout;
  const firstRow = Math.max(0, rowAt(layout, layout.headHeight));
  const routes = run.routes.slice(firstRow, rowAt(layout, height - 1) + 1);
  const alphaOf = (stop: RouteStop): number => (isInFocus(run, selection, stop) ? 1 : DIMMED_ALPHA);
  const chosen = chosenStop(run, selection);

  clipped(pen, 0, layout, () => {
    pen.fillStyle = CHOSEN_ROW;
    if (selection.vehicle !== undefined) pen.fillRect(0, rowTop(layout, selection.vehicle), width, rowHeight);
    pen.fillStyle = GRID;
    for (const index of hasNames(layout) ? routes.keys() : []) {
      pen.fillRect(0, rowTop(layout, firstRow + index + 1) - 1, width, 1);
    }
    const labelEvery = Math.ceil(TEXT_HEIGHT / rowHeight);
    pen.fillStyle = INK;
    for (let row = firstRow; row < firstRow + routes.length; row++) {
      if (row % labelEvery !== labelEvery >> 1) continue;
      const y = rowTop(layout, row) + rowHeight / 2;
      pen.fillText(fitText(pen, run.vehicles[row].id, labelWidth - 8), 2, y);
    }
  });

  clipped(pen, labelWidth, layout, () => {
    for (const [index, route] of day.hasShifts || day.hasClosedHours ? routes.entries() : []) {
      drawTimeOff(pen, layout, firstRow + index, run.vehicles[firstRow + index], route);
    }
    pen.fillStyle = GRID;
    for (const tick of ticks) pen.fillRect(Math.round(xOf(layout, tick)), 0, 1, height);
    for (const stop of routes.flat()) {
      if (stop.leavesAt < shown.from || stop.setsOutAt > shown.to) continue;
      pen.globalAlpha = alphaOf(stop);
      drawStop(pen, layout, stop);
    }
    for (const stop of day.breakKinds.length > 0 ? routes.flat() : []) {
      pen.globalAlpha = alphaOf(stop);
      drawBreaks(pen, layout, stop);
    }
    for (const route of hasNames(layout) ? routes : []) drawStopNames(pen, layout, route, day.factoryNames, alphaOf);
    pen.globalAlpha = 1;
    if (chosen) outline(pen, layout, chosen);
  });
}

export function clipped(pen: Pen, left: number, { width, height, headHeight }: Layout, draw: () => void): void {
  pen.save();
  pen.beginPath();
  pen.rect(left, headHeight, width - left - RIGHT_MARGIN, height - headHeight);
  pen.clip();
  draw();
  pen.restore();
}

export function drawAxis(pen: Pen, layout: Layout, day: Day, ticks: readonly number[], rows = "Vehicle"): void {
  pen.fillStyle = MUTED;
  pen.fillText(rows, 2, 9);
  pen.textAlign = "center";
  pen.fillText(TIME_AXIS_LABEL, layout.labelWidth + plotWidth(layout) / 2, 9);
  for (const tick of ticks) {
    const x = xOf(layout, tick);
    const label = tickLabel(day, tick);
    if (x + pen.measureText(label).width / 2 <= layout.width) pen.fillText(label, x, 27);
    pen.fillRect(Math.round(x), AXIS_HEIGHT - 5, 1, 5);
  }
  pen.textAlign = "left";
}

function drawStop(pen: Pen, layout: Layout, stop: RouteStop): void {
  const { top, height: rowHeight } = barsOf(layout, stop.vehicle);
  const gap = rowHeight > TEXT_HEIGHT ? 4 : 1;
  const thin = Math.ceil(rowHeight / 8);
  for (const phase of stop.phases) {
    const height = phase.activity === "driving" ? thin : rowHeight - gap;
    pen.fillStyle = ACTIVITY_COLOURS[phase.activity];
    fillSpans(pen, layout, [phase], top + Math.floor((rowHeight - height) / 2), height);
  }
  pen.fillStyle = MARK_COLOURS.closed;
  fillSpans(pen, layout, stop.closed, top + Math.floor(gap / 2), thin);
  pen.fillStyle = MARK_COLOURS.overtime;
  fillSpans(pen, layout, stop.overtime, top + rowHeight - thin - 1, thin);
  pen.fillStyle = INK;
  // Without a mark, a drive home would seem to end nowhere.
  if (!isService(stop)) pen.fillRect(xOf(layout, stop.leavesAt) - 1, top + rowHeight / 4, 2, rowHeight / 2);
}

function outline(pen: Pen, layout: Layout, stop: RouteStop): void {
  const left = xOf(layout, stop.arrivesAt);
  const { top, height } = barsOf(layout, stop.vehicle);
  pen.strokeStyle = INK;
  pen.lineWidth = 2;
  pen.strokeRect(left, top, xOf(layout, stop.leavesAt) - left, height);
}

/** A vertical line with a tag. Tags take different lines, as two moments may be close together. */
function drawMoment(pen: Pen, layout: Layout, time: number, text: string, top: number): void {
  if (time < layout.shown.from || time > layout.shown.to) return;
  const x = Math.round(xOf(layout, time));
  const width = pen.measureText(text).width + 10;
  const left = x + width > layout.width - RIGHT_MARGIN ? x - width : x;
  pen.fillStyle = INK;
  pen.fillRect(x, 0, 1.5, layout.height);
  pen.fillRect(left, top, width, 18);
  pen.fillStyle = PAPER;
  pen.fillText(text, left + 5, top + 10);
}
