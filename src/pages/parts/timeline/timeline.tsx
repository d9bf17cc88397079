import type { VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { isWithin, shiftOf } from "../../../model/hours.js";
import { clock } from "../../../text/clock.js";
import type { Day, Run } from "../analysis/day.js";
import { clamp, maxOf } from "../analysis/numbers.js";
import { phaseAt, type RouteStop, secondsOf, stopNear } from "../analysis/routes.js";
import { duration } from "../format.js";
import { type Point, penFor, useWidth } from "../widgets/canvas.js";
import { onKeys, useGestures } from "../widgets/gestures.js";
import { drawGantt } from "./draw.js";
import { closedLabel } from "./draw-hours.js";
import {
  AXIS_HEIGHT,
  CHOSEN_ROW_HEIGHT,
  chosenRowLayout,
  type Layout,
  MOST_BARS_HEIGHT,
  MOST_ROWS_HEIGHT,
  NAMED_ROW_HEIGHT,
  rowAt,
  STRIP_HEIGHT,
  secondsPerPixel,
  timeAt,
} from "./layout.js";
import { type GanttView, panned, stopAcross, stopAlong, withStop, zoomed } from "./view.js";

export interface GanttProps {
  readonly day: Day;
  readonly run: Run;
  readonly view: GanttView;
  readonly onView: (change: (view: GanttView) => GanttView) => void;
}

const LEAST_ROW_HEIGHT = 3;
/** Room for the label of a thin last row. */
const BOTTOM_MARGIN = 6;

export function GanttChart({ day, run, view, onView }: GanttProps): VNode {
  const scroller = useRef<HTMLDivElement>(null);
  const canvas = useRef<HTMLCanvasElement>(null);
  const width = useWidth(scroller);
  const [scrollTop, setScrollTop] = useState(0);

  const fitted = clamp(Math.floor(MOST_ROWS_HEIGHT / day.vehicles.length), LEAST_ROW_HEIGHT, MOST_BARS_HEIGHT);
  const rowHeight = view.isCompact ? fitted : NAMED_ROW_HEIGHT;
  const rowsHeight = day.vehicles.length * rowHeight + BOTTOM_MARGIN;
  const headHeight = AXIS_HEIGHT + (day.hasClosedHours ? STRIP_HEIGHT : 0) + (view.isCompact ? CHOSEN_ROW_HEIGHT : 0);
  const height = headHeight + Math.min(rowsHeight, MOST_ROWS_HEIGHT + BOTTOM_MARGIN);
  const labels = [
    ...day.vehicles.map(({ id }) => id),
    ...(day.hasClosedHours ? day.factoryNames.map(closedLabel) : []),
  ];
  const longestId = maxOf(labels, (label) => label.length);
  const labelWidth = clamp(12 + 7.5 * longestId, 50, width / 5);
  const layout: Layout = { width, height, labelWidth, headHeight, rowHeight, scrollTop, shown: view.shown };

  useLayoutEffect(() => {
    if (canvas.current && width > 0) drawGantt(penFor(canvas.current, width, height), layout, day, run, view);
  });

  useLayoutEffect(() => {
    const element = scroller.current;
    if (!element || !view.stop) return;
    const top = view.stop.vehicle * rowHeight;
    const inSight = height - headHeight;
    if (top >= element.scrollTop && top + rowHeight <= element.scrollTop + inSight) return;
    element.scrollTop = top - inSight / 2;
    setScrollTop(element.scrollTop);
  }, [view.stop, view.focus, rowHeight, height]);

  function stopAt({ x, y }: Point): RouteStop | undefined {
    const part = y < headHeight && view.isCompact && view.stop ? chosenRowLayout(layout, view.stop.vehicle) : layout;
    const isInRows = x >= labelWidth && y >= part.headHeight && y < part.height;
    const route = isInRows ? run.routes[rowAt(part, y)] : undefined;
    return route && stopNear(route, timeAt(layout, x));
  }

  function describe(point: Point): string {
    const stop = stopAt(point);
    const time = timeAt(layout, point.x);
    if (!stop) return "";
    const phase = phaseAt(stop, time);
    const vehicle = day.vehicles[stop.vehicle];
    const isOnShift = isWithin(shiftOf(vehicle), time);
    const who = `${vehicle.id}, ${clock(time, day.calendar)}`;
    if (!phase) return `${who}: ${isOnShift ? "parked" : "off shift"}`;
    const where = `${phase.activity === "driving" ? "to" : "at"} ${day.factoryNames[stop.factory]}`;
    return `${who}: ${phase.activity} ${where} for ${duration(secondsOf(phase))}${isOnShift ? "" : ", in overtime"}`;
  }

  useGestures(canvas, {
    pan: ({ x, y }) => {
      scroller.current?.scrollBy(0, -y);
      onView((now) => panned(day, now, -x * secondsPerPixel(layout)));
    },
    zoom: (factor, { x }) => onView((now) => zoomed(day, now, factor, timeAt(layout, x))),
    tap: (point) => {
      const stop = stopAt(point);
      onView((now) => (stop && phaseAt(stop, timeAt(layout, point.x)) ? { ...now, stop } : now));
    },
    hover: (point) => canvas.current?.setAttribute("title", describe(point)),
  });

  const choose = (find: (now: GanttView) => RouteStop | undefined) => (): void =>
    onView((now) => withStop(day, now, find(now)));
  const zoomBy = (factor: number) => (): void => onView((now) => zoomed(day, now, factor));
  const panBy = (share: number) => (): void => onView((now) => panned(day, now, share * secondsOf(now.shown)));
  const onKeyDown = onKeys({
    ArrowLeft: choose((now) => stopAlong(run, now, -1)),
    ArrowRight: choose((now) => stopAlong(run, now, 1)),
    ArrowUp: choose((now) => stopAcross(run, now, -1)),
    ArrowDown: choose((now) => stopAcross(run, now, 1)),
    "Shift+ArrowLeft": panBy(-0.25),
    "Shift+ArrowRight": panBy(0.25),
    "+": zoomBy(2),
    "=": zoomBy(2),
    "-": zoomBy(0.5),
    "0": () => onView((now) => ({ ...now, shown: day.span })),
    Escape: () => onView((now) => ({ ...now, stop: null, focus: null })),
  });

  return (
    <div
      id="gantt"
      ref={scroller}
      style={{ height: `${height}px` }}
      role="application"
      // biome-ignore lint/a11y/noNoninteractiveTabindex: the chart is worked with the keyboard
      tabIndex={0}
      aria-label="Gantt chart of the vehicles"
      aria-describedby="gantt-keys"
      onKeyDown={onKeyDown}
      onScroll={(event) => setScrollTop(event.currentTarget.scrollTop)}
    >
      <div style={{ height: `${headHeight + rowsHeight}px` }}>
        <canvas ref={canvas} />
      </div>
    </div>
  );
}
