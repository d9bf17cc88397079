// Which time the timeline shows, and the ways to change that. No drawing here.
import { DAY_SECONDS, HOUR_SECONDS } from "../../../model/limits.js";
import { type PlanDate, touches } from "../analysis/dates.js";
import type { Day, Run } from "../analysis/day.js";
import { clamp, maxOf, minOf } from "../analysis/numbers.js";
import { overlap } from "../analysis/periods.js";
import { type RouteStop, secondsOf, spanOf, stopNear } from "../analysis/routes.js";
import type { Span } from "../analysis/steps.js";
import { chosenOrder, chosenStop, type Selection } from "../selection.js";

export interface TimelineView {
  readonly shown: Span;
  /** Thin rows, to see a large fleet at once. Only the chosen vehicle then has the names of its stops. */
  readonly isCompact: boolean;
}

export interface Viewing {
  readonly view: TimelineView;
  readonly onView: (change: (view: TimelineView) => TimelineView) => void;
}

const LEAST_SHOWN_SECONDS = 900;
const MOST_ROOMY_VEHICLES = 30;
/** The day on which the clocks go back. */
const LONGEST_DATE_SECONDS = DAY_SECONDS + HOUR_SECONDS;
const MARGIN_SHARE = 0.08;

/** The whole day, or the first of several. */
export function openingView(day: Day, { vehicles }: Run): TimelineView {
  return { shown: (day.dates[0] ?? day).span, isCompact: vehicles.length > MOST_ROOMY_VEHICLES };
}

/** The date that fills most of the view, unless that is wider than a date. The other parts of a page follow it. */
export function dateShown({ dates, span }: Day, { shown }: TimelineView): PlanDate | undefined {
  if (secondsOf(shown) > LONGEST_DATE_SECONDS || secondsOf(shown) === secondsOf(span)) return undefined;
  const share = ({ whole }: PlanDate): number => secondsOf(overlap(whole, shown));
  return dates.filter((date) => share(date) > 0).sort((a, b) => share(b) - share(a))[0];
}

/** Without a date, all of them. */
export function showingDate(day: Day, view: TimelineView, date: PlanDate | undefined): TimelineView {
  return { ...view, shown: (date ?? day).span };
}

/** The nearest span that lies within the day. */
function within(day: Day, from: number, seconds: number): Span {
  const length = clamp(seconds, LEAST_SHOWN_SECONDS, secondsOf(day.span));
  const start = clamp(from, day.span.from, day.span.to - length);
  return { from: start, to: start + length };
}

export function panned(day: Day, view: TimelineView, seconds: number): TimelineView {
  return { ...view, shown: within(day, view.shown.from + seconds, secondsOf(view.shown)) };
}

/** The time `around` keeps its place on the screen. If it is out of sight, the middle does. */
export function zoomed(day: Day, view: TimelineView, factor: number, around = -Infinity): TimelineView {
  const { from, to } = view.shown;
  const anchor = from <= around && around <= to ? around : (from + to) / 2;
  const length = Math.max((to - from) / factor, LEAST_SHOWN_SECONDS);
  return { ...view, shown: within(day, anchor - ((anchor - from) * length) / (to - from), length) };
}

function dateOf({ dates }: Day, { startsAt, leavesAt }: RouteStop): PlanDate | undefined {
  return (
    dates.findLast((date) => touches(date, { from: startsAt, to: startsAt })) ??
    dates.findLast(({ whole }) => whole.from < leavesAt)
  );
}

/** Pans to a stop that is out of sight, or turns to its date. */
export function showingStop(day: Day, view: TimelineView, stop: RouteStop | undefined): TimelineView {
  if (!stop || (stop.arrivesAt <= view.shown.to && stop.leavesAt >= view.shown.from)) return view;
  const date = dateOf(day, stop);
  if (date && date !== dateShown(day, view)) return showingDate(day, view, date);
  return { ...view, shown: within(day, stop.startsAt - secondsOf(view.shown) / 2, secondsOf(view.shown)) };
}

/** For a choice made elsewhere on the page: an order's journey fills the view, and a site or vehicle gets a whole date. */
export function showingSelection(day: Day, run: Run, view: TimelineView, selection: Selection): TimelineView {
  const { parts = [], late } = chosenOrder(run, selection) ?? {};
  const stop = chosenStop(run, selection);
  if (!stop || parts.length === 0) return showingStop(day, showingDate(day, view, dateShown(day, view)), stop);
  const from = minOf(parts, ({ pickup }) => spanOf(pickup).from, late?.journey.from);
  const seconds = maxOf(parts, ({ delivery }) => delivery.leavesAt) - from;
  const shown = within(day, from - seconds * MARGIN_SHARE, seconds * (1 + 2 * MARGIN_SHARE));
  const date = dateOf(day, stop);
  const roomy = { shown, isCompact: false };
  return dateShown(day, roomy) === date ? roomy : showingDate(day, roomy, date);
}

/** The stop `places` along the chosen one's route. If none is chosen, the first in view. */
export function stopAlong(run: Run, view: TimelineView, selection: Selection, places: number): RouteStop | undefined {
  const stop = chosenStop(run, selection);
  if (stop) return run.routes[stop.vehicle][stop.place + places];
  return stopNear(run.routes[selection.vehicle ?? -1] ?? [], view.shown.from) ?? stopAcross(run, view, {}, 1);
}

/** The stop at about the same time on the next vehicle, up or down, that has one on the date. */
export function stopAcross(
  run: Run,
  { shown }: TimelineView,
  selection: Selection,
  direction: 1 | -1,
): RouteStop | undefined {
  const time = chosenStop(run, selection)?.startsAt ?? shown.from;
  const first = selection.vehicle === undefined ? 0 : selection.vehicle + direction;
  let outOfSight: RouteStop | undefined;
  for (let vehicle = first; run.routes[vehicle]; vehicle += direction) {
    const inSight = run.routes[vehicle].filter((stop) => stop.arrivesAt <= shown.to && stop.leavesAt >= shown.from);
    if (inSight.length > 0) return stopNear(inSight, time);
    outOfSight ??= stopNear(run.routes[vehicle], time);
  }
  return outOfSight;
}
