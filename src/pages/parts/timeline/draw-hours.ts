// What a day with hours adds to the chart: shifts, parking, breaks and closed factories.
import { openingHours, shiftOf } from "../../../model/hours.js";
import type { Vehicle } from "../../../model/instance.js";
import type { Day } from "../analysis/day.js";
import { gapsIn, spansOutside } from "../analysis/periods.js";
import type { Route, RouteStop } from "../analysis/routes.js";
import { GRID, MARK_COLOURS, MUTED } from "../palette.js";
import { fitName, type Pen } from "../widgets/canvas.js";
import { AXIS_HEIGHT, barsOf, fillSpans, type Layout, plotWidth, rowTop, STRIP_HEIGHT } from "./layout.js";

/** Behind a vehicle's stops. */
export function drawTimeOff(pen: Pen, layout: Layout, row: number, vehicle: Vehicle, route: Route): void {
  const { rowHeight, shown } = layout;
  const top = rowTop(layout, row);
  pen.fillStyle = MARK_COLOURS["off shift"];
  fillSpans(pen, layout, spansOutside(shiftOf(vehicle), shown), top, rowHeight - 1);
  pen.fillStyle = MARK_COLOURS.parked;
  fillSpans(
    pen,
    layout,
    gapsIn(
      shown,
      route.flatMap(({ work }) => work),
    ),
    top + Math.floor((rowHeight - 1) / 2),
    1,
  );
}

/** At half height, so that a wait which counted as a break shows as both. */
export function drawBreaks(pen: Pen, layout: Layout, { vehicle, breaksBefore }: RouteStop): void {
  const { top, height } = barsOf(layout, vehicle);
  for (const { kind, startsAt, endsAt } of breaksBefore) {
    pen.fillStyle = MARK_COLOURS[kind];
    fillSpans(pen, layout, [{ from: startsAt, to: endsAt }], top + Math.floor(height / 4), Math.ceil(height / 2));
  }
}

const CLOSED = " closed";
export const closedLabel = (siteName: string): string => siteName + CLOSED;

/** The strip under the axis. A row is a vehicle's, so one factory's hours are shown at a time. */
export function drawClosedHours(pen: Pen, layout: Layout, day: Day, factory: number | undefined): void {
  const { labelWidth, shown } = layout;
  pen.fillStyle = GRID;
  pen.fillRect(labelWidth, AXIS_HEIGHT + STRIP_HEIGHT - 3, plotWidth(layout), 1);
  if (factory === undefined) return;
  pen.fillStyle = MARK_COLOURS.closed;
  const closed = spansOutside(openingHours(day.factories[factory]), shown);
  fillSpans(pen, layout, closed, AXIS_HEIGHT + 3, STRIP_HEIGHT - 10);
  pen.fillStyle = MUTED;
  const state = closed.length > 0 ? CLOSED : " open";
  const name = fitName(pen, day.factoryNames[factory], labelWidth - 8 - pen.measureText(state).width);
  pen.fillText(name + state, 2, AXIS_HEIGHT + 9);
}
