// What the chart shows, and the ways to change that. No drawing here.
import type { Day, Run } from "../analysis/day.js";
import type { LateOrder } from "../analysis/late-orders.js";
import { clamp } from "../analysis/numbers.js";
import { type RouteStop, secondsIn, secondsOf, spanOf, stopNear } from "../analysis/routes.js";
import type { Span } from "../analysis/steps.js";
import type { Focus } from "../selection.js";

export interface GanttView {
  readonly shown: Span;
  readonly stop: RouteStop | null;
  readonly focus: Focus | null;
  /** Thin rows, to see a large fleet at once. Only the chosen vehicle then has the names of its stops. */
  readonly isCompact: boolean;
}

const LEAST_SHOWN_SECONDS = 900;
const MOST_ROOMY_VEHICLES = 30;

function wholeDay(day: Day): GanttView {
  return { shown: day.span, stop: null, focus: null, isCompact: day.vehicles.length > MOST_ROOMY_VEHICLES };
}

/** The whole day, with the stop of the longest queue chosen as a place to start from. */
export function openingView(day: Day, run: Run): GanttView {
  const queued = (stop: RouteStop): number => secondsIn(stop, "queuing");
  const [stop = null] = run.routes.flat().sort((a, b) => queued(b) - queued(a));
  return { ...wholeDay(day), stop };
}

/** The factory whose closed hours the chart shows. */
export function factoryInView({ stop, focus }: GanttView): number | undefined {
  return stop?.factory ?? (focus && "factory" in focus ? focus.factory : undefined);
}

/** The nearest span that lies within the day. */
function within(day: Day, from: number, seconds: number): Span {
  const length = clamp(seconds, LEAST_SHOWN_SECONDS, secondsOf(day.span));
  const start = clamp(from, day.span.from, day.span.to - length);
  return { from: start, to: start + length };
}

export function panned(day: Day, view: GanttView, seconds: number): GanttView {
  return { ...view, shown: within(day, view.shown.from + seconds, secondsOf(view.shown)) };
}

/** The time `around` keeps its place on the screen. By default that is the chosen stop, or else the middle. */
export function zoomed(day: Day, view: GanttView, factor: number, around = anchorOf(view)): GanttView {
  const { shown } = view;
  const length = Math.max(secondsOf(shown) / factor, LEAST_SHOWN_SECONDS);
  return { ...view, shown: within(day, around - ((around - shown.from) * length) / secondsOf(shown), length) };
}

function anchorOf({ shown, stop }: GanttView): number {
  const isShown = stop && shown.from <= stop.startsAt && stop.startsAt <= shown.to;
  return isShown ? stop.startsAt : (shown.from + shown.to) / 2;
}

/** Chooses a stop, and pans to it if it is out of sight. */
export function withStop(day: Day, view: GanttView, stop: RouteStop | undefined): GanttView {
  if (!stop) return view;
  const { from, to } = spanOf(stop);
  if (from < view.shown.to && to > view.shown.from) return { ...view, stop };
  return { ...view, stop, shown: within(day, stop.startsAt - secondsOf(view.shown) / 2, secondsOf(view.shown)) };
}

/** The stop `places` along the chosen one's route. */
export function stopAlong(run: Run, view: GanttView, places: number): RouteStop | undefined {
  return view.stop ? run.routes[view.stop.vehicle][view.stop.place + places] : stopAcross(run, view, 1);
}

/** The stop at about the same time on the next vehicle, up or down, that has any. */
export function stopAcross({ routes }: Run, { stop, shown }: GanttView, direction: 1 | -1): RouteStop | undefined {
  for (let vehicle = stop ? stop.vehicle + direction : 0; routes[vehicle]; vehicle += direction) {
    const found = stopNear(routes[vehicle], stop?.startsAt ?? shown.from);
    if (found) return found;
  }
  return undefined;
}

const MARGIN_SHARE = 0.08;

export function showingOrder(day: Day, late: LateOrder): GanttView {
  const from = late.order.createdAt;
  const seconds = late.delivery.leavesAt - from;
  const shown = within(day, from - seconds * MARGIN_SHARE, seconds * (1 + 2 * MARGIN_SHARE));
  return { shown, stop: late.delivery, focus: { late }, isCompact: false };
}

export function showingFactory(day: Day, factory: number): GanttView {
  return { ...wholeDay(day), focus: { factory } };
}
