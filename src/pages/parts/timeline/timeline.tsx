import type { VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { isWithin, shiftOf } from "../../../model/hours.js";
import type { Day, Run } from "../analysis/day.js";
import { type RouteStop, secondsOf } from "../analysis/routes.js";
import { duration, when } from "../format.js";
import { chosenStop, type Selecting, withStop } from "../selection.js";
import { penFor, useWidth } from "../widgets/canvas.js";
import { onKeys, useGestures } from "../widgets/gestures.js";
import { drawTimeline } from "./draw.js";
import { layoutOf, type Spot, spotAt } from "./geometry.js";
import { secondsPerPixel, timeAt } from "./layout.js";
import { dateShown, panned, showingDate, showingStop, stopAcross, stopAlong, type Viewing, zoomed } from "./view.js";

export interface TimelineProps extends Selecting, Viewing {
  readonly day: Day;
  readonly run: Run;
}

/** Chooses a stop, and brings it into view. */
export function goToStop({ day, selection, onSelect, onView }: TimelineProps, stop: RouteStop | undefined): void {
  onSelect(withStop(selection, stop));
  onView((now) => showingStop(day, now, stop));
}

export function zoomBy({ day, run, selection, onView }: TimelineProps, factor: number): void {
  onView((now) => zoomed(day, now, factor, chosenStop(run, selection)?.startsAt));
}

export function showWholeDay({ day, onView }: TimelineProps): void {
  onView((now) => showingDate(day, now, dateShown(day, now)));
}

/** A row for each vehicle. */
export function Timeline(props: TimelineProps & { readonly mostHeight: number }): VNode {
  const { day, run, view, onView, selection, onSelect, mostHeight } = props;
  const scroller = useRef<HTMLDivElement>(null);
  const canvas = useRef<HTMLCanvasElement>(null);
  const width = useWidth(scroller);
  const [scrollTop, setScrollTop] = useState(0);
  const layout = layoutOf(day, run, view, { width, mostHeight, scrollTop });
  const { height, fullHeight, headHeight, rowHeight } = layout;

  useLayoutEffect(() => {
    if (canvas.current && width > 0) drawTimeline(penFor(canvas.current, width, height), layout, day, run, selection);
  });

  useLayoutEffect(() => {
    const element = scroller.current;
    if (!element) return;
    const top = (selection.vehicle ?? Number.NaN) * rowHeight;
    const inSight = height - headHeight;
    if (top < element.scrollTop || top + rowHeight > element.scrollTop + inSight) element.scrollTop = top - inSight / 2;
    setScrollTop(element.scrollTop);
  }, [selection, rowHeight, height]);

  useGestures(canvas, {
    pan: ({ x, y }) => {
      scroller.current?.scrollBy(0, -y);
      onView((now) => panned(day, now, -x * secondsPerPixel(layout)));
    },
    zoom: (factor, { x }) => onView((now) => zoomed(day, now, factor, timeAt(layout, x))),
    tap: (point) => {
      const spot = spotAt(layout, run, selection, point);
      if (spot?.stop) onSelect(withStop(selection, spot.stop));
      else if (spot && spot.time === undefined) onSelect({ vehicle: spot.vehicle });
    },
    hover: (point) => {
      const spot = spotAt(layout, run, selection, point);
      canvas.current?.setAttribute("title", spot ? describeSpot(day, run, spot) : "");
    },
  });

  const panBy = (share: number) => (): void => onView((now) => panned(day, now, share * secondsOf(now.shown)));
  const onKeyDown = onKeys({
    ArrowLeft: () => goToStop(props, stopAlong(run, view, selection, -1)),
    ArrowRight: () => goToStop(props, stopAlong(run, view, selection, 1)),
    ArrowUp: () => goToStop(props, stopAcross(run, view, selection, -1)),
    ArrowDown: () => goToStop(props, stopAcross(run, view, selection, 1)),
    "Shift+ArrowLeft": panBy(-0.25),
    "Shift+ArrowRight": panBy(0.25),
    "+": () => zoomBy(props, 2),
    "=": () => zoomBy(props, 2),
    "-": () => zoomBy(props, 0.5),
    "0": () => showWholeDay(props),
    Escape: () => onSelect({}),
  });

  return (
    <div
      id="gantt"
      ref={scroller}
      style={{ height: `${height}px` }}
      role="application"
      // biome-ignore lint/a11y/noNoninteractiveTabindex: the chart is worked with the keyboard
      tabIndex={0}
      aria-label="Timeline of the vehicles"
      aria-describedby="gantt-keys"
      onKeyDown={onKeyDown}
      onScroll={(event) => setScrollTop(event.currentTarget.scrollTop)}
    >
      <div style={{ height: `${fullHeight}px` }}>
        <canvas ref={canvas} />
      </div>
    </div>
  );
}

function describeSpot(day: Day, { vehicles }: Run, { vehicle, time, phase }: Spot): string {
  const { id } = vehicles[vehicle];
  if (time === undefined) return id;
  const isOnShift = isWithin(shiftOf(vehicles[vehicle]), time);
  const who = `${id}, ${when(day, time)}`;
  if (!phase) return `${who}: ${isOnShift ? "parked" : "off shift"}`;
  const where = `${phase.activity === "driving" ? "to" : "at"} ${day.factoryNames[phase.factory]}`;
  return `${who}: ${phase.activity} ${where} for ${duration(secondsOf(phase))}${isOnShift ? "" : ", in overtime"}`;
}
