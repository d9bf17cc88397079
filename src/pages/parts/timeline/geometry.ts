// How large the timeline is, and what lies at a point of it. It needs no DOM, so dragging can ask it as often as it likes.
import type { Day, Run } from "../analysis/day.js";
import { clamp, countLeading, maxOf } from "../analysis/numbers.js";
import { type Phase, phaseAt, type RouteStop, stopNear } from "../analysis/routes.js";
import type { Selection } from "../selection.js";
import type { Point } from "../widgets/canvas.js";
import { closedLabel } from "./draw-hours.js";
import {
  AXIS_HEIGHT,
  CHOSEN_ROW_HEIGHT,
  chosenRowLayout,
  hasNames,
  type Layout,
  MOST_BARS_HEIGHT,
  NAMED_ROW_HEIGHT,
  rowAt,
  STRIP_HEIGHT,
  secondsPerPixel,
  timeAt,
} from "./layout.js";
import type { TimelineView } from "./view.js";

const LEAST_ROW_HEIGHT = 3;
/** Room for the label of a thin last row. */
const BOTTOM_MARGIN = 6;
/** A stop of a few minutes, or of none, can still be clicked. */
const REACH_PIXELS = 3;

export interface Room {
  readonly width: number;
  /** The rows scroll if they need more. */
  readonly mostHeight: number;
  readonly scrollTop: number;
  /** For a page that puts labels of its own before the rows. */
  readonly label?: { readonly width: number; readonly leastHeight: number };
}

export function layoutOf(day: Day, { vehicles }: Run, { shown, isCompact }: TimelineView, room: Room): Layout {
  const { width, mostHeight, scrollTop, label } = room;
  const headHeight = AXIS_HEIGHT + (day.hasClosedHours ? STRIP_HEIGHT : 0) + (isCompact ? CHOSEN_ROW_HEIGHT : 0);
  const fitted = Math.floor((mostHeight - headHeight - BOTTOM_MARGIN) / vehicles.length);
  const rowHeight = isCompact
    ? clamp(fitted, label?.leastHeight ?? LEAST_ROW_HEIGHT, MOST_BARS_HEIGHT)
    : NAMED_ROW_HEIGHT;
  const fullHeight = headHeight + vehicles.length * rowHeight + BOTTOM_MARGIN;
  const labels = [...vehicles.map(({ id }) => id), ...(day.hasClosedHours ? day.factoryNames.map(closedLabel) : [])];
  const labelWidth = label?.width ?? clamp(12 + 7 * maxOf(labels, ({ length }) => length), 50, width / 6);
  return {
    width,
    height: Math.min(fullHeight, mostHeight),
    fullHeight,
    labelWidth,
    headHeight,
    rowHeight,
    scrollTop,
    shown,
  };
}

export interface Spot {
  readonly vehicle: number;
  /** These are absent over the vehicle's name. */
  readonly time?: number;
  /** The place in the route that a stop would take if it were dropped here. */
  readonly gap?: number;
  /** The stop that is made or driven to at the point, and what the vehicle does there. Absent while it is parked. */
  readonly stop?: RouteStop;
  readonly phase?: Phase;
}

/** `point` is in pixels from the canvas's top left corner. Undefined outside the rows. */
export function spotAt(layout: Layout, run: Run, { vehicle: chosen }: Selection, { x, y }: Point): Spot | undefined {
  const isInHead = y < layout.headHeight && !hasNames(layout) && chosen !== undefined;
  const part = isInHead ? chosenRowLayout(layout, chosen) : layout;
  const vehicle = rowAt(part, y);
  const route = run.routes[vehicle];
  if (!route || y < part.headHeight || y >= part.height || x < 0 || x > layout.width) return undefined;
  if (x < layout.labelWidth) return { vehicle };
  const time = timeAt(layout, x);
  const gap = countLeading(route, ({ arrivesAt, leavesAt }) => (arrivesAt + leavesAt) / 2 < time);
  const underWay = stopNear(route, time);
  const phase = underWay && phaseAt(underWay, time);
  if (phase) return { vehicle, time, gap, stop: underWay, phase };
  const reach = REACH_PIXELS * secondsPerPixel(layout);
  return {
    vehicle,
    time,
    gap,
    stop: route.find((stop) => stop.arrivesAt - reach <= time && time <= stop.leavesAt + reach),
  };
}
