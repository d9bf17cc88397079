// What the board draws over the timeline: the past, late and locked stops, hold-ups, and the places where a drag may end.
import { duration, when } from "../../../parts/format.js";
import { ACCENT, BOLD_FONT, INK, PAPER, TROUBLE } from "../../../parts/palette.js";
import { clipped } from "../../../parts/timeline/draw.js";
import { barsOf, type Layout, rowAt, rowTop, xOf } from "../../../parts/timeline/layout.js";
import type { Pen } from "../../../parts/widgets/canvas.js";
import type { Drag } from "../change/dragging.js";
import { slotsOf } from "../change/drop-target.js";
import { ordersAt, type Shown } from "../state/shown.js";
import { LOCK_PATH } from "../widgets/icon.js";

const BADGE_RADIUS = 6.5;
const TAG_HEIGHT = 15;

export function drawMarks(pen: Pen, layout: Layout, shown: Shown, drag: Drag | undefined): void {
  const { run, locked } = shown;
  const late = new Set(run.lateOrders.map(({ delivery }) => delivery));
  const routes = run.routes.slice(Math.max(0, rowAt(layout, layout.headHeight)), rowAt(layout, layout.height) + 1);
  clipped(pen, layout.labelWidth, layout, () => {
    for (const stop of routes.flat()) {
      if (stop.leavesAt < layout.shown.from || stop.arrivesAt > layout.shown.to) continue;
      const { top, height } = barsOf(layout, stop.vehicle);
      const y = top + height / 2;
      if (locked.size > 0 && ordersAt(stop).some((id) => locked.has(id)))
        drawLock(pen, xOf(layout, (stop.startsAt + stop.leavesAt) / 2), y);
      if (late.has(stop)) drawLate(pen, xOf(layout, stop.arrivesAt) - BADGE_RADIUS, y);
    }
    drawPast(pen, layout, shown);
    drawHoldUps(pen, layout, shown);
    if (drag?.target?.vehicle !== undefined) drawSlots(pen, layout, shown, drag.target.vehicle, drag.target.slot?.x);
    else if (drag?.cargo.stop) drawSlots(pen, layout, shown, drag.cargo.stop.vehicle, undefined);
  });
}

function drawBadge(pen: Pen, x: number, y: number, colour: string): void {
  pen.fillStyle = colour;
  pen.beginPath();
  pen.arc(x, y, BADGE_RADIUS, 0, 2 * Math.PI);
  pen.fill();
}

function drawLate(pen: Pen, x: number, y: number): void {
  drawBadge(pen, x, y, TROUBLE);
  pen.fillStyle = PAPER;
  pen.fillRect(x - 1, y - 4, 2, 5);
  pen.fillRect(x - 1, y + 2, 2, 2);
}

function drawLock(pen: Pen, x: number, y: number): void {
  drawBadge(pen, x, y, PAPER);
  pen.save();
  pen.translate(x - 5.6, y - 5.9);
  pen.scale(0.7, 0.7);
  pen.strokeStyle = INK;
  pen.lineWidth = 1.8;
  pen.stroke(new Path2D(LOCK_PATH));
  pen.restore();
}

function drawPast(pen: Pen, layout: Layout, { document, day }: Shown): void {
  const { start = -Infinity } = document.plan;
  if (start < layout.shown.from) return;
  const x = Math.round(xOf(layout, start));
  pen.fillStyle = `${PAPER}88`;
  pen.fillRect(0, 0, x, layout.height);
  pen.font = BOLD_FONT;
  const text = `now ${when(day, start)}`;
  const width = pen.measureText(text).width + 10;
  const left = x - width < layout.labelWidth ? x : x - width;
  pen.fillStyle = ACCENT;
  pen.fillRect(x - 1, 0, 2, layout.height);
  if (start > layout.shown.to) return;
  pen.fillRect(left, layout.height - 18, width, 18);
  pen.fillStyle = PAPER;
  pen.fillText(text, left + 5, layout.height - 8);
}

/** A delay or a breakdown is a line along the foot of its truck's row, with its name. */
function drawHoldUps(pen: Pen, layout: Layout, { day, run }: Shown): void {
  pen.font = BOLD_FONT;
  for (const { kind, vehicleId, at, seconds, until = at + (seconds ?? Infinity) } of day.events ?? []) {
    if ((kind !== "delay" && kind !== "breakdown") || at > layout.shown.to || until < layout.shown.from) continue;
    const vehicle = run.vehicles.findIndex(({ id }) => id === vehicleId);
    const top = rowTop(layout, vehicle);
    const foot = top + layout.rowHeight - 1;
    const [left, right] = [Math.max(at, layout.shown.from), Math.min(until, layout.shown.to)].map((time) =>
      xOf(layout, time),
    );
    const text = kind === "delay" ? `Delay ${duration(until - at)}` : "✕ Broken down";
    const width = pen.measureText(text).width + 8;
    const x = Math.min(left, xOf(layout, layout.shown.to) - width);
    pen.fillStyle = TROUBLE;
    pen.fillRect(left, top, 2, foot - top);
    pen.fillRect(left, foot - 3, right - left, 3);
    pen.fillRect(x, foot - TAG_HEIGHT, width, TAG_HEIGHT);
    pen.fillStyle = PAPER;
    pen.fillText(text, x + 4, foot - TAG_HEIGHT / 2 + 1);
  }
}

function drawSlots(pen: Pen, layout: Layout, shown: Shown, vehicle: number, chosenX: number | undefined): void {
  const { top } = barsOf(layout, vehicle);
  pen.fillStyle = ACCENT;
  for (const { x } of slotsOf(shown, layout, vehicle)) {
    pen.beginPath();
    pen.moveTo(x - 5, top);
    pen.lineTo(x + 5, top);
    pen.lineTo(x, top + 8);
    pen.fill();
  }
  if (chosenX !== undefined) pen.fillRect(chosenX - 1.5, rowTop(layout, vehicle), 3, layout.rowHeight);
}
