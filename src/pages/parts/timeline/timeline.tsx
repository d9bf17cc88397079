import type { VNode } from "preact";
import { isWithin, shiftOf } from "../../../model/hours.js";
import type { Day, Run } from "../analysis/day.js";
import { type RouteStop, secondsOf } from "../analysis/routes.js";
import { duration, when } from "../format.js";
import { chosenStop, type Selecting, withStop } from "../selection.js";
import { drawTimeline } from "./draw.js";
import { layoutOf, type Room, type Spot, spotAt } from "./geometry.js";
import { TimeChart, type TimeChartProps } from "./time-chart.js";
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

interface Extras extends Pick<TimeChartProps, "mostHeight" | "grab" | "cover" | "onLayout">, Pick<Room, "label"> {
  /** On top of the chart. */
  readonly drawMore?: TimeChartProps["draw"];
}

/** A row for each vehicle. */
export function Timeline(props: TimelineProps & Extras): VNode {
  const { day, run, view, selection, onSelect, label, drawMore } = props;
  return (
    <TimeChart
      {...props}
      id="gantt"
      name="Timeline of the vehicles"
      chosenRow={selection.vehicle}
      layoutIn={(room) => layoutOf(day, run, view, { ...room, label })}
      draw={(pen, layout) => {
        drawTimeline(pen, layout, day, run, selection);
        drawMore?.(pen, layout);
      }}
      tap={(layout, point) => {
        const spot = spotAt(layout, run, selection, point);
        if (spot?.stop) onSelect(withStop(selection, spot.stop));
        else if (spot && spot.time === undefined) onSelect({ vehicle: spot.vehicle });
      }}
      describe={(layout, point) => {
        const spot = spotAt(layout, run, selection, point);
        return spot ? describeSpot(day, run, spot) : "";
      }}
      keys={{
        ...viewKeys(props),
        ArrowLeft: () => goToStop(props, stopAlong(run, view, selection, -1)),
        ArrowRight: () => goToStop(props, stopAlong(run, view, selection, 1)),
        ArrowUp: () => goToStop(props, stopAcross(run, view, selection, -1)),
        ArrowDown: () => goToStop(props, stopAcross(run, view, selection, 1)),
      }}
    />
  );
}

/** The keys that every chart of the day has. */
export function viewKeys(props: TimelineProps): TimeChartProps["keys"] {
  const { day, onView, onSelect } = props;
  const panBy = (share: number) => (): void => onView((now) => panned(day, now, share * secondsOf(now.shown)));
  return {
    "Shift+ArrowLeft": panBy(-0.25),
    "Shift+ArrowRight": panBy(0.25),
    "+": () => zoomBy(props, 2),
    "=": () => zoomBy(props, 2),
    "-": () => zoomBy(props, 0.5),
    "0": () => showWholeDay(props),
    Escape: () => onSelect({}),
  };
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
